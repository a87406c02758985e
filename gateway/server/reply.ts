import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { JSON_TYPE } from '../message/body-stage.js';
import { documentedBody, documentedResponse } from '../message/documented.js';
import { bodyKind } from '../message/media-type.js';
import type { Fields, Message } from '../message/message.js';
import type { Route } from '../plan/route.js';
import type { Problem } from '../problems.js';
import { encodeBody } from '../upstream/codec.js';
import { sendable } from '../upstream/headers.js';

/** Writes a whitelisted message. It gives a promise only for a stream, which rejects if that breaks off. */
export function sendMessage(
  response: ServerResponse,
  message: Message,
  route: Route,
  own: Fields,
): Promise<void> | undefined {
  const { status, body, stream, mediaType = 'application/json' } = message;
  const headers = sendable(message.headers, own);
  if (stream) {
    headers['content-type'] = stream.contentType;
    if (stream.length !== undefined) headers['content-length'] = stream.length;
    response.writeHead(status, headers);
    if (response.req.method !== 'HEAD') return pipeline(stream.data, response);
    stream.data.destroy();
    response.end();
  } else if (body !== undefined) {
    headers['content-type'] = contentType(route, status, mediaType);
    send(response, status, headers, encodeBody(body, bodyKind(mediaType)));
  } else {
    if (status !== 204 && status !== 304 && route.method !== 'HEAD') headers['content-length'] = '0';
    response.writeHead(status, headers).end();
  }
  return undefined;
}

export function sendProblem(
  response: ServerResponse,
  problem: Problem,
  requestId: string,
  own: Fields,
  texts?: Route['errorText'],
): void {
  const text = texts?.[problem.status] ?? texts?.default;
  const type = text === undefined ? 'application/problem+json' : 'text/plain; charset=utf-8';
  const headers: Fields = { ...own, ...problem.headers, 'content-type': type };
  if (problem.status === 429 || problem.status === 503) headers['retry-after'] ??= '1';
  send(response, problem.status, headers, text ?? problem.document(requestId));
}

const LINGER_MS = 5000;

/**
 * Reads on for a while after an early answer. Closing at once would reset the connection, and many clients
 * would then report a broken pipe in place of the answer.
 */
export function dropUnreadBody(request: IncomingMessage, socket: Socket): void {
  if (request.complete && request.readableLength === 0) return;
  // An injected request's socket is a stand-in with no methods.
  const timer = setTimeout(() => request.complete || socket.destroy?.(), LINGER_MS).unref();
  request.once('close', () => clearTimeout(timer));
  request.unpipe();
  request.removeAllListeners('readable');
  request.resume();
}

export function send(response: ServerResponse, status: number, headers: Fields, text: string): void {
  const length = Buffer.byteLength(text);
  headers['content-length'] = String(length);
  response.writeHead(status, headers);
  // Node writes the headers in a string's encoding, and Latin-1 is right for both only if the body is ASCII.
  if (length !== text.length) return void response.end(Buffer.from(text));
  // `end(text)` would send an empty chunk after it, and two chunks take a slower way to the socket than one.
  response.cork();
  response.write(text, 'latin1');
  response.uncork();
  response.end();
}

/** A media type that is documented with parameters is sent exactly so, except that text always names its charset. */
function contentType({ responses }: Route, status: number, mediaType: string): string {
  const documented = documentedBody(documentedResponse(responses, status)?.bodies ?? [], mediaType)?.mediaType;
  if (documented === JSON_TYPE) return 'application/json; charset=utf-8';
  const kind = bodyKind(mediaType);
  if (!documented?.includes(';')) return kind === 'binary' ? mediaType : `${mediaType}; charset=utf-8`;
  return kind === 'text' ? `${documented}; charset=utf-8` : documented;
}
