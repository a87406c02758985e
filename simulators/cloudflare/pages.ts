import { z } from 'zod';
import { success } from './envelope.js';

export const pageQuery = z.object({
  page: z.coerce.number().int().min(1).default(1),
  per_page: z.coerce.number().int().min(1).optional(),
});

/** A `per_page` over `sizes.most` is cut to it; only `result_info` tells. */
export function pageOf<T>(
  items: readonly T[],
  { page, per_page }: z.infer<typeof pageQuery>,
  sizes: { usual: number; most: number },
  view: (item: T) => object,
): object {
  const size = Math.min(per_page ?? sizes.usual, sizes.most);
  const result = items.slice((page - 1) * size, page * size).map(view);
  const totals = { total_count: items.length, total_pages: Math.ceil(items.length / size) };
  return success(result, { page, per_page: size, count: result.length, ...totals });
}
