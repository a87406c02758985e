import type { FastifyInstance } from 'fastify';
import type { Parts } from '../pipeline/parts.js';
import type { Errand } from '../pipeline/visit.js';
import { send } from './reply.js';
import type { Traffic } from './traffic.js';

const PATH = '/readyz';

/** Anyone may ask, so those who ask at once share one check. Call it after the spec's routes, which may have the path. */
export function mountReadiness(app: FastifyInstance, traffic: Traffic, { checkServers }: Parts): void {
  const method = (['GET', 'HEAD'] as const).filter((each) => !app.hasRoute({ method: each, url: PATH }));
  if (!method.includes('GET')) return;
  let checking: Promise<unknown> | undefined;

  app.route({
    method,
    url: PATH,
    exposeHeadRoute: false,
    onRequest({ raw }, reply) {
      reply.hijack();
      const work = async (errand: Errand): Promise<void> => {
        checking ??= checkServers().finally(() => (checking = undefined));
        await checking;
        const headers = { ...traffic.headersFor(errand), 'content-type': 'application/json; charset=utf-8' };
        send(reply.raw, 200, headers, '{"status":"ready"}');
      };
      void traffic.serve(raw, reply.raw, work, { method: 'GET', path: PATH });
    },
    handler() {},
  });
}
