import type { IncomingMessage } from 'node:http';
import { posix } from 'node:path';
import type { FastifyInstance } from 'fastify';

/**
 * Routes a request as if its empty, `.` and `..` segments were resolved, so that a carelessly built path reaches a wider
 * call: a write to a whole type or zone, or the cancellation of the domain. The log and faults see the path as sent.
 */
export function resolveLoosePaths(app: FastifyInstance): void {
  const asSent = new WeakMap<IncomingMessage, string | undefined>();
  app.server.prependListener('request', (raw) => {
    asSent.set(raw, raw.url);
    raw.url = raw.url?.replace(/^[^?]+/, (path) => posix.resolve('/', path.replace(/%2e/gi, '.')));
  });
  app.addHook('onRequest', async ({ raw }) => {
    raw.url = asSent.get(raw);
  });
}
