import type { Fields, Message, OpenMessage } from '../message/message.js';
import { parseJson } from '../message/parse-json.js';
import { parsePath } from '../message/path.js';
import { findPlaces } from '../message/places.js';
import { openMessage } from '../message/stage.js';
import { isBranch, own } from '../message/tree.js';
import { writeJson } from '../message/write-json.js';
import type { Paging } from '../plan/service.js';
import { Problem } from '../problems.js';
import type { Account } from './accounts.js';
import { nextLink } from './link-header.js';
import { parseQuery } from './query-string.js';

/** Where a page is. The path is the whole of it, and encoded. */
export interface PageAddress {
  path: string;
  query: Fields;
}

export interface ListSource {
  account: Account;
  first: PageAddress;
  maxBytes: number;
  readPage(address: PageAddress): Promise<Message>;
}

/** Where order changes between pages, each pass finds most of what the ones before it missed. */
const MOST_PASSES = 12;
/** In a row. A service that filters after it pages can send some on the way. */
const MOST_EMPTY_PAGES = 20;

/**
 * Reads a list to its end, and gives the last page's head with all the items as its body. A list with a
 * part missing would look complete to whoever acts on it, so any doubt is an error.
 */
export async function readAllPages(paging: Paging, source: ListSource): Promise<Message> {
  const items = new Map<string | number, string>();
  let expected: number | undefined;
  let length = 0;
  let bytes = 0;

  for (let pass = 1; pass <= MOST_PASSES; pass++) {
    let last: Page | undefined;
    let rows = 0;
    for await (const page of pagesOf(paging, source)) {
      if ((last || pass > 1) && page.total !== expected) throw incomplete('it changed while it was being read');
      expected = page.total;
      last = page;
      rows += page.items.length;
      for (const item of page.items) {
        const id = paging.unique && isBranch(item) ? writeJson(own(item, paging.unique)) : undefined;
        if (id === undefined && pass > 1) throw incomplete(`an item has no ${paging.unique}`);
        if (id !== undefined && items.has(id)) continue;
        const text = writeJson(item) ?? 'null';
        items.set(id ?? items.size, text);
        bytes += text.length;
      }
      if (bytes > source.maxBytes) throw incomplete('it is past the size limit');
    }
    // With no total, an item that came twice took the place of one that did not come.
    length = expected ?? rows;
    if (pass > 1 && items.size > length) throw incomplete('it changed while it was being read');
    if (last && items.size >= length) return { ...last.answer, body: `[${[...items.values()].join()}]` };
    if (rows < length) break;
  }
  throw incomplete(`it ended after ${items.size} of ${length} items`);
}

/** The request for one page. In a body, a count is a number. */
export function pageRequest({ style, param, in: place }: Paging, input: Message, { query }: PageAddress): Message {
  const { [param]: value, ...others } = query;
  if (place !== 'body' || value === undefined) return { ...input, query };
  const fields = parseJson(input.body ?? '{}');
  const body = writeJson({ ...(isBranch(fields) && fields), [param]: style === 'cursor' ? value : Number(value) });
  return { ...input, query: others, body };
}

interface Page {
  answer: Message;
  items: unknown[];
  total?: number;
}

async function* pagesOf(paging: Paging, { account, first, readPage }: ListSource): AsyncGenerator<Page> {
  const { style, param, after } = paging;
  const at = (place?: string | number): PageAddress => ({
    path: first.path,
    query: { ...first.query, ...paging.query, ...(place !== undefined && { [param]: String(place) }) },
  });
  let address: PageAddress | undefined = at(style === 'page' ? 1 : style === 'offset' ? 0 : undefined);
  let cursor: string | undefined;
  const visited = new Set<string>();
  const sent = new Set<string | undefined>();

  for (let pages = 1, seen = 0, empty = 0; address; pages++) {
    if (visited.size === visited.add(JSON.stringify(address)).size) throw incomplete('its pages link in a circle');
    const answer: Message = await readPage(address);
    const open = openMessage(answer);
    const listed = valueAt(open, paging.items);
    if (!Array.isArray(listed)) throw incomplete('a page holds no list');
    // Some services resume at the item that the cursor names, and some after it.
    const repeats = after !== undefined && listed.length > 0 && cursorOfItem(listed[0], after) === cursor;
    const items: unknown[] = repeats ? listed.slice(1) : listed;
    const text = writeJson(items);
    if (items.length > 0 && sent.has(text)) throw incomplete('the service sent the same page again');
    // A cursor can go round under ever new names. Counted pages can recur by chance, where their order changes.
    if (style !== 'cursor') sent.clear();
    sent.add(text);
    empty = items.length === 0 ? empty + 1 : 0;
    if (empty > MOST_EMPTY_PAGES) throw incomplete('its pages are empty and do not end');
    seen += items.length;
    const total = totalOf(open, paging.total);
    yield { answer, items, total };

    const ended = items.length === 0 || seen >= (total ?? Number.POSITIVE_INFINITY);
    if (style === 'link') address = linked(answer, address, account);
    else if (style === 'cursor') {
      if (after !== undefined) cursor = ended ? undefined : cursorOfItem(items.at(-1), after);
      else cursor = cursorOf(paging.next && valueAt(open, paging.next));
      address = cursor === undefined ? undefined : at(cursor);
    } else address = ended ? undefined : at(style === 'page' ? pages + 1 : seen);
  }
}

/** Nothing, null and the empty string all say that no page follows. */
function cursorOf(value: unknown): string | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  if (isBranch(value) || typeof value === 'boolean') throw incomplete('its cursor is neither text nor a number');
  return typeof value === 'string' ? value : writeJson(value);
}

function cursorOfItem(item: unknown, field: string): string {
  const cursor = isBranch(item) ? cursorOf(own(item, field)) : undefined;
  if (cursor === undefined) throw incomplete(`an item has no ${field}`);
  return cursor;
}

/** The credentials go with each page, so a link is followed only within the service's own origin. */
function linked({ headers }: Message, from: PageAddress, { origin, knownUrls }: Account): PageAddress | undefined {
  const reference = nextLink(headers.link);
  if (reference === undefined) return undefined;
  const url = URL.canParse(reference, origin + from.path) ? new URL(reference, origin + from.path) : undefined;
  if (!url || !knownUrls.some((known) => known.origin === url.origin)) throw incomplete('its next page is elsewhere');
  return { path: url.pathname, query: parseQuery(url.search.slice(1)).fields };
}

function valueAt(message: OpenMessage, path: string): unknown {
  const [place] = findPlaces(message, parsePath(path));
  return place?.holder[place.key];
}

function totalOf(message: OpenMessage, paths: string[]): number | undefined {
  const total = paths.map((path) => String(valueAt(message, path))).find((text) => /^\d+$/.test(text));
  return total === undefined ? undefined : Number(total);
}

function incomplete(why: string): Problem {
  return new Problem('incomplete-list', `The service's list could not be read whole: ${why}. Try again.`);
}
