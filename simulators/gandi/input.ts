import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { bodyOf } from '../frame/request.js';
import { type FieldError, Invalid, invalid } from './errors.js';

/** Fields that the schema does not declare are dropped without a word, as Gandi's front proxy does. */
export function parse<T>(schema: z.ZodType<T>, input: unknown, location: FieldError['location']): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw new Invalid(
    result.error.issues.map(({ path, message }) => ({ location, name: path.join('.'), description: message })),
  );
}

export function readQuery<T>(request: FastifyRequest, schema: z.ZodType<T>): T {
  return parse(schema, { ...(request.query as object) }, 'querystring');
}

export function readBody<T>(request: FastifyRequest, schema: z.ZodType<T>): T {
  let json: unknown;
  try {
    json = JSON.parse(bodyOf(request) || '{}');
  } catch {
    throw invalid('', 'Invalid JSON');
  }
  return parse(schema, json, 'body');
}

export function accepts(request: FastifyRequest, mediaType: string): boolean {
  return request.headers.accept?.split(/[,;]/)[0]?.trim().toLowerCase() === mediaType;
}
