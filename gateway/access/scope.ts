import { isServedMethod, SERVED_METHODS } from '../message/methods.js';

/** Its message is written for the author of the scope. */
export class ScopeError extends Error {}

/** Whether a scope covers a method and the decoded segments of a canonical path. */
export type Scope = (method: string, segments: string[]) => boolean;

/** Reads `METHODS glob`. `*` stays within a segment, and `**` crosses segments. */
export function parseScope(text: string): Scope {
  const { methods, tokens } = readScope(text);
  return (method, segments) => methods.has(method) && matches(tokens, segments);
}

/** Whether it can cover a sensitive route: its path has no `**`, and ends in a segment with no `*`. */
export function spellsOut(scope: string): boolean {
  return !/\*\*|\/[^/]*\*[^/]*$/.test(scope);
}

export function readScope(text: string): { methods: Set<string>; tokens: Token[] } {
  const [, list, glob] = /^\s*([^/]*[^/\s])\s+(\/\S*)\s*$/.exec(text) ?? [];
  if (list === undefined || glob === undefined) {
    throw new ScopeError('A scope is methods, a space and a path, such as "GET,PUT /v1/zones/**"');
  }
  const methods = new Set(list.split(',').flatMap(readMethod));
  if (methods.has('GET')) methods.add('HEAD');
  return { methods, tokens: glob.slice(1).split('/').flatMap(readSegment) };
}

/** The syntax of a glob. None of it is a string, so no character of a value can be taken for it. */
export const SLASH = Symbol('/');
const STAR = Symbol('*');
const STARS = Symbol('**');
/** The slash before a segment that is only `**`, and may be left out with it: `/a/**` covers `/a` too. */
const OPTIONAL_SLASH = Symbol('/?');
export type Token = string | symbol;

function readMethod(word: string): readonly string[] {
  const method = word.trim().toUpperCase();
  if (method === '*') return SERVED_METHODS;
  if (isServedMethod(method)) return [method];
  throw new ScopeError(`A scope's methods are ${SERVED_METHODS.join(', ')} or *, with commas between them`);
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

function matches(tokens: Token[], segments: string[]): boolean {
  let reached = startOf(tokens);
  for (const step of segments.flatMap((segment): Token[] => [SLASH, ...segment])) {
    reached = advance(tokens, reached, step);
    if (reached.size === 0) return false;
  }
  return reached.has(tokens.length);
}

/** Every position that a glob can have reached is tracked, so that no path makes it backtrack. Its length is its end. */
export function startOf(tokens: Token[]): Set<number> {
  return skipEmpty(tokens, new Set([0]));
}

/** The positions after one more character of a path, or one more `SLASH`. */
export function advance(tokens: Token[], reached: Iterable<number>, step: Token): Set<number> {
  const next = new Set<number>();
  for (const at of reached) {
    const token = tokens[at] === OPTIONAL_SLASH ? SLASH : tokens[at];
    if (token === STARS || (token === STAR && step !== SLASH)) next.add(at);
    else if (token === step) next.add(at + 1);
  }
  return skipEmpty(tokens, next);
}

function skipEmpty(tokens: Token[], reached: Set<number>): Set<number> {
  for (const at of reached) {
    if (tokens[at] === STAR || tokens[at] === STARS) reached.add(at + 1);
    if (tokens[at] === OPTIONAL_SLASH) reached.add(at + 2);
  }
  return reached;
}
