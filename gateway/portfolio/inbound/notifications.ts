import type { Message } from '../../message/message.js';
import { unreadable } from '../../pipeline/outcome.js';
import type { Database } from '../../state/store/store.js';
import type { Account } from '../../upstream/accounts.js';
import type { EventData } from '../events/event.js';
import type { Events } from '../events/events.js';
import { isStorable } from '../read-input.js';

/** `Notification` in spec/lib/registry.raml, before the account and the link are added. */
export type Notification = EventData['operation.finished'] & { id: string; created_at: string | null };

/** What a vendor's binding of `GET /v1/notifications` answered. */
export function readNotifications({ body = '[]' }: Message): Notification[] {
  const items: (Record<string, unknown> | null)[] = [JSON.parse(body)].flat();
  return items.map((item) => {
    const text = (name: string): string | null => {
      const value = item?.[name];
      return typeof value === 'string' || typeof value === 'number' ? String(value).slice(0, 2000) : null;
    };
    const id = text('id');
    if (!id || !isStorable(id)) throw unreadable('a notification with no id');
    return {
      ...{ id, operation: text('operation'), command: text('command'), status: text('status') ?? 'pending' },
      ...{ name: text('name'), vendor_code: text('vendor_code'), message: text('message') },
      created_at: text('created_at'),
    };
  });
}

/** Stores it with its event, both or neither. Seeing it again changes nothing. */
export function keep(db: Database, events: Events, account: Account, notification: Notification): Promise<void> {
  const { key: account_key, tenant } = account;
  const { id, created_at: _, ...data } = notification;
  const fresh = { item: JSON.stringify(notification), stored_at: Date.now(), acknowledged: 0, dismissed: 0 } as const;
  return db.transaction().execute(async (trx) => {
    const isNew = await trx
      .insertInto('notifications')
      .values({ account_key, tenant, id, ...fresh })
      // A vendor may use an id again.
      .onConflict((conflict) =>
        conflict.columns(['account_key', 'id']).doUpdateSet(fresh).where('notifications.item', '!=', fresh.item),
      )
      .returning('id')
      .executeTakeFirst();
    if (!isNew || data.status === 'pending') return;
    const domain = /^[\w-]+(?:\.[\w-]+)+$/.exec(data.name ?? '')?.[0];
    // A sync may see the same order end, in the list of domains.
    const once = data.operation ?? undefined;
    await events.emit(tenant, { type: 'operation.finished', account: account.id, domain, data, once }, trx);
  });
}

/** Those that the user has not deleted, oldest first. */
export async function listKept(db: Database, { key, tenant }: Account): Promise<Notification[]> {
  const rows = await db
    .selectFrom('notifications')
    .selectAll()
    .where((row) => row.and({ tenant, account_key: key, dismissed: 0 }))
    .execute();
  rows.sort((a, b) => a.stored_at - b.stored_at || a.id.localeCompare(b.id, 'en', { numeric: true }));
  return rows.map(({ item }) => JSON.parse(item));
}
