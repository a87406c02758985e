import { valuesOf } from '../message/fields.js';
import { Problem } from '../problems.js';
import { formatQuery } from '../upstream/query-string.js';
import type { RouteAnswer, RouteRequest } from './feature.js';

const PER_PAGE = 100;
const MOST_PER_PAGE = 1000;
const LAST_PAGE = 1_000_000;

/** The part of a list that a request asks for. */
export interface Page {
  limit: number;
  offset: number;
  /** `items` is this page, and `total` the length of the whole list, in any type that Kysely gives a count. */
  answer(items: unknown[], total: number | string | bigint, more?: Record<string, unknown>): RouteAnswer;
}

/** Reads `page` and `per_page`, as every list of the API does. A bad one is a 400. */
export function readPage(request: RouteRequest): Page {
  const page = readCount(request, 'page', LAST_PAGE) ?? 1;
  const limit = readCount(request, 'per_page', MOST_PER_PAGE) ?? PER_PAGE;
  const { scene } = request.visit;
  const urlOf = (number: number): string =>
    `${scene.url}?${formatQuery({ ...scene.request.query, page: String(number) })}`;

  return {
    limit,
    offset: (page - 1) * limit,
    answer(items, count, more) {
      const total = Number(count);
      const last = Math.max(1, Math.ceil(total / limit));
      const pages = { first: 1, prev: page > 1 && Math.min(page - 1, last), next: page < last && page + 1, last };
      const links = Object.entries(pages).flatMap(([rel, number]) =>
        number ? `<${urlOf(number)}>; rel="${rel}"` : [],
      );
      return {
        status: 200,
        headers: { 'total-count': String(total), ...((last > 1 || page > 1) && { link: links.join(', ') }) },
        body: { items, total, ...more },
      };
    },
  };
}

/** Answers with the page that is asked for, of a list that is at hand whole. */
export function answerPage(request: RouteRequest, all: unknown[]): RouteAnswer {
  const { limit, offset, answer } = readPage(request);
  return answer(all.slice(offset, offset + limit), all.length);
}

function readCount({ query }: RouteRequest, name: string, most: number): number | undefined {
  const [text, ...others] = valuesOf(query[name]);
  if (text === undefined) return undefined;
  if (others.length === 0 && /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
  throw new Problem('invalid-parameter', `"${name}" must be one whole number from 1 to ${most}.`);
}
