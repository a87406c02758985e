import { Readable } from 'node:stream';
import type { Limits } from '../config/config.js';
import { valuesOf } from '../message/fields.js';
import { type BodyKind, essence } from '../message/media-type.js';
import type { Fields, Message } from '../message/message.js';
import type { Format } from '../plan/service.js';
import type { Account } from './accounts.js';
import { CharsetError, decodeBody } from './codec.js';
import { decompress, decompressStream, readCodings } from './compression.js';
import { exchange, Lost, type Reading, type WireAnswer, type WireRequest } from './exchange.js';
import { sendable } from './headers.js';
import type { Outbound } from './outbound.js';
import { formatQuery } from './query-string.js';
import { passTrace } from './trace-context.js';
import { WaysOut } from './ways-out.js';
import { decodeAs, encodeRequest } from './wire-format.js';

export interface Upstream {
  /** Gives the answer whatever its status. A discarded body leaves only its `mediaType`. Rejects with `Lost`. */
  send(account: Account, outbound: Outbound): Promise<Message>;
  close(): Promise<void>;
}

type Wanted = ReturnType<Outbound['wants']>;

/** Stands between a finished request and the network, which `send` leads to. */
export type Tap = (
  request: WireRequest,
  call: { account: Account; outbound: Outbound; send(request: WireRequest): Promise<WireAnswer> },
) => Promise<WireAnswer>;

export function createUpstream(limits: Limits, userAgent: string, tap?: Tap): Upstream {
  const waysOut = new WaysOut();

  const send: Upstream['send'] = (account, outbound) => {
    const { method, basePath = account.basePath, path, message, decoding, errand, accept, wants } = outbound;
    const { signature } = account;
    const headers: Fields = sendable(message.headers, { accept, 'user-agent': userAgent, 'x-request-id': errand.id });
    Object.assign(headers, signature.headers);
    if (errand.trace) passTrace(errand.trace, account.outbound, headers);
    const body = encode(outbound, signature.body, headers);
    const query = formatQuery(
      account.service.auth?.query ? { ...message.query, ...signature.query } : message.query,
      outbound.sentQuery,
    );
    let wanted: Wanted = 'discard';

    if (!outbound.safe) errand.unsafeCalls++;
    const request: WireRequest = {
      origin: account.origin,
      path: (basePath + path || '/') + (query && `?${query}`),
      method,
      headers,
      body,
      timeoutMs: account.timeoutMs,
      maxBytes: limits.responseBodyBytes,
      hangup: outbound.hangup,
      reading: (status, contentType): Reading => {
        wanted = decoding ? 'text' : wants(status, essence(contentType));
        return wanted === 'stream' || wanted === 'discard' ? wanted : 'buffer';
      },
    };
    const connections = waysOut.for(account.outbound);
    const answered = tap
      ? tap(request, { account, outbound, send: exchange.bind(undefined, connections) })
      : exchange(connections, request);
    const decoded = answered.then((answer) => decode(answer, wanted, limits.responseBodyBytes));
    return decoding ? decoded.then((text) => asDeclared(text, decoding, limits.nesting)) : decoded;
  };

  return {
    send(account, outbound) {
      try {
        return send(account, outbound);
      } catch (error) {
        return Promise.reject(error);
      }
    },
    close: () => waysOut.close(),
  };
}

/** Gives the body to send, and describes it in `headers`. */
function encode(outbound: Outbound, authFields: Fields, headers: Fields): string | Readable | undefined {
  const { stream } = outbound.message;
  if (stream) {
    headers['content-type'] = stream.contentType;
    if (stream.length !== undefined) headers['content-length'] = stream.length;
    return stream.data;
  }
  const encoded = encodeRequest(outbound, authFields);
  if (encoded) headers['content-type'] = encoded.contentType;
  return encoded?.text;
}

/** The body is now a value, and no longer in the service's media type. */
function asDeclared(message: Message, format: Format, maxDepth: number): Message {
  const text: string = JSON.parse(message.body ?? '""');
  if (format !== 'text' && text.trim() === '') return { ...message, body: undefined, mediaType: undefined };
  const body = decodeAs(format, text, maxDepth);
  return body === undefined
    ? { ...message, mediaType: undefined, garbled: true }
    : { ...message, body, mediaType: undefined };
}

function decode(
  { status, headers, contentType, encoding, body }: WireAnswer,
  wanted: Wanted,
  maxBytes: number,
): Message | Promise<Message> {
  const message: Message = { status, params: {}, query: {}, headers, body: undefined, mediaType: undefined };
  if (body === undefined) return message;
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
  if (codings.length === 0) return withBody(message, body, contentType, wanted as BodyKind);
  return decompress(body, codings, maxBytes).then((bytes) => {
    if (typeof bytes === 'string') throw new Lost('service-unreadable', `the compressed body is ${bytes}`, true);
    return withBody(message, bytes, contentType, wanted as BodyKind);
  });
}

function withBody(message: Message, bytes: Buffer, contentType: string, kind: BodyKind): Message {
  try {
    if (bytes.length > 0) message.body = decodeBody(bytes, contentType, kind);
  } catch (error) {
    if (!(error instanceof CharsetError)) throw error;
    // A failure's status still means something when its page cannot be read.
    if (message.status < 400) throw new Lost('service-unreadable', `the body ${error.message}`, true);
  }
  return message;
}
