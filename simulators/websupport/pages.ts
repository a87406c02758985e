import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { readQuery } from './input.js';

const DEFAULT_ROWS = 20;

const count = z.coerce.number().int().min(1);
const v1Paging = z.object({ page: count.default(1), pagesize: count.optional() });
const v2Paging = z.object({ page: count.default(1), rowsPerPage: count.default(DEFAULT_ROWS) });

/** Without a page size, every page is the whole list. */
export function v1Page(request: FastifyRequest, all: object[], { ignoreSize = false } = {}): object {
  const { page, pagesize: asked } = readQuery(request, v1Paging);
  const pagesize = ignoreSize ? undefined : asked;
  const items = pagesize ? all.slice((page - 1) * pagesize, page * pagesize) : all;
  return { items, pager: { page, pagesize: pagesize ?? null, items: items.length } };
}

export function v2Page(request: FastifyRequest, all: object[], maxPageSize: number): object {
  const { page, rowsPerPage } = readQuery(request, v2Paging);
  const size = Math.min(rowsPerPage, maxPageSize);
  return {
    currentPage: page,
    rowsPerPage: size,
    totalPages: Math.ceil(all.length / size),
    totalRecords: all.length,
    data: all.slice((page - 1) * size, page * size),
  };
}
