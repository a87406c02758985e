import type { Database } from '../../state/store/store.js';
import type { EventRow } from '../events/announce.js';

/** Notes a pending delivery of each event for each webhook that wants it. */
export async function oweDeliveries(trx: Database, tenant: string, events: EventRow[]): Promise<void> {
  const webhooks = await trx
    .selectFrom('webhooks')
    .select(['id', 'types'])
    .where((row) => row.and({ tenant, enabled: 1 }))
    .execute();
  const fresh = { tenant, status: 'pending', attempts: 0, created_at: Date.now(), due_at: Date.now() } as const;
  for (const { id: webhook, types } of webhooks) {
    const wanted: string[] | null = types && JSON.parse(types);
    const rows = events
      .filter(({ type }) => wanted?.includes(type) ?? true)
      .map(({ id, position, type }) => ({ ...fresh, webhook, id, position, type }));
    if (rows.length > 0) await trx.insertInto('webhook_deliveries').values(rows).execute();
  }
}

/** The webhooks with a delivery that is due. */
export function findDue(db: Database): Promise<{ tenant: string; id: string }[]> {
  return db
    .selectFrom('webhooks')
    .select(['tenant', 'id'])
    .where(({ exists, selectFrom }) =>
      exists(
        selectFrom('webhook_deliveries')
          .select('webhook')
          .whereRef('webhook', '=', 'webhooks.id')
          .where('due_at', '<=', Date.now()),
      ),
    )
    .execute();
}

const KEPT_MS = 7 * 86_400_000;

export async function dropOldDeliveries(db: Database): Promise<void> {
  await db
    .deleteFrom('webhook_deliveries')
    .where('created_at', '<', Date.now() - KEPT_MS)
    .where('due_at', 'is', null)
    .execute();
}
