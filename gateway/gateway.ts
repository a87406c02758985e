import { join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { createSandbox, type Sandbox } from '../sandbox/sandbox.js';
import { createKeys } from './access/keys.js';
import { createRedactor } from './access/redact.js';
import type { Config, ListenerConfig } from './config/config.js';
import { registerDocs } from './docs/docs-routes.js';
import { packageVersion } from './files/package-root.js';
import { Filters } from './message/filter.js';
import { findCachedServices } from './pipeline/cache.js';
import { Directories } from './pipeline/directories.js';
import { createLinks } from './pipeline/links.js';
import { buildRoute } from './pipeline/route.js';
import { buildServiceCall } from './pipeline/service-call.js';
import type { Parts } from './pipeline/visit.js';
import type { Plan } from './plan/plan.js';
import { listen, stop } from './server/lifecycle.js';
import { routesAt } from './server/listeners.js';
import { createLog } from './server/log.js';
import { mountRoute } from './server/mount-route.js';
import { createServer } from './server/server.js';
import { Traffic } from './server/traffic.js';
import { createMemoryCache } from './state/cache.js';
import { createMemoryLocks } from './state/locks.js';
import { createMemoryRateLimits } from './state/rate-limits.js';
import { Semaphore } from './state/semaphore.js';
import { openSqliteStore } from './state/store/sqlite.js';
import type { Store } from './state/store/store.js';
import { type Account, createAccounts } from './upstream/accounts.js';
import type { ServiceCall } from './upstream/outbound.js';
import { createUpstream } from './upstream/upstream.js';

export interface Gateway {
  /** Where it listens. */
  url: string;
  /** Where each of the config's `listeners` does. */
  listeners: string[];
  /** Takes no more connections, and lets running requests finish within the drain time. */
  close(): Promise<void>;
}

/** A shorter credential, such as a login, is an ordinary word in most paths. What a service quotes of it is taken out anyway. */
const SHORTEST_SECRET = 8;

/** The composition root: makes every part once, builds each route from them, and listens. */
export async function startGateway({ config, plan }: { config: Config; plan: Plan }): Promise<Gateway> {
  const { limits } = config;
  const { logger, flush } = createLog(config.log);
  const accounts = createAccounts(plan.services, config);
  const secrets = [...accounts.flatMap((account) => account.secrets), ...config.keys.map(({ key }) => key)];
  const addresses = accounts.map(({ origin }) => new URL(origin).host);
  const filters = new Filters(plan.types);
  let url = '';
  let sandbox: Sandbox | undefined;
  let store: Store | undefined;
  const serviceCalls = new Map<Account, ServiceCall>();
  const publicUrl = (): string => config.publicUrl ?? url;

  const parts: Parts = {
    plan,
    limits,
    filters,
    accounts,
    publicUrl,
    sandbox: () => (sandbox ??= createSandbox(plan, limits)),
    upstream: createUpstream(limits, `raml-bridge/${packageVersion()}`),
    serviceCall(account) {
      const call = serviceCalls.get(account) ?? buildServiceCall(account, parts);
      serviceCalls.set(account, call);
      return call;
    },
    keys: createKeys(config.keys),
    locks: createMemoryLocks(limits.serviceTimeMs),
    cache: createMemoryCache(),
    cachedServices: findCachedServices(plan),
    rateLimits: createMemoryRateLimits(),
    store: () => (store ??= openSqliteStore(join(config.dataDir, 'store.sqlite'))),
    flowTurns: new Semaphore(limits.concurrentFlows),
    directories: new Directories(),
    links: createLinks(plan, accounts, filters, publicUrl),
    hideAddresses: createRedactor(addresses),
    routes: new Map(),
  };

  const traffic = new Traffic(logger, createRedactor(secrets.filter((secret) => secret.length >= SHORTEST_SECRET)));
  for (const route of plan.routes)
    parts.routes.set(`${route.method} ${route.path}`, { route, handler: buildRoute(route, parts) });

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
      if (!listener) registerDocs(builtIn, plan, publicUrl);
    });
    return app;
  };

  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    if (!(await stop(apps, traffic, limits.drainTimeMs)))
      logger.warn('requests were still running after the drain time');
    await Promise.all([parts.upstream.close(), sandbox?.close(), store?.close()]);
    flush();
  };

  const listeners: string[] = [];
  try {
    url = await listen(await serve(), config.listen);
    for (const [index, listener] of config.listeners.entries())
      listeners.push(await listen(await serve(listener), listener, `listeners[${index}]`));
  } catch (error) {
    await close();
    throw error;
  }
  logger.info({ url, routes: plan.routes.length, ...(listeners.length > 0 && { listeners }) }, 'listening');
  return { url, listeners, close: () => (closing ??= close()) };
}
