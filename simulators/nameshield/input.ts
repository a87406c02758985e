import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { bodyOf, mediaTypeOf } from '../frame/request.js';
import { invalid, Refusal } from './errors.js';

export const flag = z.stringbool({ truthy: ['true', '1'], falsy: ['false', '0'] });

export function readQuery<T>(request: FastifyRequest, schema: z.ZodType<T>): T {
  return parse(schema, { ...(request.query as object) });
}

export function readBody<T>(request: FastifyRequest, schema: z.ZodType<T>): T {
  if (mediaTypeOf(request) !== 'application/json') throw new Refusal(415, 'Content-Type must be application/json');
  let json: unknown;
  try {
    json = JSON.parse(bodyOf(request));
  } catch {
    throw invalid('body', 'not JSON');
  }
  return parse(schema, json);
}

function parse<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw invalid(issue?.path.join('.') || 'body', issue?.message ?? 'refused');
}
