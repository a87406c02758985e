import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { bodyOf } from '../frame/request.js';
import { Refusal } from './errors.js';

/** Fields that the schema does not declare are dropped without a word. */
export function parse<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const problems = result.error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`);
  throw new Refusal(400, problems.join('; '));
}

export function readBody<T>(request: FastifyRequest, schema: z.ZodType<T>): T {
  let json: unknown;
  try {
    json = JSON.parse(bodyOf(request) || '{}');
  } catch {
    throw new Refusal(400, 'The body is not JSON');
  }
  return parse(schema, json);
}
