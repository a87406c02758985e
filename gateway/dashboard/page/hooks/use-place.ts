import { useLayoutEffect, useState } from 'preact/hooks';
import { type Query, toSearch } from '../api/client.js';

/** Where the user is: `#/zones/example.com?account=work`. It is all in the fragment, so the gateway serves one page. */
export interface Place {
  section: string;
  item?: string;
  query: URLSearchParams;
}

export function hrefOf(section: string, item?: string, query?: Query): string {
  return `#/${section}${item === undefined ? '' : `/${encodeURIComponent(item)}`}${toSearch(query)}`;
}

export function usePlace(): Place {
  const [hash, setHash] = useState(location.hash);
  useLayoutEffect(() => {
    const follow = () => setHash(location.hash);
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  const [, section, item, search] = /^#?\/?([^/?]*)\/?([^?]*)(.*)/s.exec(hash) ?? [];
  return { section: section || 'domains', item: item ? decoded(item) : undefined, query: new URLSearchParams(search) };
}

/** Changes the place's query without a step in the history, so that a reload or a link shows the same view. */
export function setQuery(changes: Query): void {
  const [, start, search] = /^([^?]*)(.*)/s.exec(location.hash) ?? [];
  const query = { ...Object.fromEntries(new URLSearchParams(search)), ...changes };
  history.replaceState(null, '', `${start || '#/'}${toSearch(query)}`);
  dispatchEvent(new Event('hashchange'));
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
