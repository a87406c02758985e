import type { DeliveryTables } from '../../state/store/schema/deliveries.js';
import type { Database } from '../../state/store/store.js';

export type Webhook = DeliveryTables['webhooks'];
export type Delivery = DeliveryTables['webhook_deliveries'];

export function placeOfSecret({ tenant, id }: Pick<Webhook, 'tenant' | 'id'>): string {
  return `webhook ${tenant} ${id}`;
}

export function findWebhook(db: Database, tenant: string, id: string): Promise<Webhook | undefined> {
  return db
    .selectFrom('webhooks')
    .selectAll()
    .where((row) => row.and({ tenant, id }))
    .executeTakeFirst();
}

export async function removeWebhook(db: Database, tenant: string, id: string): Promise<void> {
  await db
    .deleteFrom('webhooks')
    .where((row) => row.and({ tenant, id }))
    .execute();
  await db
    .deleteFrom('webhook_deliveries')
    .where((row) => row.and({ tenant, webhook: id }))
    .execute();
}

/** Only if it still has the URL that said so. */
export async function turnOff(db: Database, { tenant, id, url }: Webhook): Promise<void> {
  await db
    .updateTable('webhooks')
    .set({ enabled: 0 })
    .where((row) => row.and({ tenant, id, url }))
    .execute();
}
