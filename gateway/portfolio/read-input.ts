import type { core, ZodType } from 'zod';
import { Problem } from '../problems.js';
import type { RouteRequest } from './feature.js';

/**
 * Gives a request's body in the schema's shape, or a 422 that names each bad field and repeats no value.
 * A message of the schema's own continues the field's name: `must be an email address`.
 */
export function readBody<T>({ body }: Pick<RouteRequest, 'body'>, schema: ZodType<T>): T {
  return read(body ?? {}, schema, 'invalid-value');
}

/** The same for its query, with a 400. Each value is a string, or a list of them if it was repeated. */
export function readQuery<T>({ query }: Pick<RouteRequest, 'query'>, schema: ZodType<T>): T {
  return read(query, schema, 'invalid-parameter');
}

/** Postgres refuses a NUL, and half of a surrogate pair would be stored as another character. */
export function isStorable(text: string): boolean {
  return !/[\0\p{Surrogate}]/u.test(text);
}

const MOST_NAMED = 10;
const LONGEST_NAME = 200;

function read<T>(input: unknown, schema: ZodType<T>, code: 'invalid-value' | 'invalid-parameter'): T {
  const unfit = findUnstorable(input, []);
  if (unfit) throw new Problem(code, sentence(unfit, 'holds a NUL or half a character'));
  const result = schema.safeParse(input, { error: complaint });
  if (result.success) return result.data;
  const sentences = result.error.issues.slice(0, MOST_NAMED).map(({ path, message }) => sentence(path, message));
  throw new Problem(code, [...new Set(sentences)].join(' '));
}

function findUnstorable(value: unknown, path: string[]): string[] | undefined {
  if (typeof value === 'string') return isStorable(value) ? undefined : path;
  for (const [name, member] of typeof value === 'object' ? Object.entries(value ?? {}) : []) {
    const found = isStorable(name) ? findUnstorable(member, [...path, name]) : path;
    if (found) return found;
  }
  return undefined;
}

function sentence(path: PropertyKey[], message: string): string {
  const subject = path.length === 0 ? 'The request' : `"${path.map(String).join('.').slice(0, LONGEST_NAME)}"`;
  return `${subject}${/^[A-Z]/.test(message) ? ':' : ''} ${message.replace(/\.$/, '')}.`;
}

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

function complaint(issue: core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is required';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}`;
    case 'invalid_format':
      return issue.format === 'regex' ? `must match ${issue.pattern}` : `is not a valid ${issue.format}`;
    case 'too_small':
      return bound(issue.inclusive === false ? 'more than' : 'at least', issue.minimum, issue.origin);
    case 'too_big':
      return bound(issue.inclusive === false ? 'less than' : 'at most', issue.maximum, issue.origin);
    case 'unrecognized_keys':
      return `cannot have ${issue.keys.join(', ').slice(0, LONGEST_NAME)}`;
    default:
      return 'is not valid';
  }
}

function bound(side: string, limit: number | bigint, origin: string): string {
  const unit = { string: 'character', array: 'item' }[origin];
  return unit ? `must have ${side} ${limit} ${unit}${limit === 1 ? '' : 's'}` : `must be ${side} ${limit}`;
}
