import { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import type { Limits } from '../config/config.js';
import type { TlsConfig } from '../config/read-tls.js';
import { closeIdleConnections } from './idle-connections.js';
import { QuietRequest } from './quiet-request.js';
import { createServer } from './server.js';
import { ROUNDS, SlowClients } from './slow-clients.js';
import { endHandshakesOnClose, httpEventOf, isSecure } from './tls.js';
import type { Traffic } from './traffic.js';

const ROUTED = ['request', 'upgrade'];

/** A server that keeps its socket and its connections while its router is replaced. */
export class Port {
  /** It has no routes of its own. */
  readonly app: FastifyInstance;
  #router?: FastifyInstance;

  constructor(traffic: Traffic, logger: Logger, { clientTimeMs }: Limits, tls?: TlsConfig) {
    this.app = createServer(traffic, logger, {
      ...tls,
      IncomingMessage: QuietRequest,
      handshakeTimeout: clientTimeMs,
      headersTimeout: Math.ceil(clientTimeMs),
      connectionsCheckingInterval: Math.ceil(clientTimeMs / ROUNDS),
      // A file may take as long as it keeps moving.
      requestTimeout: 0,
    });
    const { server } = this.app;
    const slow = new SlowClients(clientTimeMs, logger);
    server.on(httpEventOf(server), (socket) => slow.watch(socket));
    const stopClosingIdle = closeIdleConnections(server);
    this.app.addHook('onClose', async () => {
      slow.close();
      stopClosingIdle();
    });
    if (tls) endHandshakesOnClose(this.app);
    // Only for what comes round `app.server`: an injected request, or one to the second address of "localhost".
    this.app.addHook('onRequest', ({ raw }, reply) => {
      reply.hijack();
      if (raw.socket instanceof Socket) slow.watch(raw.socket);
      this.#router?.routing(raw, reply.raw);
    });
  }

  /** For the connections that come from now on. A plain port stays plain. */
  certify(tls: TlsConfig): void {
    const { server } = this.app;
    if (isSecure(server)) server.setSecureContext(tls);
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
