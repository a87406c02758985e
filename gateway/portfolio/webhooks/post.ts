import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { request as http } from 'node:http';
import { request as https } from 'node:https';
import type { LookupFunction } from 'node:net';
import type { WebhooksConfig } from '../../config/read-events.js';
import { addressIn, NOT_PUBLIC, targetGuard } from './targets.js';

export interface Attempt {
  response_status: number | null;
  /** Null if it was delivered. Never anything that the target wrote. */
  error: string | null;
}

export type Post = (url: string, headers: Record<string, string>, body: string, stop?: AbortSignal) => Promise<Attempt>;

const REFUSED = `The URL ${NOT_PUBLIC}.`;

/**
 * Sends one request to a URL that a user chose. The name is looked up once, by the connection itself, so that what was
 * checked is what is reached. No redirect is followed and no body is read. It rejects only if `stop` aborts.
 */
export function createPost(
  { allow, timeoutMs }: WebhooksConfig,
  resolve = (name: string): Promise<LookupAddress[]> => lookup(name, { all: true }),
): Post {
  const mayReach = targetGuard(allow);
  const guardedLookup: LookupFunction = (name, options, done) => {
    resolve(name).then(
      (answers) => {
        const usable = answers.filter(({ address }) => mayReach(address));
        const [first] = usable;
        if (!first) done(new Error(REFUSED), []);
        else if (options.all) done(null, usable);
        else done(null, first.address, first.family);
      },
      (error) => done(error, []),
    );
  };

  return (text, headers, body, stop) =>
    new Promise((settle, reject) => {
      const fail = (error: string): void => settle({ response_status: null, error });
      const url = new URL(text);
      const address = addressIn(url);
      if (address && !mayReach(address)) return fail(REFUSED);

      const send = url.protocol === 'https:' ? https : http;
      const request = send(url, { method: 'POST', headers, agent: false, lookup: guardedLookup, signal: stop });
      const timer = setTimeout(() => {
        fail(`There was no answer within ${timeoutMs / 1000} s.`);
        request.destroy();
      }, timeoutMs);
      request.on('response', ({ statusCode: status = 0 }) => {
        settle({ response_status: status, error: judge(status) });
        request.destroy();
      });
      request.on('error', (error: NodeJS.ErrnoException) => {
        if (stop?.aborted) reject(error);
        else fail(error.message === REFUSED ? REFUSED : `The connection failed (${error.code ?? error.name}).`);
      });
      request.on('close', () => {
        clearTimeout(timer);
        fail('The connection ended with no answer.');
      });
      request.end(body);
    });
}

function judge(status: number): string | null {
  if (status >= 200 && status < 300) return null;
  return `It answered ${status}.${status >= 300 && status < 400 ? ' Redirects are not followed.' : ''}`;
}
