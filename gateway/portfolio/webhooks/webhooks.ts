import type { Vault } from '../../access/vault.js';
import type { Events } from '../events/events.js';
import type { Context, Feature, RouteHandler } from '../feature.js';
import { repeat } from '../repeat.js';
import type { Courier } from './deliver.js';
import { dropOldDeliveries, findDue, oweDeliveries } from './outlet.js';
import type { WebhookRoutes } from './routes.js';

const JOB = 'deliver-webhook';

/**
 * What is owed, and when, stands in the store. A job is only one webhook's turn at sending it: so a lost job loses
 * nothing, and a target that hangs takes one place among those that run.
 */
export function createWebhooks(context: Context, events: Events, vault: Vault): Feature {
  const { parts, logger } = context;
  const { store, jobs } = parts;
  let couriers: Promise<Courier> | undefined;
  let routes: Promise<WebhookRoutes> | undefined;
  const courier = (): Promise<Courier> =>
    (couriers ??= import('./deliver.js').then(({ createCourier }) => createCourier(context, vault)));
  const route =
    (name: keyof WebhookRoutes): RouteHandler =>
    async (request) => {
      routes ??= import('./routes.js').then(async ({ createRoutes }) => createRoutes(context, vault, await courier()));
      return (await routes)[name](request);
    };

  const queueDue = async (): Promise<void> => {
    for (const webhook of await findDue(await store.open())) await jobs.add(JOB, webhook.id, webhook);
  };
  const queuer = repeat('queueing webhooks', 1000, queueDue, logger);
  const retention = repeat(
    'dropping old deliveries',
    3_600_000,
    async () => dropOldDeliveries(await store.open()),
    logger,
  );
  events.addOutlet({ accept: oweDeliveries, accepted: queuer.wake });
  jobs.define<{ tenant: string; id: string }>(JOB, {
    concurrency: 32,
    retryMs: [60_000],
    run: async ({ tenant, id }, { signal }) => (await courier()).deliverDue(tenant, id, signal),
  });

  return {
    routes: {
      'GET /v1/webhooks': route('list'),
      'POST /v1/webhooks': route('create'),
      'GET /v1/webhooks/{id}': route('read'),
      'PATCH /v1/webhooks/{id}': route('change'),
      'DELETE /v1/webhooks/{id}': route('remove'),
      'POST /v1/webhooks/{id}/test': route('test'),
      'GET /v1/webhooks/{id}/deliveries': route('deliveries'),
    },
    start() {
      queuer.start();
      retention.start();
    },
    close: async () => void (await Promise.all([queuer.close(), retention.close()])),
    async forgetTenant(tenant) {
      const db = await store.open();
      for (const table of ['webhooks', 'webhook_deliveries'] as const)
        await db.deleteFrom(table).where('tenant', '=', tenant).execute();
    },
  };
}
