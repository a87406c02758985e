import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { ORGANIZATION_ID } from './account.js';
import { passes, readQuery } from './input.js';

const paging = z.object({
  page: z.coerce.number().int().min(1).default(1),
  page_size: z.coerce.number().int().min(1).default(20),
});
const id = z.preprocess((value) => value || undefined, z.guid().optional());
const tenancy = z.object({ project_id: id, organization_id: id });

export function page<T>(request: FastifyRequest, maxPageSize: number, key: string, items: T[]): object {
  const query = readQuery(request, paging);
  const size = Math.min(query.page_size, maxPageSize);
  return { total_count: items.length, [key]: items.slice((query.page - 1) * size, query.page * size) };
}

/** Applies the `project_id` and `organization_id` filters. */
export function ofTenant<T extends { project_id: string }>(request: FastifyRequest, items: Iterable<T>): T[] {
  const query = readQuery(request, tenancy);
  if (!passes(query.organization_id, ORGANIZATION_ID)) return [];
  return [...items].filter((item) => passes(query.project_id, item.project_id));
}

/** Sorts by `order_by`, which is one of `fields` with `_asc` or `_desc`. Ties keep their order. */
export function ordered<K extends string, T extends Record<K, string>>(
  request: FastifyRequest,
  items: T[],
  fields: K[],
  fallback: `${K}_${'asc' | 'desc'}`,
): T[] {
  const allowed = fields.flatMap((field) => [`${field}_asc`, `${field}_desc`]);
  const order = readQuery(request, z.object({ order_by: z.enum(['', ...allowed]).optional() })).order_by || fallback;
  const field = order.replace(/_(asc|desc)$/, '') as K;
  const sign = order.endsWith('_desc') ? -1 : 1;
  return items.toSorted((a, b) => sign * (Number(a[field] > b[field]) - Number(a[field] < b[field])));
}

/** A new order on every call. It is seeded, so that a test sees the same orders on every run. */
export function shuffler(): <T>(items: T[]) => T[] {
  let seed = 1;
  const draw = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed;
  };
  return (items) =>
    items
      .map((item) => ({ item, rank: draw() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);
}
