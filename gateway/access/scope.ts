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
  const tokens = glob.slice(1).split('/').flatMap(readSegment);
  return (method, segments) => methods.has(method) && matches(tokens, segments);
}

/** The syntax of a glob. None of it is a string, so no character of a value can be taken for it. */
const SLASH = Symbol('/');
const STAR = Symbol('*');
const STARS = Symbol('**');
/** The slash before a segment that is only `**`, and may be left out with it: `/a/**` covers `/a` too. */
const OPTIONAL_SLASH = Symbol('/?');
type Token = string | symbol;

function readMethod(word: string): string[] {
  const method = word.trim().toUpperCase();
  if (method === '*') return METHODS;
  if (METHODS.includes(method)) return [method];
  throw new ScopeError(`A scope's methods are ${METHODS.join(', ')} or *, with commas between them`);
}

/** `%2A` is a literal star, as in the name of a wildcard record. */
function readSegment(segment: string): Token[] {
  const read = (piece: string): Token[] => {
    if (piece.startsWith('*')) return [piece === '*' ? STAR : STARS];
    return [...decodeURIComponent(piece)];
  };
  try {
    return [segment === '**' ? OPTIONAL_SLASH : SLASH, ...(segment.match(/\*+|[^*]+/g) ?? []).flatMap(read)];
  } catch {
    throw new ScopeError('A scope has a % that is not followed by two hex digits. Write a literal one as %25');
  }
}

/** Tracks every position that the glob can have reached, so that no path makes it backtrack. */
function matches(tokens: Token[], segments: string[]): boolean {
  let reached = new Set([0]);
  const skipEmpty = (): void => {
    for (const at of reached) {
      if (tokens[at] === STAR || tokens[at] === STARS) reached.add(at + 1);
      if (tokens[at] === OPTIONAL_SLASH) reached.add(at + 2);
    }
  };
  for (const step of segments.flatMap((segment): Token[] => [SLASH, ...segment])) {
    skipEmpty();
    const next = new Set<number>();
    for (const at of reached) {
      const token = tokens[at] === OPTIONAL_SLASH ? SLASH : tokens[at];
      if (token === STARS || (token === STAR && step !== SLASH)) next.add(at);
      else if (token === step) next.add(at + 1);
    }
    if (next.size === 0) return false;
    reached = next;
  }
  skipEmpty();
  return reached.has(tokens.length);
}
