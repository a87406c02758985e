/** Its message is written for the author of the scope. */
export class ScopeError extends Error {}

/** Whether a scope covers a method and the decoded segments of a canonical path. */
export type Scope = (method: string, segments: string[]) => boolean;

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

/** Reads `METHODS glob`. `*` stays within a segment, and `**` crosses segments. */
export function parseScope(text: string): Scope {
  const [, list, glob] = /^\s*([^/]*[^/\s])\s+(\/\S*)\s*$/.exec(text) ?? [];
  if (list === undefined || glob === undefined) {
    throw new ScopeError('A scope is methods, a space and a path, such as "GET,PUT /v1/zones/**"');
  }
  const methods = new Set(list.split(',').flatMap(readMethod));
  if (methods.has('GET')) methods.add('HEAD');
  const pattern = glob.slice(1).split('/').map(readSegment).join(SLASH);
  // `/a/**` covers `/a` too, as people expect of "everything under".
  const patterns = [pattern, pattern.replace(`${SLASH}**${SLASH}`, SLASH)];
  if (pattern.endsWith(`${SLASH}**`)) patterns.push(pattern.slice(0, -3));
  const globs = [...new Set(patterns)].map((each) => each.match(/\*\*|[\s\S]/g) ?? []);

  return (method, segments) => {
    if (!methods.has(method)) return false;
    const path = segments.map(protect).join(SLASH);
    return globs.some((tokens) => matches(tokens, path));
  };
}

const SLASH = '/';

function readMethod(word: string): string[] {
  const method = word.trim().toUpperCase();
  if (method === '*') return METHODS;
  if (METHODS.includes(method)) return [method];
  throw new ScopeError(`A scope's methods are ${METHODS.join(', ')} or *, with commas between them`);
}

/** `%2A` is a literal star, as in the name of a wildcard record. */
function readSegment(segment: string): string {
  try {
    return segment.replace(/[^*]+/g, (literal) => protect(decodeURIComponent(literal)));
  } catch {
    throw new ScopeError('A scope has a % that is not followed by two hex digits. Write a literal one as %25');
  }
}

/** A slash or a star inside a value is data, and must not be taken for the syntax of a path or a glob. */
function protect(text: string): string {
  return text.replace(/[%/*]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

/** Tracks every position that the glob can have reached, so that no path makes it backtrack. */
function matches(tokens: string[], path: string): boolean {
  let reached = new Set([0]);
  const skipStars = (): void => {
    for (const at of reached) if (tokens[at]?.startsWith('*')) reached.add(at + 1);
  };
  for (let index = 0; index < path.length && reached.size > 0; index++) {
    skipStars();
    const next = new Set<number>();
    for (const at of reached) {
      if (tokens[at] === '**' || (tokens[at] === '*' && path[index] !== SLASH)) next.add(at);
      else if (tokens[at] === path[index]) next.add(at + 1);
    }
    reached = next;
  }
  skipStars();
  return reached.has(tokens.length);
}
