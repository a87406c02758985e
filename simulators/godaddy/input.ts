import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { bodyOf, isJson } from '../frame/request.js';
import { invalidBody, Refusal } from './errors.js';

/** Fields that the schema does not declare are dropped without a word. `root` starts each error's path. */
export function parse<T>(schema: z.ZodType<T>, input: unknown, root: string): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw invalidBody(
    result.error.issues.map(({ path, message }) => ({
      code: 'MISMATCH_FORMAT',
      message,
      path: z.core.toDotPath([root, ...path]),
    })),
  );
}

export function readQuery<T>(request: FastifyRequest, schema: z.ZodType<T>): T {
  return parse(schema, { ...(request.query as object) }, 'query');
}

export function readJson(request: FastifyRequest): unknown {
  const text = bodyOf(request);
  if (text === '') return {};
  if (!isJson(request)) {
    throw new Refusal(415, 'UNSUPPORTED_MEDIA_TYPE', 'The body must be application/json');
  }
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal(400, 'INVALID_BODY', 'The body is not JSON');
  }
}

export function readBody<T>(request: FastifyRequest, schema: z.ZodType<T>): T {
  return parse(schema, readJson(request), 'body');
}

/** A query parameter that is repeated, or holds items with commas between them. */
export function listOf<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  const split = (value: unknown) => (value === undefined ? value : String(value).split(','));
  return z.preprocess(split, z.array(item));
}
