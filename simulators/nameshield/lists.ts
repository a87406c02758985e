import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { matchesPattern } from '../frame/wildcards.js';
import { readQuery } from './input.js';

const MAX_LIMIT = 500;
const paging = z.object({
  limit: z.coerce.number().int().min(1).default(100),
  offset: z.coerce.number().int().min(0).default(0),
});

export function page(request: FastifyRequest, items: object[]): object {
  const { offset, limit: asked } = readQuery(request, paging);
  const limit = Math.min(asked, MAX_LIMIT);
  return { message: 'OK', data: { total: items.length, limit, offset, results: items.slice(offset, offset + limit) } };
}

/** Filters ignore case, and an empty one is no filter. */
export function equals(term: string | undefined, value: string): boolean {
  return !term || term.toLowerCase() === value.toLowerCase();
}

/** As `equals`, with `*` for any run of characters. */
export function matches(term: string | undefined, value: string | undefined): boolean {
  return !term || (value !== undefined && matchesPattern(value, term));
}
