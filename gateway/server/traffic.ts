import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { LogRedactor } from '../access/log-redactor.js';
import type { Fields } from '../message/message.js';
import { finalProblem } from '../pipeline/outcome.js';
import type { Errand } from '../pipeline/visit.js';
import type { Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import { Hangup } from '../upstream/hangup.js';
import type { Log } from './log.js';
import { closeWithSocket } from './pipelining.js';
import { dropUnreadBody, sendProblem } from './reply.js';
import { logRequest } from './request-line.js';

/** A route of the Plan's, or one of the gateway's own. */
export type Served = Pick<Route, 'path' | 'errorText'> & { method: string };

/** Hears of each request as it ends. */
export type Observer = (route: Served | undefined, status: number, ms: number) => void;

const IPV4_IN_IPV6 = '::ffff:';

/** The requests that arrived under one Plan. */
interface Shift {
  redact: LogRedactor;
  running: number;
  ended?(): void;
}

/** What every request has in common: an id, a problem document if it fails, one log line, and a place in the drain. */
export class Traffic {
  readonly #log: Log;
  readonly #most: number;
  readonly #observe?: Observer;
  #shift: Shift = { redact: (text) => text, running: 0 };
  /** A count, because a Set that changes this often would carry every request into the old generation. */
  #running = 0;
  #drained?: () => void;

  constructor(log: Log, most: number, observe?: Observer) {
    this.#log = log;
    this.#most = most;
    this.#observe = observe;
  }

  get running(): number {
    return this.#running;
  }

  /** Requests from now on are another Plan's. Resolves once the last one's have finished. */
  changeShift(redact: LogRedactor): Promise<void> {
    const old = this.#shift;
    this.#shift = { redact, running: 0 };
    return new Promise((resolve) => {
      old.ended = resolve;
      if (old.running === 0) resolve();
    });
  }

  /** `work` writes the response. It may outlast a caller who hangs up, and the drain waits for it even then. */
  async serve(
    request: IncomingMessage,
    response: ServerResponse,
    work: (errand: Errand) => unknown,
    route?: Served,
  ): Promise<void> {
    const started = performance.now();
    const hangup = new Hangup();
    // Node takes the socket off a request whose stream has failed.
    const { socket } = request;
    const address = addressOf(socket);
    const errand: Errand = { id: randomUUID(), address, hangup, calls: 0, unsafeCalls: 0, committed: false, notes: [] };
    // It is over when both the work and the response are: the last bytes may be slow to leave.
    let parts = 2;
    const shift = this.#shift;
    const leave = (): void => {
      if (--parts > 0) return;
      if (--shift.running === 0) shift.ended?.();
      if (--this.#running === 0) this.#drained?.();
    };
    shift.running++;
    this.#running++;
    if (!response.socket) closeWithSocket(response, socket);
    // Also after a complete answer, so that a service's stream which nobody took is let go.
    response.on('close', () => {
      hangup.trigger();
      leave();
    });

    let problem: Problem | undefined;
    try {
      await work(errand);
    } catch (error) {
      problem = problemOf(error, errand, response);
      if (response.headersSent) response.destroy();
      else sendProblem(response, problem, errand.id, this.headersFor(errand), route?.errorText);
    }
    dropUnreadBody(request, socket);
    const ms = performance.now() - started;
    const status = problem?.status ?? response.statusCode;
    logRequest(this.#log, { request, errand, status, problem, ms }, shift.redact);
    this.#observe?.(route, status, ms);
    leave();
  }

  /** For the start of a `work` that may be shed. */
  refuseOverload(): void {
    if (this.#running <= this.#most) return;
    const reason = `limits.concurrentRequests (${this.#most}) is reached`;
    throw new Problem('busy', 'The gateway has too many requests at the moment. Nothing was done.', { reason });
  }

  /** The headers that every answer has. */
  headersFor({ id }: Errand): Fields {
    return this.#drained ? { 'x-request-id': id, connection: 'close' } : { 'x-request-id': id };
  }

  /** Gives ids and log lines to ordinary Fastify routes. */
  watch(app: FastifyInstance): void {
    app.addHook('onRequest', ({ raw, routeOptions }, reply, next) => {
      const work = (errand: Errand): Promise<unknown> => {
        reply.headers(this.headersFor(errand));
        return once(reply.raw, 'close');
      };
      void this.serve(raw, reply.raw, work, { method: raw.method ?? '', path: routeOptions.url ?? '' });
      next();
    });
  }

  /** Resolves once nothing is running. From now on each answer closes its connection. */
  drain(): Promise<void> {
    return new Promise((resolve) => {
      this.#drained = resolve;
      if (this.#running === 0) resolve();
    });
  }
}

function addressOf({ remoteAddress = '' }: Socket): string {
  return remoteAddress.startsWith(IPV4_IN_IPV6) ? remoteAddress.slice(IPV4_IN_IPV6.length) : remoteAddress;
}

function problemOf(error: unknown, errand: Errand, response: ServerResponse): Problem {
  if (response.headersSent && errand.hangup.happened && !(error instanceof Problem)) {
    return new Problem('caller-gone', 'The caller hung up.', { reason: String(error) });
  }
  return finalProblem(error, errand);
}
