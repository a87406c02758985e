// Every list is read whole from the vendors, and then filtered, sorted and paged here.
import { badParameter, parameter, shown } from './input.js';

const PER_PAGE = 100;
const MAX_PER_PAGE = 1000;

function count(name, max) {
  const value = parameter(name);
  if (value === undefined) return undefined;
  if (!/^\d+$/.test(value) || value < 1 || value > max) {
    badParameter(`"${name}" must be a whole number from 1 to ${max}, not ${shown(value)}.`);
  }
  return Number(value);
}

function asked() {
  return { page: count('page', 1_000_000), perPage: count('per_page', MAX_PER_PAGE) };
}

/** For the request: checks the paging, and keeps it and the named filters from the vendor and from the cache's key. */
export function takeListQuery(...filters) {
  asked();
  for (const name of ['page', 'per_page', ...filters]) delete $.query[name];
}

/** The items of the answer, whether one account gave them or a fan-out. */
export function answerItems() {
  return Array.isArray($.body) ? $.body : $.body.items;
}

/** For the response: makes it one page of `items`. With `whole`, that is all of them unless a page is asked for. */
export function replyPage(items = answerItems(), { whole = false, each = undefined } = {}) {
  const wanted = asked();
  const total = items.length;
  const page = wanted.page ?? 1;
  const size = wanted.perPage ?? (whole && wanted.page === undefined ? Math.max(total, 1) : PER_PAGE);
  const last = Math.max(1, Math.ceil(total / size));
  const part = items.slice((page - 1) * size, page * size);
  if (each) for (const item of part) each(item);

  const pages = { first: 1, prev: page > 1 && Math.min(page - 1, last), next: page < last && page + 1, last };
  const links = Object.entries(pages).flatMap(([rel, number]) => (number ? `<${pageUrl(number)}>; rel="${rel}"` : []));
  $.headers = { 'total-count': total, link: last > 1 || page > 1 ? links.join(', ') : undefined };
  const { errors, stale, synced_at } = $.body;
  $.body = { items: part, total, errors, stale, synced_at };
}

function pageUrl(page) {
  const pairs = Object.entries({ ...$.request.query, page }).map((pair) => pair.map(encodeURIComponent).join('='));
  return `${$.url()}?${pairs.join('&')}`;
}

/** Orders by each key in turn: a field, `-field` for the reverse, or a function. What is null comes last. */
export function compareBy(...keys) {
  const orders = keys.map((key) => {
    if (typeof key !== 'string') return { sign: 1, read: key };
    const field = key.replace(/^-/, '');
    return { sign: field === key ? 1 : -1, read: (item) => item[field] };
  });
  return (a, b) => {
    for (const { sign, read } of orders) {
      const left = read(a) ?? null;
      const right = read(b) ?? null;
      if (left === right) continue;
      if (left === null || right === null) return left === null ? 1 : -1;
      return left < right ? -sign : sign;
    }
    return 0;
  };
}

/** Says which account an item is from. A fan-out has already done so. */
export function stamp(item) {
  item.account ??= $.account.id;
  item.vendor ??= $.account.service;
  return item;
}
