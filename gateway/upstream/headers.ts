import type { Fields } from '../message/message.js';
import { encodeSegment } from '../message/segment.js';
import { put } from '../message/tree.js';

export const HOP_BY_HOP = new Set([
  'connection',
  'keep-alive',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
  'proxy-connection',
]);

/** Never copied from one side to the other, whatever a spec documents or a script sets. */
export const GATEWAYS_OWN = new Set([
  ...HOP_BY_HOP,
  ...['proxy-authenticate', 'proxy-authorization', 'host', 'expect', 'accept-encoding', 'x-request-id'],
  ...['content-type', 'content-length', 'content-encoding'],
]);

/** The names that a `Connection` header marks as meant for this hop only. */
export function namedByConnection(connection: string | string[] | undefined): string[] {
  if (connection === undefined || connection === 'keep-alive') return [];
  return String(connection)
    .toLowerCase()
    .split(/\s*,\s*/);
}

/** Adds to `sent` the headers that may be sent on. What a header cannot hold, a line break above all, is percent-encoded. */
export function sendable(headers: Fields, sent: Fields = {}): Fields {
  for (const name of Object.keys(headers)) {
    const value = headers[name];
    if (value === undefined || GATEWAYS_OWN.has(name) || !/^[\w!#$%&'*+.^`|~-]+$/.test(name)) continue;
    put(sent, name, typeof value === 'string' ? asHeaderText(value) : value.map(asHeaderText));
  }
  return sent;
}

function asHeaderText(value: string): string {
  return /^[\t -~\x80-\xff]*$/.test(value) ? value : value.replace(/[^ -~]+/g, encodeSegment);
}
