import type { FastifyInstance } from 'fastify';
import { createSandbox, type Sandbox } from '../sandbox/sandbox.js';
import { createKeys } from './access/keys.js';
import { createLogRedactor } from './access/log-redactor.js';
import { createRedactor } from './access/redact.js';
import { CONFIG_TENANT } from './access/tenant.js';
import type { Config, ListenerConfig } from './config/config.js';
import { registerDocs } from './docs/docs-routes.js';
import { packageVersion } from './files/package-root.js';
import { Filters } from './message/filter.js';
import { hasPortfolio } from './pipeline/built-in.js';
import { findCachedServices } from './pipeline/cache.js';
import { Directories } from './pipeline/directories.js';
import { createLinks } from './pipeline/links.js';
import { NO_PROBE, type Probe } from './pipeline/probe.js';
import { buildRoute } from './pipeline/route.js';
import { buildServiceCall } from './pipeline/service-call.js';
import { accountsOf, type Parts } from './pipeline/visit.js';
import type { Plan } from './plan/plan.js';
import type { Services } from './portfolio/users/services.js';
import { listen, stop } from './server/lifecycle.js';
import { routesAt } from './server/listeners.js';
import { createLog } from './server/log.js';
import { mountRoute } from './server/mount-route.js';
import { createServer } from './server/server.js';
import { Traffic } from './server/traffic.js';
import { Semaphore } from './state/semaphore.js';
import { createState } from './state/state.js';
import { type Account, blankAccounts, createAccounts } from './upstream/accounts.js';
import type { ServiceCall } from './upstream/outbound.js';
import { createUpstream } from './upstream/upstream.js';

export interface Gateway {
  /** Where it listens. */
  url: string;
  /** Where each of the config's `listeners` does. */
  listeners: string[];
  /** For whoever runs the gateway. Absent if the Plan has no portfolio. */
  users?: Services;
  /** Takes no more connections, and lets running requests finish within the drain time. */
  close(): Promise<void>;
}

export interface GatewayOptions {
  config: Config;
  plan: Plan;
  /** False for a gateway that lives for one command, which leaves jobs and syncs to the one that serves. */
  background?: boolean;
  /** For `test` and `trace`, which watch the steps, and take the server without opening its port. */
  rehearsal?: { probe: Probe; listen: typeof listen };
}

/** The composition root: makes every part once, builds each route from them, and listens. */
export async function startGateway({ config, plan, background = true, rehearsal }: GatewayOptions): Promise<Gateway> {
  const probe = rehearsal?.probe ?? NO_PROBE;
  const { limits } = config;
  const { logger, flush } = createLog(config.log);
  const accounts = createAccounts(plan.services, config);
  const reachable = hasPortfolio(plan) ? [...accounts, ...blankAccounts(plan.services, config)] : accounts;
  const addresses = reachable.map(({ origin }) => new URL(origin).host);
  const filters = new Filters(plan.types);
  let url = '';
  let sandbox: Sandbox | undefined;
  const usesStore = hasPortfolio(plan) || plan.routes.some(({ idempotent }) => idempotent);
  const role = {
    serving: background,
    usesStore,
    usesJobs: hasPortfolio(plan),
    edition: () => [packageVersion(), plan, config.masterKeys?.[0]],
  };
  const { close: closeState, ...state } = await createState(config, logger, role);
  const configTenant = { id: CONFIG_TENANT, accounts };
  const serviceCalls = new WeakMap<Account, ServiceCall>();
  const publicUrl = (): string => config.publicUrl ?? url;

  const parts: Parts = {
    ...state,
    plan,
    limits,
    filters,
    configTenant,
    publicUrl,
    probe,
    sandbox: () => (sandbox ??= createSandbox(plan, limits)),
    upstream: createUpstream(limits, `raml-bridge/${packageVersion()}`, probe.tap),
    serviceCall(account) {
      const call = serviceCalls.get(account) ?? buildServiceCall(account, parts);
      serviceCalls.set(account, call);
      return call;
    },
    keys: createKeys(config.keys, configTenant),
    cachedServices: findCachedServices(plan),
    flowTurns: new Semaphore(limits.concurrentFlows),
    directories: new Directories(
      (visit) => accountsOf(visit, parts),
      async (path, account) => parts.builtIn?.recall(path, account),
      state.cache,
    ),
    links: createLinks(plan, reachable, filters, publicUrl),
    hideAddresses: createRedactor(addresses),
    routes: new Map(),
  };

  const portfolio = hasPortfolio(plan)
    ? (await import('./portfolio/portfolio.js')).createPortfolio({ config, logger, parts })
    : undefined;
  parts.builtIn = portfolio;

  const redact = createLogRedactor(config, configTenant);
  const traffic = new Traffic(logger, portfolio ? (...line) => portfolio.redact(redact(...line)) : redact);
  for (const route of plan.routes)
    parts.routes.set(`${route.method} ${route.path}`, {
      route,
      handler: probe.route(route, buildRoute(route, parts), parts),
    });

  const apps: FastifyInstance[] = [];
  const serve = async (listener?: ListenerConfig): Promise<FastifyInstance> => {
    const app = createServer(traffic, logger);
    apps.push(app);
    for (const { route, handler } of routesAt(listener, config, parts)) {
      mountRoute(app, route, handler, traffic, route.method === 'GET' && !parts.routes.has(`HEAD ${route.path}`));
    }
    await app.register(async (builtIn) => {
      traffic.watch(builtIn);
      builtIn.get('/healthz', () => ({ status: 'ok' }));
      if (listener) return;
      registerDocs(builtIn, plan, publicUrl);
      portfolio?.mount(builtIn);
    });
    return app;
  };

  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    const [drained] = await Promise.all([stop(apps, traffic, limits.drainTimeMs), portfolio?.close()]);
    if (!drained) logger.warn('requests were still running after the drain time');
    await Promise.all([parts.upstream.close(), sandbox?.close(), closeState()]);
    flush();
  };

  const listeners: string[] = [];
  try {
    if (usesStore && state.store.exists()) {
      await state.store.open();
      await portfolio?.check();
    }
    url = await (rehearsal?.listen ?? listen)(await serve(), config.listen);
    for (const [index, listener] of config.listeners.entries())
      listeners.push(await listen(await serve(listener), listener, `listeners[${index}]`));
  } catch (error) {
    await close();
    throw error;
  }
  logger.info({ url, routes: plan.routes.length, ...(listeners.length > 0 && { listeners }) }, 'listening');
  if (background)
    portfolio?.start().catch((error) => logger.error({ reason: String(error) }, 'the portfolio did not start'));
  return { url, listeners, users: portfolio?.users, close: () => (closing ??= close()) };
}
