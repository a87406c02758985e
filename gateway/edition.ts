import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { createSandbox, type Sandbox } from '../sandbox/sandbox.js';
import { createCallerLimit } from './access/caller-limits.js';
import { createKeys } from './access/keys.js';
import { createLogRedactor, type LogRedactor } from './access/log-redactor.js';
import { createRedactor } from './access/redact.js';
import { CONFIG_TENANT } from './access/tenant.js';
import type { Config, ListenerConfig } from './config/config.js';
import { registerDocs } from './docs/docs-routes.js';
import { Filters } from './message/filter.js';
import { hasPortfolio } from './pipeline/built-in.js';
import { findCachedServices } from './pipeline/cache.js';
import { Directories } from './pipeline/directories.js';
import { createLinks } from './pipeline/links.js';
import type { LastingParts, Parts } from './pipeline/parts.js';
import { handlerOf } from './pipeline/route.js';
import { buildServiceCall } from './pipeline/service-call.js';
import { accountsOf } from './pipeline/visit.js';
import type { Plan } from './plan/plan.js';
import type { Portfolio } from './portfolio/portfolio.js';
import type { JobKinds } from './reload/job-relay.js';
import { ownCache } from './reload/own-cache.js';
import { routesAt } from './server/listeners.js';
import { mountRoutes } from './server/mount-route.js';
import { mountReadiness } from './server/readiness.js';
import { createRouter } from './server/server.js';
import type { Traffic } from './server/traffic.js';
import { type Account, blankAccounts, createAccounts } from './upstream/accounts.js';
import type { ServiceCall } from './upstream/outbound.js';

export interface Project {
  config: Config;
  plan: Plan;
}

/** What the gateway makes once, and every edition shares. */
export interface Lasting {
  parts: LastingParts;
  logger: Logger;
  traffic: Traffic;
  startedAt: number;
}

/** All that is made from one Plan. A reload builds the next beside it, so building one must start nothing. */
export interface Edition extends Project {
  parts: Parts;
  portfolio?: Portfolio;
  /** The main port's, then one for each of the config's `listeners`. */
  routers: FastifyInstance[];
  jobKinds: JobKinds;
  redact: LogRedactor;
  /** Undefined while no script has asked for one. */
  sandbox(): Sandbox | undefined;
}

export async function buildEdition({ config, plan }: Project, lasting: Lasting): Promise<Edition> {
  const { logger, traffic, startedAt } = lasting;
  const { limits, probe, publicUrl } = lasting.parts;
  const accounts = createAccounts(plan.services, config);
  const reachable = hasPortfolio(plan) ? [...accounts, ...blankAccounts(plan.services, config)] : accounts;
  const addresses = reachable.map(({ origin }) => new URL(origin).host);
  const filters = new Filters(plan.types);
  const configTenant = { id: CONFIG_TENANT, accounts };
  const serviceCalls = new WeakMap<Account, ServiceCall>();
  const jobKinds: JobKinds = new Map();
  let sandbox: Sandbox | undefined;

  const parts: Parts = {
    ...lasting.parts,
    cache: ownCache(lasting.parts.cache, config, plan),
    jobs: { ...lasting.parts.jobs, define: (kind, definition) => void jobKinds.set(kind, definition) },
    plan,
    filters,
    configTenant,
    sandbox: () => (sandbox ??= createSandbox(plan, limits)),
    serviceCall(account) {
      const call = serviceCalls.get(account) ?? buildServiceCall(account, parts);
      serviceCalls.set(account, call);
      return call;
    },
    keys: createKeys(config.keys, configTenant),
    limitCaller: createCallerLimit(config, lasting.parts.rateLimits),
    cachedServices: findCachedServices(plan),
    directories: new Directories(
      (visit) => accountsOf(visit, parts),
      async (path, account) => parts.builtIn?.recall(path, account),
      lasting.parts.cache,
    ),
    links: createLinks(plan, reachable, filters, publicUrl),
    hideAddresses: createRedactor(addresses),
    routes: new Map(),
  };

  const portfolio = hasPortfolio(plan)
    ? (await import('./portfolio/portfolio.js')).createPortfolio({ config, logger, parts, startedAt })
    : undefined;
  parts.builtIn = portfolio;
  // Now, so that a sandbox that does not load stops the start.
  if (plan.scripts.length > 0) parts.sandbox();

  for (const route of plan.routes)
    parts.routes.set(`${route.method} ${route.path}`, {
      route,
      handler: probe.route(route, handlerOf(route, parts), parts),
    });

  const routerFor = async (listener?: ListenerConfig): Promise<FastifyInstance> => {
    const app = createRouter(traffic, logger, listener?.key === undefined ? config.cors : undefined);
    mountRoutes(app, routesAt(listener, config, parts), traffic);
    mountReadiness(app, traffic, parts);
    await app.register(async (builtIn) => {
      traffic.watch(builtIn);
      builtIn.get('/healthz', () => ({ status: 'ok' }));
      if (listener) return;
      registerDocs(builtIn, plan, publicUrl);
      portfolio?.mount(builtIn);
    });
    await app.ready();
    return app;
  };

  const redact = createLogRedactor(config, configTenant);
  return {
    config,
    plan,
    parts,
    portfolio,
    routers: await Promise.all([undefined, ...config.listeners].map(routerFor)),
    jobKinds,
    redact: portfolio ? (...line) => portfolio.redact(redact(...line)) : redact,
    sandbox: () => sandbox,
  };
}
