import type { FastifyInstance } from 'fastify';
import { createMasterKeys } from '../access/master-keys.js';
import { createVault } from '../access/vault.js';
import { createDashboard } from '../dashboard/dashboard.js';
import type { BuiltIn } from '../pipeline/built-in.js';
import { StartError } from '../start-error.js';
import { createAccountsFeature } from './accounts/feature.js';
import { type AccountName, createTenants } from './accounts/tenants.js';
import { answerWith } from './answer-route.js';
import { createAudit } from './audit/feature.js';
import { createBulk } from './bulk/feature.js';
import { createEmailAlerts } from './email/email-alerts.js';
import { createEvents } from './events/events.js';
import { createExports } from './exports/feature.js';
import type { Context, Feature } from './feature.js';
import { createCallbacks } from './inbound/callbacks.js';
import { createQueues } from './inbound/queues.js';
import { createSocket } from './socket/socket.js';
import { createSyncs } from './sync/syncs.js';
import { Callers } from './users/callers.js';
import type { Services } from './users/services.js';
import { createUsers, type Users } from './users/users.js';
import { createWebhooks } from './webhooks/webhooks.js';

export interface Portfolio extends BuiltIn {
  users: Services;
  mount(app: FastifyInstance): void;
  redact(text: string): string;
  check(): Promise<void>;
  start(): Promise<void>;
  /** Closes each feature once it holds no connection. */
  retire(): Promise<void>;
  close(): Promise<void>;
}

/** Makes each feature once, with the others that it needs. */
function createFeatures(
  context: Context,
  forget: (tenantId: string) => Promise<void>,
  forgetAccount: (account: AccountName) => Promise<void>,
): [Users, ...Feature[]] {
  const events = createEvents(context);
  const vault = createVault(context.parts.store, createMasterKeys(context.config));
  const tenants = createTenants(context, vault);
  const callers = new Callers(context.parts, tenants, vault);
  const users = createUsers(context, { callers, vault, forget });
  const syncs = createSyncs(context, tenants, events);
  return [
    users,
    events,
    syncs,
    createAccountsFeature(context, { vault, tenants, events, syncs, forget: forgetAccount }),
    createSocket(context, events, callers),
    createWebhooks(context, events, vault),
    createEmailAlerts(context, events),
    createCallbacks(context, tenants, syncs),
    createQueues(context, events, tenants, syncs),
    createAudit(context),
    createBulk({ ...context, callers, events }),
    createExports(context),
    createDashboard(),
  ];
}

export function createPortfolio(context: Context): Portfolio {
  const features = createFeatures(
    context,
    async (tenantId) => {
      for (const feature of features) await feature.forgetTenant?.(tenantId);
    },
    async (account) => {
      for (const feature of features) await feature.forgetAccount?.(account);
    },
  );
  const handlers = new Map(features.flatMap(({ routes = {} }) => Object.entries(routes)));

  return {
    users: features[0].services,
    answer({ method, path }) {
      const handler = handlers.get(`${method} ${path}`);
      if (!handler) throw new StartError(`${method} ${path} is bound to the portfolio, which has no such route.`);
      return answerWith(handler);
    },
    async identify(...request) {
      for (const { identify } of features) {
        const caller = await identify?.(...request);
        if (caller) return caller;
      }
      return undefined;
    },
    around: (route, account, next) =>
      features.reduce((step, { around }) => around?.(route, account, step) ?? step, next),
    recall: async (path, account) => features.find(({ recall }) => recall)?.recall?.(path, account),
    custody: features.find(({ custody }) => custody)?.custody,
    watch: (route, next) => features.reduce((step, { watch }) => watch?.(route, step) ?? step, next),
    mount(app) {
      for (const feature of features) feature.mount?.(app);
    },
    redact: (text) => features.reduce((rest, { redact }) => redact?.(rest) ?? rest, text),
    async check() {
      for (const feature of features) await feature.check?.();
    },
    async start() {
      await Promise.all(features.map((feature) => feature.start?.()));
    },
    async retire() {
      await Promise.all(
        features.map(async (feature) => {
          await feature.linger?.();
          await feature.close?.();
        }),
      );
    },
    async close() {
      await Promise.all(features.map((feature) => feature.close?.()));
    },
  };
}
