const PLACEHOLDER = /\{[^{}]*\}/g;

/** The `{name}`s of a template. */
export function placeholdersIn(template: string): string[] {
  return template.match(PLACEHOLDER)?.map((each) => each.slice(1, -1)) ?? [];
}

/** A path with its parameters' names left out: what a router tells routes apart by. */
export function shapeOf(path: string): string {
  return path.replace(PLACEHOLDER, '{}');
}
