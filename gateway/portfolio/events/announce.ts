import { setImmediate as breathe } from 'node:timers/promises';
import type { EventTables } from '../../state/store/schema/events.js';
import type { Database } from '../../state/store/store.js';

export type EventRow = EventTables['events'];

/** A way in which events leave the gateway. */
export interface Outlet {
  /** Notes what it owes for these events, in the transaction that marks them as announced. So it gets each exactly once. */
  accept?(trx: Database, tenant: string, events: EventRow[]): Promise<void>;
  /** Follows the commit, unless the node dies first. */
  accepted?(tenant: string, events: EventRow[]): void | Promise<void>;
}

const BATCH = 200;

/**
 * Hands stored events to the outlets, whichever node stored them. `woken` are tenants whose events may still be in an
 * open transaction, which the lock on their stream then waits for.
 */
export async function announce(db: Database, woken: string[], outlets: Outlet[], signal: AbortSignal): Promise<void> {
  let tenants = woken;
  do {
    const behind = db.selectFrom('event_streams').select('tenant').whereRef('announced', '<', 'latest');
    const turn = new Set([...tenants, ...(await behind.limit(1000).execute()).map(({ tenant }) => tenant)]);
    tenants = [];
    for (const tenant of turn) {
      if (signal.aborted) return;
      const events = await db.transaction().execute((trx) => takeBatch(trx, tenant, outlets));
      for (const outlet of events.length > 0 ? outlets : []) await outlet.accepted?.(tenant, events);
      if (events.length === BATCH) tenants.push(tenant);
      // SQLite's promises never give way to the network.
      await breathe();
    }
  } while (tenants.length > 0);
}

async function takeBatch(trx: Database, tenant: string, outlets: Outlet[]): Promise<EventRow[]> {
  const locked = await lockStream(trx, tenant);
  if (!locked || locked.announced >= locked.latest) return [];
  const events = await trx
    .selectFrom('events')
    .selectAll()
    .where('tenant', '=', tenant)
    .where('position', '>', locked.announced)
    .orderBy('position')
    .limit(BATCH)
    .execute();
  for (const outlet of events.length > 0 ? outlets : []) await outlet.accept?.(trx, tenant, events);
  const announced = events[BATCH - 1]?.position ?? locked.latest;
  await trx.updateTable('event_streams').set({ announced }).where('tenant', '=', tenant).execute();
  return events;
}

/** Until the commit, none of the tenant's events is added or announced. */
export function lockStream(trx: Database, tenant: string): Promise<EventTables['event_streams'] | undefined> {
  return trx
    .updateTable('event_streams')
    .set({ tenant })
    .where('tenant', '=', tenant)
    .returningAll()
    .executeTakeFirst();
}
