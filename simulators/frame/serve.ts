import { setMaxListeners } from 'node:events';
import { type FastifyInstance, type FastifyRequest, fastify } from 'fastify';
import type { RecordedRequest, RunningSimulator } from '../simulator.js';
import { applyFaults } from './apply-faults.js';
import { FaultQueue } from './fault-queue.js';
import { bodyOf, pathOf } from './request.js';

const KEPT_REQUESTS = 2000;
const KEPT_BODY_LENGTH = 256 * 1024;

/**
 * What all simulators share: the loopback port, the request log and the faults.
 * `addVendor` adds the routes, the error handlers, and `preHandler` hooks for checks such as credentials.
 */
export async function serve(
  port: number | undefined,
  addVendor: (app: FastifyInstance) => void,
): Promise<Omit<RunningSimulator, 'credentials' | 'sample'>> {
  const app = fastify({
    bodyLimit: 16 * 1024 * 1024,
    forceCloseConnections: true,
    routerOptions: { maxParamLength: 2048 },
  });
  const requests: RecordedRequest[] = [];
  const faults = new FaultQueue();
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);

  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
  app.addHook('preValidation', async (request) => {
    if (requests.push(record(request)) > KEPT_REQUESTS) requests.shift();
  });
  applyFaults(app, faults, closing.signal);
  addVendor(app);

  const origin = await app.listen({ host: '127.0.0.1', port: port ?? 0 });
  const close = async () => {
    closing.abort();
    app.server.closeAllConnections();
    await app.close();
  };
  return { origin, requests, faults, close };
}

function record(request: FastifyRequest): RecordedRequest {
  return {
    method: request.method,
    path: pathOf(request),
    query: { ...(request.query as RecordedRequest['query']) },
    headers: { ...request.headers },
    body: bodyOf(request).slice(0, KEPT_BODY_LENGTH),
  };
}
