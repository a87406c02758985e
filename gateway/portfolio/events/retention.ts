import { setImmediate as breathe } from 'node:timers/promises';
import type { EventsConfig } from '../../config/read-events.js';
import type { Database } from '../../state/store/store.js';
import { DAY } from '../times.js';

/** Longer than a year, so that no yearly event comes twice. */
const MARK_DAYS = 400;
const BATCH = 5000;

/** Drops each tenant's oldest events. One that is not announced yet stays. */
export async function dropOldEvents(db: Database, config: EventsConfig, signal: AbortSignal): Promise<void> {
  const old = await db
    .selectFrom('events')
    .select(({ fn }) => ['tenant', fn.max('position').as('position')])
    .where('at', '<', oldestKept(config))
    .groupBy('tenant')
    .execute();
  const tooOld = new Map(old.map(({ tenant, position }) => [tenant, position]));
  const streams = await db.selectFrom('event_streams').selectAll().execute();

  for (const { tenant, latest, announced, dropped } of streams) {
    const last = Math.min(announced, Math.max(tooOld.get(tenant) ?? 0, latest - config.keepCount));
    for (let done = dropped; done < last && !signal.aborted; done += BATCH) {
      await dropUpTo(db, tenant, Math.min(last, done + BATCH));
      await breathe();
    }
  }
  await db
    .deleteFrom('event_marks')
    .where('at', '<', Date.now() - MARK_DAYS * DAY)
    .execute();
}

export function oldestKept({ keepDays }: EventsConfig): number {
  return Date.now() - keepDays * DAY;
}

function dropUpTo(db: Database, tenant: string, dropped: number): Promise<void> {
  return db.transaction().execute(async (trx) => {
    await trx
      .updateTable('event_streams')
      .set({ dropped })
      .where('tenant', '=', tenant)
      .where('dropped', '<', dropped)
      .execute();
    await trx.deleteFrom('events').where('tenant', '=', tenant).where('position', '<=', dropped).execute();
  });
}

/** All of a tenant's events, or those of one of its accounts. */
export async function forgetEvents(db: Database, whose: { tenant: string; account?: string }): Promise<void> {
  for (const table of ['events', 'event_marks'] as const)
    await db
      .deleteFrom(table)
      .where((row) => row.and(whose))
      .execute();
  if (whose.account === undefined) await db.deleteFrom('event_streams').where('tenant', '=', whose.tenant).execute();
}
