import { createKeys } from '../access/keys.js';
import { buildEdition, type Edition, type Lasting, type Project } from '../edition.js';
import type { Port } from '../server/port.js';
import { JobRelay } from './job-relay.js';
import { refuseUnreloadable } from './restart-needs.js';

export interface Prepared {
  /** Cannot fail. Every request that arrives from now on gets the new Plan. */
  commit(): void;
}

/** The edition that serves, and those before it for as long as they have work. */
export class Editions {
  readonly #lasting: Lasting;
  readonly #ports: Port[];
  readonly #jobs: JobRelay;
  readonly #living = new Set<Edition>();
  #current?: Edition;
  #started = false;
  #stopping = false;

  constructor(lasting: Lasting, ports: Port[]) {
    this.#lasting = lasting;
    this.#ports = ports;
    this.#jobs = new JobRelay(lasting.parts.jobs);
  }

  get current(): Edition | undefined {
    return this.#current;
  }

  async prepare(project: Project): Promise<Prepared> {
    if (this.#current) refuseUnreloadable(this.#current, project);
    const next = await buildEdition(project, this.#lasting);
    return {
      commit: () => {
        if (this.#stopping) return;
        this.serve(next);
        this.#lasting.logger.info({ routes: next.plan.routes.length }, 'reloaded');
      },
    };
  }

  /** All in one turn of the event loop, so that a request or a job has one edition from its start to its end. */
  serve(next: Edition): void {
    const old = this.#current;
    this.#current = next;
    for (const [index, router] of next.routers.entries()) this.#ports[index]?.routeBy(router);
    if (old && next.config.tls) for (const port of this.#ports) port.certify(next.config.tls);
    const idle = Promise.all([this.#lasting.traffic.changeShift(next.redact), this.#jobs.handOver(next.jobKinds)]);
    // A socket or a job looks its key up again and again, and must find one gone that the config has lost.
    for (const { parts } of this.#living) parts.keys = createKeys(next.config.keys, parts.configTenant);
    this.#living.add(next);
    if (this.#started) this.#startPortfolio();
    if (old)
      this.#retire(old, next, idle).catch((error) =>
        this.#lasting.logger.error({ reason: String(error) }, 'an old Plan was not let go'),
      );
  }

  /** Begins the work in the background. */
  start(): void {
    this.#started = true;
    this.#startPortfolio();
  }

  /** Ends the work in the background and the sockets, as the drain begins. */
  async stop(): Promise<void> {
    this.#stopping = true;
    const portfolios = [...this.#living].map(({ portfolio }) => portfolio?.close());
    await Promise.all([this.#lasting.parts.jobs.close(), ...portfolios]);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#living].map(({ sandbox }) => sandbox()?.close()));
  }

  #startPortfolio(): void {
    const portfolio = this.#current?.portfolio;
    if (!portfolio) return;
    const { parts, logger } = this.#lasting;
    Promise.all([parts.jobs.start(), portfolio.start()]).catch((error) =>
      logger.error({ reason: String(error) }, 'the portfolio did not start'),
    );
  }

  async #retire(old: Edition, next: Edition, idle: Promise<unknown>): Promise<void> {
    const freed = idle.then(() => Promise.all([old.sandbox()?.release(), forgetUnwatched(old, next)]));
    await Promise.all([freed, old.portfolio?.retire(), forgetUnwatched(old, next)]);
    // Only its `close` can end a process that has such a thread.
    if (!old.sandbox()?.wrecked) this.#living.delete(old);
    this.#lasting.logger.debug('an old Plan was let go');
  }
}

/** The old edition's writes evict nothing at a service for which it had no cache. */
async function forgetUnwatched(old: Edition, { parts }: Edition): Promise<void> {
  for (const { key, service } of parts.configTenant.accounts) {
    if (parts.cachedServices.has(service.name) && !old.parts.cachedServices.has(service.name))
      await parts.cache.evict({ account: key }, 0);
  }
}
