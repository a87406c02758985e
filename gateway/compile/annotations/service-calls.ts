import { SERVED_METHODS } from '../../message/methods.js';
import { placeholdersIn } from '../../message/placeholders.js';
import type { Call, Paging, Service, WireFormat } from '../../plan/service.js';
import { type Entry, itemsOf, type Node } from '../source/node.js';
import type { Values } from './values.js';

const FORMATS = ['json', 'form', 'xml', 'text'] as const;
const STYLES = ['page', 'offset', 'link', 'cursor'] as const;
const PAGING_KEYS = ['style', 'param', 'in', 'next', 'after', 'query', 'items', 'total', 'unique'] as const;
const KEYS = ['method', 'path', 'basePath', 'safe', 'paged', 'cache', 'encoding', 'decoding'] as const;

export function readWireFormat(
  { encoding, decoding }: { encoding?: Node; decoding?: Node },
  values: Values,
): WireFormat {
  const format = { decoding: values.choice(decoding, 'decoding', FORMATS) };
  if (encoding?.kind !== 'map') return { ...format, encoding: values.choice(encoding, 'encoding', FORMATS) };
  const jsonInField = values.text(values.fields(encoding, 'encoding', ['jsonInField']).jsonInField, 'jsonInField');
  if (encoding.entries.length === 0) values.problems.error(encoding, 'encoding needs a format, or jsonInField');
  return { ...format, encoding: jsonInField === undefined ? undefined : { jsonInField } };
}

/** What a call's own paging leaves out is the service's. */
export function readPaging(node: Node, values: Values, inherited?: Paging): Paging {
  const given = values.fields(node, 'paging', PAGING_KEYS);
  if (!given.style && !inherited)
    values.problems.error(node, 'paging needs a style', 'Use page, offset, link or cursor.');
  const style = values.choice(given.style, 'paging style', STYLES) ?? inherited?.style ?? 'page';
  const source = given.next ?? given.after;
  if (source && style !== 'cursor') values.problems.error(source, '"next" and "after" are for the paging style cursor');
  if (style === 'cursor' && (source ? given.next && given.after : inherited?.style !== 'cursor'))
    values.problems.error(
      node,
      'The paging style cursor needs exactly one of "next" and "after"',
      "next is the path to the cursor in an answer, and after is the field of a page's last item that serves as one.",
    );
  const place = values.choice(given.in, 'place for the paging parameter', ['query', 'body']) ?? inherited?.in;
  if (place === 'body' && style === 'link') values.problems.error(node, 'A link has no parameter to put in the body');
  const kept = style === 'cursor' && !source ? inherited : undefined;
  const query = values
    .entries(given.query, 'paging.query')
    .map(({ key, value }) => [key.text, values.text(value, key.text)]);
  const total = itemsOf(given.total).flatMap(
    (item) => values.dottedPath(item, 'paging.total', ['body', 'headers']) ?? [],
  );
  return {
    style,
    param: values.text(given.param, 'paging.param') ?? (style === inherited?.style ? inherited.param : style),
    in: place,
    next: values.dottedPath(given.next, 'paging.next', ['body', 'headers']) ?? kept?.next,
    after: values.text(given.after, 'paging.after') ?? kept?.after,
    query: given.query ? Object.fromEntries(query) : (inherited?.query ?? {}),
    items: values.dottedPath(given.items, 'paging.items', ['body']) ?? inherited?.items ?? 'body',
    total: given.total ? total : (inherited?.total ?? []),
    unique: values.text(given.unique, 'paging.unique') ?? inherited?.unique,
  };
}

/** A path cannot do without a part, so only a credential that every account has can be in one. */
function readCallPath(node: Node | undefined, credentials: Service['credentials'], values: Values): string {
  const path = values.servicePath(node) ?? '';
  for (const placeholder of placeholdersIn(path)) {
    const name = /^credentials\.(.*)/.exec(placeholder)?.[1];
    if (node && name !== undefined && !credentials.some((each) => each.required && each.name === name))
      values.problems.error(node, `The service has no required credential "${name}"`, 'List it, without a "?".');
  }
  return path;
}

export function readCall(
  { key, value }: Entry,
  { paging, credentials }: { paging?: Paging; credentials: Service['credentials'] },
  values: Values,
): Call {
  const fields = values.fields(value, `the call "${key.text}"`, KEYS);
  const { paged, cache } = fields;
  const inherits = paged?.kind !== 'map' && values.flag(paged, 'paged');
  const safe = values.flag(fields.safe, 'safe') ?? false;
  if (!fields.path)
    values.problems.error(key, `The call "${key.text}" needs a path`, 'For the base URL itself, write path: "".');
  if (inherits && !paging) values.problems.error(paged ?? key, 'The call is paged, but its service has no "paging"');
  if (cache && !safe) values.problems.error(cache, 'Only a call that is safe can be cached');
  const basePath = values.servicePath(fields.basePath)?.replace(/\/$/, '');
  if (fields.basePath && basePath?.includes('{'))
    values.problems.error(fields.basePath, 'basePath cannot hold a parameter');
  return {
    name: key.text,
    method: values.choice(fields.method, 'method', SERVED_METHODS) ?? 'GET',
    basePath,
    path: readCallPath(fields.path, credentials, values),
    safe,
    paging: paged?.kind === 'map' ? readPaging(paged, values, paging) : inherits ? paging : undefined,
    cacheMs: values.duration(cache, 'cache'),
    ...readWireFormat(fields, values),
  };
}
