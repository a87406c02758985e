import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { createServer } from './server.js';
import type { Traffic } from './traffic.js';

const ROUTED = ['request', 'upgrade'];

/** A server that keeps its socket and its connections while its router is replaced. */
export class Port {
  /** It has no routes of its own. */
  readonly app: FastifyInstance;
  #router?: FastifyInstance;

  constructor(traffic: Traffic, logger: Logger) {
    this.app = createServer(traffic, logger);
    // Only for what comes round `app.server`: an injected request, or one to the second address of "localhost".
    this.app.addHook('onRequest', ({ raw }, reply) => {
      reply.hijack();
      this.#router?.routing(raw, reply.raw);
    });
  }

  /** Node then calls the router itself, so that a request pays nothing for this. */
  routeBy(router: FastifyInstance): void {
    const { server } = this.app;
    this.#router = router;
    for (const event of ROUTED) {
      server.removeAllListeners(event);
      for (const listener of router.server.listeners(event)) server.on(event, listener as () => void);
    }
  }
}
