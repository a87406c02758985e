import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { parse } from './input.js';
import type { Settings } from './settings.js';

const count = z.coerce.number().int().min(1);
const paging = z.object({ page: count.default(1), perPage: count.default(1000) });

/** The items of the page asked for, and the paging fields that go beside them. */
export function pageOf<T>(request: FastifyRequest, all: T[], { maxPageSize, lastNextPage }: Settings): [T[], object] {
  const { page, perPage } = parse(paging, { ...(request.query as object) });
  const size = Math.min(perPage, maxPageSize);
  const start = (page - 1) * size;
  const items = all.slice(start, start + size);
  const lastPage = Math.max(1, Math.ceil(all.length / size));
  const nextPage = page < lastPage ? page + 1 : lastNextPage;
  const range = items.length > 0 ? { from: start + 1, to: start + items.length } : { from: 0, to: 0 };
  return [items, { totalCount: all.length, ...range, lastPage, ...(nextPage !== 'absent' && { nextPage }) }];
}
