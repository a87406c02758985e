import { once } from 'node:events';
import { type IncomingMessage, request, type Server } from 'node:http';
import type { Socket } from 'node:net';
import { duplexPair } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { Fields } from '../message/message.js';

export interface Question {
  method: string;
  /** The path and the query. */
  url: string;
  /** Names are lower case. */
  headers: Fields;
  body?: Buffer;
}

export interface Answer {
  status: number;
  headers: Fields;
  body: Buffer;
}

/** Why HTTP cannot carry this header, in words that follow its name. */
export function headerFault(name: string, value: string): string | undefined {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) return 'is not a possible name of a header';
  return /^[\t -~\x80-\xff]*$/.test(value) ? undefined : 'holds a character that no header can carry';
}

/** Speaks HTTP to a server over a pair of streams, so that a request takes every step that one from a socket does. */
export async function sendInMemory(server: Server, { method, url, headers, body }: Question): Promise<Answer> {
  const [near, far] = duplexPair();
  far.once('close', () => setImmediate(() => near.destroy()));
  server.emit('connection', Object.assign(far, { remoteAddress: '127.0.0.1' }));
  // As a browser does, it encodes what may not stand in a request line.
  const path = url.replace(/[^!-~]+/g, (text) => Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&'));
  try {
    const sent = request({
      method,
      path,
      headers: { ...headers, ...(body && { 'content-length': body.length }) },
      createConnection: () => near as Socket,
    });
    const [response] = (await once(sent.end(body), 'response')) as [IncomingMessage];
    // An early answer leaves a part of the body unwritten.
    sent.on('error', () => {});
    return { status: response.statusCode ?? 0, headers: response.headers as Fields, body: await buffer(response) };
  } catch (error) {
    throw new BrokenAnswer(`The gateway broke off its answer (${(error as Error).message}).`);
  } finally {
    near.destroy();
    far.destroy();
  }
}

/** A file that was on its way to the caller could not be finished. */
export class BrokenAnswer extends Error {}
