const ROOTS = ['body', 'headers', 'query', 'params'] as const;

/** The segment for every item or key. A key that is really named `*` is written `\*`. */
export const EVERY = null;
export type Segment = string | typeof EVERY;

export type Path = { kind: 'dotted'; segments: Segment[] } | { kind: 'jsonpath'; expression: string };

/** Where a rename puts a value: under a new name in the same place, or at another path. */
export type Destination = { kind: 'name'; name: string } | { kind: 'dotted'; segments: Segment[] };

/** Its message is written for the author of the path. */
export class PathError extends Error {}

export function parsePath(text: string): Path {
  if (text.startsWith('$')) return { kind: 'jsonpath', expression: text };
  const segments = split(text);
  if (!isRoot(segments[0])) {
    throw new PathError(`The path "${text}" must start with body, headers, query, params or $`);
  }
  if (segments.includes('')) throw new PathError(`The path "${text}" has an empty segment`);
  return { kind: 'dotted', segments: segments[0] === 'body' ? segments : flat(segments) };
}

/** A `to` is a path when it starts with a root and a dot, or is `body`. Anything else is a bare name. */
export function parseDestination(from: Path, to: string): Destination {
  if (to.startsWith('$.') || to.startsWith('$[')) {
    throw new PathError(`A rename cannot move a value to the JSONPath "${to}": use a dotted path`);
  }
  const segments = split(to);
  if (to !== 'body' && (segments.length === 1 || !isRoot(segments[0]))) {
    if (to === '') throw new PathError('A rename needs a new name');
    if (from.kind === 'dotted' && from.segments.length === 1) {
      throw new PathError(`"${from.segments[0]}" itself cannot be renamed: move it to a path such as body.${to}`);
    }
    return { kind: 'name', name: to };
  }
  const path = parsePath(to);
  if (path.kind !== 'dotted' || stars(path) > stars(from)) {
    throw new PathError(`"${to}" has more * than the path that it is renamed from`);
  }
  if (stars(path) < stars(from)) {
    throw new PathError(`"${to}" has fewer * than the path that it is renamed from, so values would be lost`);
  }
  return path;
}

function stars(path: Path): number {
  return path.kind === 'dotted' ? path.segments.filter((segment) => segment === EVERY).length : 0;
}

function isRoot(segment: Segment | undefined): boolean {
  return ROOTS.some((root) => root === segment);
}

function split(text: string): Segment[] {
  return text.split(/(?<!\\)\./).map((part) => (part === '*' ? EVERY : part.replace(/\\([.*])/g, '$1')));
}

/** Headers, query and params have one level, so a further dot is part of the name: `query.page.size`. */
function flat([root = '', ...rest]: Segment[]): Segment[] {
  if (rest.length === 0 || rest[0] === EVERY) return [root, ...rest];
  const every = rest.at(-1) === EVERY;
  const name = (every ? rest.slice(0, -1) : rest).join('.');
  return [root, root === 'headers' ? name.toLowerCase() : name, ...(every ? [EVERY] : [])];
}
