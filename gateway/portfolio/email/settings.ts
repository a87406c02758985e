import { CONFIG_TENANT } from '../../access/tenant.js';
import type { SmtpConfig } from '../../config/read-smtp.js';
import type { DeliveryTables } from '../../state/store/schema/deliveries.js';
import type { Database } from '../../state/store/store.js';
import type { EventRow } from '../events/announce.js';
import type { EventType } from '../events/event.js';

export type Alerts = DeliveryTables['email_alerts'];

/** What the addresses in the config hear of, until told otherwise. A user hears nothing unasked. */
const TROUBLE: EventType[] = [
  'domain.removed',
  'domain.expiring',
  'domain.expired',
  'sync.failed',
  'account.needs_attention',
];

/** A sync finds its events one after another, and they belong in one mail. */
const GATHER_MS = 30_000;

export function findAlerts(db: Database, tenant: string): Promise<Alerts | undefined> {
  return db.selectFrom('email_alerts').selectAll().where('tenant', '=', tenant).executeTakeFirst();
}

export function typesOf(tenant: string, alerts: Alerts | undefined): string[] {
  if (alerts?.types) return JSON.parse(alerts.types);
  return tenant === CONFIG_TENANT ? TROUBLE : [];
}

/** Sets a time for the tenant's next mail, if it wants one of these events and has none coming. */
export async function oweMail(smtp: SmtpConfig, trx: Database, tenant: string, events: EventRow[]): Promise<void> {
  const alerts = await findAlerts(trx, tenant);
  const types = typesOf(tenant, alerts);
  const first = events.find(({ type, position }) => position > (alerts?.told ?? 0) && types.includes(type));
  if (!first || alerts?.due_at) return;
  const gathered = Date.now() + Math.min(GATHER_MS, smtp.everyMs);
  const next = { told: first.position - 1, due_at: Math.max(gathered, (alerts?.attempted_at ?? 0) + smtp.everyMs) };
  await trx
    .insertInto('email_alerts')
    .values({ tenant, ...next })
    .onConflict((conflict) => conflict.column('tenant').doUpdateSet(next))
    .execute();
}
