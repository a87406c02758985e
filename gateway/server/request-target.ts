import type { IncomingMessage } from 'node:http';

/** Still encoded, and without the scheme and host that a request to a proxy starts with. */
export function pathOf({ url = '/' }: IncomingMessage): string {
  const end = url.search(/[?#]/);
  const path = end < 0 ? url : url.slice(0, end);
  return path.startsWith('/') ? path : path.replace(/^\w+:\/\/[^/]*/, '');
}

export function queryOf({ url = '/' }: IncomingMessage): string {
  return /\?([^#]*)/.exec(url)?.[1] ?? '';
}
