import { CONFIG_TENANT } from '../../access/tenant.js';
import type { Events } from '../events/events.js';
import type { Context, Feature, RouteHandler } from '../feature.js';
import { repeat } from '../repeat.js';
import type { AlertRoutes } from './routes.js';
import { oweMail } from './settings.js';

const JOB = 'mail-alerts';

export function createEmailAlerts(context: Context, events: Events): Feature {
  const { config, parts, logger } = context;
  const { store, jobs } = parts;
  const { smtp } = config;

  /** No request can name an address. */
  const addressesOf = async (tenant: string): Promise<string[]> => {
    if (tenant === CONFIG_TENANT) return smtp?.to ?? [];
    const users = await (await store.open()).selectFrom('users').select('email').where('id', '=', tenant).execute();
    return users.map(({ email }) => email);
  };
  const route =
    (name: keyof AlertRoutes): RouteHandler =>
    async (request) =>
      (await import('./routes.js')).createRoutes(context, addressesOf)[name](request);

  const queueDue = async (): Promise<void> => {
    const due = (await store.open()).selectFrom('email_alerts').select('tenant').where('due_at', '<=', Date.now());
    for (const { tenant } of await due.orderBy('due_at').limit(100).execute()) await jobs.add(JOB, tenant, tenant);
  };
  const queuer = smtp && repeat('queueing mail', Math.min(5000, smtp.everyMs), queueDue, logger);
  if (smtp) {
    events.addOutlet({ accept: (trx, tenant, rows) => oweMail(smtp, trx, tenant, rows) });
    jobs.define<string>(JOB, {
      concurrency: 2,
      retryMs: [smtp.everyMs],
      run: async (tenant) => (await import('./send-due.js')).sendDue(context, smtp, tenant, await addressesOf(tenant)),
    });
  }

  return {
    routes: {
      'GET /v1/email-alerts': route('read'),
      'PUT /v1/email-alerts': route('choose'),
      'POST /v1/email-alerts/test': route('test'),
    },
    start: queuer?.start,
    close: queuer?.close,
    async forgetTenant(tenant) {
      await (await store.open()).deleteFrom('email_alerts').where('tenant', '=', tenant).execute();
    },
  };
}
