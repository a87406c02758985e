import type { RequestListener } from 'node:http';
import type { FastifyInstance } from 'fastify';
import type { Config } from './config/config.js';
import { buildEdition, type Project } from './edition.js';
import { packageVersion } from './files/package-root.js';
import type { MetricsListener } from './metrics/listener.js';
import type { Meter } from './metrics/meter.js';
import { hasPortfolio } from './pipeline/built-in.js';
import type { LastingParts } from './pipeline/parts.js';
import { NO_PROBE, type Probe } from './pipeline/probe.js';
import type { Services } from './portfolio/users/services.js';
import { Editions, type Prepared } from './reload/editions.js';
import { usesStore } from './reload/restart-needs.js';
import { listen, stop } from './server/lifecycle.js';
import { createLog } from './server/log.js';
import { Port } from './server/port.js';
import { Traffic } from './server/traffic.js';
import { Semaphore } from './state/semaphore.js';
import { createState } from './state/state.js';
import { createMemoryTokenStores } from './upstream/token-store.js';
import { createUpstream } from './upstream/upstream.js';

export interface Gateway {
  /** Where it listens. */
  url: string;
  /** Where each of the config's `listeners` does. */
  listeners: string[];
  /** Where Prometheus scrapes. */
  metricsUrl?: string;
  readMetrics?: Meter['read'];
  /** For whoever runs the gateway. Absent if the Plan has no portfolio. */
  readonly users?: Services;
  /** Serves a request as the main port does, for a `host`. */
  route: RequestListener;
  /** Builds another Plan beside the one that serves. If it rejects, or is never committed, nothing has changed. */
  prepare(project: Project): Promise<Prepared>;
  /** Takes no more connections, and lets running requests finish within the drain time. */
  close(): Promise<void>;
}

export interface GatewayOptions extends Project {
  /** False for a gateway that lives for one command, which leaves jobs and syncs to the one that serves. */
  background?: boolean;
  /** One of `--workers`, whose primary has the port for metrics. */
  worker?: boolean;
  /** For `test` and `trace`, which watch the steps, and take the server without opening its port. */
  rehearsal?: { probe: Probe; listen(app: FastifyInstance, address: Config['listen']): Promise<string> };
  /** Another server, which takes the main port's place. `url` says where it serves the gateway. */
  host?: { url(): string };
}

/** The composition root: makes once what outlasts a reload, builds the Plan's edition from that, and listens. */
export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const { config, plan, background = true, worker, rehearsal, host } = options;
  // A gateway that lives for one command talks only to that command.
  const { tls, metrics }: Partial<Config> = background && !rehearsal ? config : {};
  const meter: Meter | undefined = metrics && (await import('./metrics/meter.js')).createMeter(() => traffic.running);
  const probe = rehearsal?.probe ?? meter?.probe ?? NO_PROBE;
  const { limits } = config;
  const log = createLog(config.log);
  const { logger } = log;
  let url = '';
  const role = {
    serving: background,
    usesStore: usesStore(plan),
    usesJobs: hasPortfolio(plan),
    edition: () => [packageVersion(), config.masterKeys?.[0]],
  };
  const { close: closeState, ...state } = await createState(config, logger, role);

  const parts: LastingParts = {
    ...state,
    limits,
    probe,
    publicUrl: () => config.publicUrl ?? host?.url() ?? url,
    upstream: createUpstream(limits, `raml-bridge/${packageVersion()}`, probe.tap),
    tokensOf: createMemoryTokenStores(),
    flowTurns: new Semaphore(limits.concurrentFlows),
  };
  const traffic = new Traffic(log, limits.concurrentRequests, meter?.observe);
  const lasting = { parts, logger, traffic, startedAt: performance.now() };
  const main = new Port(traffic, logger, limits, tls);
  const others = config.listeners.map((listener) => ({
    listener,
    port: new Port(traffic, logger, limits, listener.plain ? undefined : tls),
  }));
  const ports = [main, ...others.map(({ port }) => port)];
  const editions = new Editions(lasting, ports);

  let scraped: MetricsListener | undefined;
  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    const apps = ports.map(({ app }) => app);
    const [drained] = await Promise.all([stop(apps, traffic, limits.drainTimeMs), editions.stop()]);
    if (!drained) logger.warn('requests were still running after the drain time');
    scraped?.close();
    await Promise.all([parts.upstream.close(), editions.close(), closeState()]);
    log.flush();
  };

  const listeners: string[] = [];
  try {
    editions.serve(await buildEdition({ config, plan }, lasting));
    if (role.usesStore && state.store.exists()) {
      await state.store.open();
      await editions.current?.portfolio?.check();
    }
    if (!host) url = await (rehearsal?.listen ?? listen)(main.app, config.listen);
    for (const [index, { listener, port }] of others.entries())
      listeners.push(await listen(port.app, listener, `listeners[${index}]`));
    if (metrics && meter && !worker)
      scraped = await (await import('./metrics/listener.js')).serveMetrics(metrics, async () => [await meter.read()]);
  } catch (error) {
    await close();
    throw error;
  }
  const served = { routes: plan.routes.length, ...(listeners.length > 0 && { listeners }), metrics: scraped?.url };
  logger.info(host ? served : { url, ...served }, host ? 'registered' : 'listening');
  if (background) editions.start();
  return {
    url,
    listeners,
    metricsUrl: scraped?.url,
    readMetrics: meter?.read,
    get users() {
      return editions.current?.portfolio?.users;
    },
    route: (request, response) => editions.current?.routers[0]?.routing(request, response),
    prepare: (project) => editions.prepare(project),
    close: () => (closing ??= close()),
  };
}
