import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { originOf } from '../frame/request.js';
import { readQuery } from './input.js';

const DEFAULT_PAGE_SIZE = 50;

const count = z.coerce.number().int().min(1);
const paging = z.object({ page: count.default(1), per_page: count.default(DEFAULT_PAGE_SIZE) });

/** The page of `filtered` that the request asks for, with its headers set. `total` counts the list before filters. */
export function pageOf<T>(reply: FastifyReply, maxPageSize: number, filtered: T[], total = filtered.length): T[] {
  const { page, per_page } = readQuery(reply.request, paging);
  const size = Math.min(per_page, maxPageSize);
  const last = Math.ceil(filtered.length / size);
  const link = (number: number, rel: string) => {
    const url = new URL(reply.request.url, originOf(reply.request));
    url.searchParams.set('page', String(number));
    return `<${url}>; rel="${rel}"`;
  };
  reply.headers({ 'Total-Count': total, 'Filtered-Count': filtered.length });
  if (page < last) reply.header('Link', `${link(page + 1, 'next')}, ${link(last, 'last')}`);
  return filtered.slice((page - 1) * size, page * size);
}

/** The `sort_by` parameter, parsed into a comparison. The first key is the default and a leading `-` reverses. */
export function sortBy<T>(keys: Record<string, (item: T) => string>): z.ZodType<(a: T, b: T) => number> {
  const names = Object.keys(keys).flatMap((name) => [name, `-${name}`]);
  return z
    .enum(names)
    .default(names[0] ?? '')
    .transform((name) => (a: T, b: T) => {
      const [x = '', y = ''] = [a, b].map((item) => keys[name.replace(/^-/, '')]?.(item));
      return (x < y ? -1 : x > y ? 1 : 0) * (name.startsWith('-') ? -1 : 1);
    });
}
