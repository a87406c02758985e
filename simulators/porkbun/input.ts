import { z } from 'zod';
import { invalid } from './errors.js';

/** A number, or its digits in a string. */
export const wholeNumber = z.union([z.number(), z.string().regex(/^\d+$/).transform(Number)]).pipe(
  z
    .int()
    .min(0)
    .max(2 ** 31 - 1),
);

export function parse<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw invalid(result.error.issues.map(({ path, message }) => `${path.join('.') || 'Body'}: ${message}.`).join(' '));
}

export function parseBody(text: string): Record<string, unknown> {
  let body: unknown;
  try {
    body = JSON.parse(text || '{}');
  } catch {
    throw invalid('The body must be JSON.');
  }
  return parse(z.record(z.string(), z.unknown()), body);
}
