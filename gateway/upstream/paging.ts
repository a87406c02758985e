import type { Fields, Message, OpenMessage } from '../message/message.js';
import { parsePath } from '../message/path.js';
import { findPlaces } from '../message/places.js';
import { openMessage } from '../message/stage.js';
import { writeJson } from '../message/write-json.js';
import type { Paging } from '../plan/service.js';
import { Problem } from '../problems.js';

/**
 * Reads a list to its end, and gives the last page's head with all the items as its body. A list with a
 * part missing would look complete to whoever acts on it, so any doubt is an error.
 */
export async function readAllPages(
  paging: Paging,
  maxBytes: number,
  readPage: (query: Fields) => Promise<Message>,
): Promise<Message> {
  const pages: string[] = [];
  let count = 0;
  let bytes = 0;
  let expected: number | undefined;

  for (let page = 1; ; page++) {
    const answer = await readPage({ ...paging.query, [paging.page]: String(page) });
    const open = openMessage(answer);
    const items = valueAt(open, paging.items);
    if (!Array.isArray(items)) throw incomplete('a page holds no list');

    const total = totalOf(open, paging.total);
    if (page > 1 && total !== expected) throw incomplete('it changed while it was being read');
    expected = total;

    if (items.length > 0) {
      const text = writeJson(items)?.slice(1, -1) ?? '';
      if (text === pages.at(-1)) throw incomplete('the service sent the same page again');
      bytes += text.length;
      if (bytes > maxBytes) throw incomplete('it is past the size limit');
      pages.push(text);
      count += items.length;
    }
    if (total === undefined ? items.length === 0 : count >= total) return { ...answer, body: `[${pages.join()}]` };
    if (items.length === 0) throw incomplete(`it ended after ${count} of ${total} items`);
  }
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
