// What goes to a service and comes back, in the terms in which people write of it.
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { valuesOf } from '../message/fields.js';
import { bodyKind } from '../message/media-type.js';
import type { Fields } from '../message/message.js';
import { parseJson } from '../message/parse-json.js';
import { own } from '../message/tree.js';
import type { WireFormat } from '../plan/service.js';
import { decodeBody } from '../upstream/codec.js';
import type { WireRequest } from '../upstream/exchange.js';
import { parseQuery } from '../upstream/query-string.js';

export interface Content {
  value: unknown;
  /** Every scalar in it is text, whatever it stands for. */
  textual: boolean;
}

export interface WireCall {
  method: string;
  /** As sent. */
  path: string;
  query: Fields;
  headers: Fields;
  body?: Content;
}

/** Reads a body that streams to its end. `bytes` is then what there is to send. */
export async function readCall(request: WireRequest, { encoding }: WireFormat): Promise<WireCall & { bytes: Buffer }> {
  const { method, headers, body } = request;
  const bytes = body instanceof Readable ? await buffer(body) : Buffer.from(body ?? '');
  const content = readContent(bytes, headers);
  const inField = typeof encoding === 'object' && own((content?.value ?? {}) as Fields, encoding.jsonInField);
  return {
    method,
    ...splitUrl(request.path),
    headers,
    body: typeof inField === 'string' ? { value: parseJson(inField), textual: false } : content,
    bytes,
  };
}

export function splitUrl(url: string): { path: string; query: Fields } {
  const [path = '', ...rest] = url.split('?');
  return { path, query: parseQuery(rest.join('?')).fields };
}

/** JSON is its value and a form its fields. All else, and what is not what it claims to be, is text. */
export function readContent(bytes: Buffer, headers: Fields): Content | undefined {
  if (bytes.length === 0) return undefined;
  const [contentType = ''] = valuesOf(headers['content-type']);
  const kind = bodyKind(contentType);
  try {
    return { value: parseJson(decodeBody(bytes, contentType, kind) ?? ''), textual: kind !== 'json' };
  } catch {
    return { value: bytes.toString(), textual: true };
  }
}
