import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { bodyOf } from '../frame/request.js';
import { type BadArgument, invalidArguments, Refusal } from './errors.js';

/** SDKs send `""` and `unknown` for a filter that is not set. */
export const filter = z
  .string()
  .optional()
  .transform((value) => (value === '' || /^(status_)?unknown$/.test(value ?? '') ? undefined : value));
/** For names, where `unknown` is a name like any other. */
export const nameFilter = z
  .string()
  .optional()
  .transform((value) => value || undefined);
export const repeated = z
  .union([z.string(), z.array(z.string())])
  .optional()
  .transform((values) => [values ?? []].flat().filter(Boolean));
export const flag = z.stringbool({ truthy: ['true', '1'], falsy: ['false', '0'] }).optional();

export function passes(wanted: string | undefined, actual: string): boolean {
  return wanted === undefined || wanted === actual;
}

export function readQuery<T>(request: FastifyRequest, schema: z.ZodType<T>): T {
  return parse(schema, { ...(request.query as object) });
}

/** Field names may be in camelCase, and unknown fields are dropped without a word. */
export function readBody<T>(request: FastifyRequest, schema: z.ZodType<T>): T {
  let json: unknown;
  try {
    json = JSON.parse(bodyOf(request), (_key, value: unknown) => withSnakeCaseKeys(value));
  } catch {
    throw new Refusal(400, 'the request body is not valid JSON');
  }
  return parse(schema, json);
}

function withSnakeCaseKeys(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  const snake = (key: string) => key.replace(/[A-Z]|(?<=Line)\d/g, (start) => `_${start.toLowerCase()}`);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [snake(key), item]));
}

function parse<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input, { reportInput: true });
  if (result.success) return result.data;
  throw invalidArguments(
    result.error.issues.map((issue) => ({
      argument_name: issue.path.join('.'),
      reason: reasonOf(issue),
      help_message: issue.message,
    })),
  );
}

function reasonOf({ code, input }: z.core.$ZodIssue): BadArgument['reason'] {
  if (code === 'custom') return 'constraint';
  if (input === undefined || input === null || input === '') return 'required';
  return code === 'invalid_type' || code === 'invalid_format' ? 'format' : 'constraint';
}
