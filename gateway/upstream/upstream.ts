import { Readable } from 'node:stream';
import { Agent } from 'undici';
import type { Limits } from '../config/config.js';
import { valuesOf } from '../message/fields.js';
import { type BodyKind, bodyKind, essence } from '../message/media-type.js';
import type { Fields, Message } from '../message/message.js';
import type { Account } from './accounts.js';
import { CharsetError, decodeBody, encodeBody } from './codec.js';
import { decompress, decompressStream, readCodings } from './compression.js';
import { exchange, Lost, type Reading, type WireAnswer } from './exchange.js';
import type { Hangup } from './hangup.js';
import { sendable } from './headers.js';
import { formatQuery, type SentQuery } from './query-string.js';

export interface Outbound {
  method: string;
  /** Under the account's base path, and encoded. */
  path: string;
  message: Message;
  sentQuery?: SentQuery;
  accept: string;
  requestId: string;
  hangup?: Hangup;
  /** How the answer's body is wanted: decoded as this kind, as a stream, or not at all. */
  wants(status: number, mediaType: string): BodyKind | 'stream' | 'discard';
}

export interface Upstream {
  /** Gives the answer whatever its status. A discarded body leaves only its `mediaType`. Rejects with `Lost`. */
  send(account: Account, outbound: Outbound): Promise<Message>;
  close(): Promise<void>;
}

export function createUpstream(limits: Limits, userAgent: string): Upstream {
  const agent = new Agent();

  return {
    async send(account, { method, path, message, sentQuery, accept, requestId, hangup, wants }) {
      const { signature } = account;
      const headers: Fields = { accept, 'user-agent': userAgent, ...sendable(message.headers), ...signature.headers };
      headers['x-request-id'] = requestId;
      const body = encode(message, headers);
      const query = formatQuery({ ...message.query, ...signature.query }, sentQuery);
      let wanted: ReturnType<Outbound['wants']> = 'discard';

      const answer = await exchange(agent, {
        origin: account.origin,
        path: (account.basePath + path || '/') + (query && `?${query}`),
        method,
        headers,
        body,
        timeoutMs: account.timeoutMs,
        maxBytes: limits.responseBodyBytes,
        hangup,
        reading: (status, received): Reading => {
          wanted = wants(status, essence(contentTypeOf(received)));
          return wanted === 'stream' || wanted === 'discard' ? wanted : 'buffer';
        },
      });
      return decode(answer, wanted, limits.responseBodyBytes);
    },
    close: () => agent.destroy(),
  };
}

/** Gives the body to send, and describes it in `headers`. An action may have chosen its media type. */
function encode({ body, stream, mediaType, headers: asked }: Message, headers: Fields): string | Readable | undefined {
  if (stream) {
    headers['content-type'] = stream.contentType;
    if (stream.length !== undefined) headers['content-length'] = stream.length;
    return stream.data;
  }
  if (body === undefined) return undefined;
  const contentType = valuesOf(asked['content-type'])[0] ?? mediaType ?? 'application/json';
  const kind = bodyKind(contentType);
  headers['content-type'] =
    kind === 'text' && !contentType.includes(';') ? `${contentType}; charset=utf-8` : contentType;
  return encodeBody(body, kind);
}

async function decode(
  { status, headers: received, body }: WireAnswer,
  wanted: BodyKind | 'stream' | 'discard',
  maxBytes: number,
): Promise<Message> {
  const { 'content-type': _, 'content-encoding': encoding, ...headers } = received;
  const message: Message = { status, params: {}, query: {}, headers };
  if (body === undefined) return message;
  const contentType = contentTypeOf(received);
  message.mediaType = essence(contentType);
  if (body === 'discarded') return message;

  const codings = readCodings(encoding);
  if (!codings) {
    if (body instanceof Readable) body.destroy();
    throw new Lost('service-unreadable', 'an unknown Content-Encoding', true);
  }
  if (body instanceof Readable) {
    const length = codings.length === 0 ? valuesOf(headers['content-length'])[0] : undefined;
    message.stream = { data: decompressStream(body, codings), contentType, length };
    return message;
  }
  const bytes = codings.length === 0 ? body : await decompress(body, codings, maxBytes);
  if (typeof bytes === 'string') throw new Lost('service-unreadable', `the compressed body is ${bytes}`, true);
  try {
    if (bytes.length > 0) message.body = decodeBody(bytes, contentType, wanted as BodyKind);
  } catch (error) {
    if (!(error instanceof CharsetError)) throw error;
    // A failure's status still means something when its page cannot be read.
    if (status < 400) throw new Lost('service-unreadable', `the body ${error.message}`, true);
  }
  return message;
}

function contentTypeOf(headers: Fields): string {
  return valuesOf(headers['content-type'])[0] ?? 'application/octet-stream';
}
