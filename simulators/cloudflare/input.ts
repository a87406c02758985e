import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { bodyOf, isJson, readParam } from '../frame/request.js';
import { Refusal } from './envelope.js';

/** Fields that the schema does not declare are dropped without a word. */
export function parse<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const problems = result.error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}`);
  throw new Refusal(400, 9207, `The request is invalid. ${problems[0]}`);
}

export function readQuery<T>(request: FastifyRequest, schema: z.ZodType<T>): T {
  return parse(schema, { ...(request.query as object) });
}

export function readBody<T>(request: FastifyRequest, schema: z.ZodType<T>): T {
  if (!isJson(request)) {
    throw new Refusal(400, 6003, 'Invalid request headers', [{ code: 6105, message: 'Content-Type must be JSON' }]);
  }
  let json: unknown;
  try {
    json = JSON.parse(bodyOf(request));
  } catch {
    throw new Refusal(400, 9207, 'The request body is not JSON.');
  }
  return parse(schema, json);
}

export function readId(request: FastifyRequest, name: string): string {
  const id = readParam(request, name);
  if (!/^[0-9a-f]{32}$/.test(id)) throw new Refusal(400, 7003, `Could not route: ${name} is not an identifier.`);
  return id;
}
