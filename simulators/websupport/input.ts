import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { bodyOf, isJson, readParam } from '../frame/request.js';
import { Invalid, Refusal } from './errors.js';

/** Fields that the schema does not declare are dropped without a word. */
export function parse<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const errors = new Map<string, string[]>();
  for (const { path, message } of result.error.issues) {
    const field = path.join('.');
    errors.set(field, [...(errors.get(field) ?? []), message]);
  }
  throw new Invalid(Object.fromEntries(errors));
}

export function readQuery<T>(request: FastifyRequest, schema: z.ZodType<T>): T {
  return parse(schema, { ...(request.query as object) });
}

export function readObject(request: FastifyRequest): Record<string, unknown> {
  if (!isJson(request)) {
    throw new Refusal(400, 'Content-Type must be application/json.');
  }
  try {
    return z.looseObject({}).parse(JSON.parse(bodyOf(request)));
  } catch {
    throw new Refusal(400, 'The body is not a JSON object.');
  }
}

/** NaN, which equals no id, unless the parameter is all digits. */
export function readId(request: FastifyRequest, name = 'id'): number {
  const text = readParam(request, name);
  return /^\d+$/.test(text) ? Number(text) : Number.NaN;
}
