import type { Database } from '../../state/store/store.js';
import type { Tenants } from '../accounts/tenants.js';
import { HOUR, MINUTE } from '../times.js';
import type { Owner, SyncContext } from './context.js';
import { addJob, enrol } from './states.js';

/** The schedule keeps no more jobs waiting than this, so that a sync which someone asks for is never far back. */
const BACKLOG = 32;
/** A job that has not ended its turn by then may have been lost, and is added again. */
const LOST_MS = 10 * MINUTE;
const TICK_MS = 5000;
const ENROL_AT_ONCE = 200;

export interface Schedule {
  /** Says that a job has ended, so that there may be room for another. */
  nudge(): void;
  close(): Promise<void>;
}

/** Every node runs it. Jobs have the same ids on all, so an account that is due is still synced once. */
export function startSchedule(context: SyncContext, tenants: Tenants, everyMs: number): Schedule {
  let closed = false;
  let ticking: Promise<void> | undefined;
  let enrolledAt = 0;

  const enrolAll = async (db: Database): Promise<void> => {
    const owners: Owner[] = [];
    for await (const { tenant, key } of tenants.everyAccount()) {
      if (closed) return;
      if (owners.push({ tenant, account_key: key }) === ENROL_AT_ONCE) await enrol(db, owners.splice(0));
    }
    await enrol(db, owners);
    enrolledAt = Date.now();
    // The period has been shortened.
    await db
      .updateTable('syncs')
      .set({ due_at: enrolledAt })
      .where('due_at', '>', enrolledAt + everyMs + MINUTE)
      .execute();
  };

  const queueDue = async (db: Database): Promise<void> => {
    const now = Date.now();
    const { queued } = await db
      .selectFrom('syncs')
      .select((row) => row.fn.countAll().as('queued'))
      .where('queued_at', '>', now - LOST_MS)
      .where('started_at', 'is', null)
      .executeTakeFirstOrThrow();
    if (Number(queued) > BACKLOG / 2) return;
    const due = await db
      .selectFrom('syncs')
      .select(['tenant', 'account_key', 'turn'])
      .where('due_at', '<=', now)
      // The sum keeps the database on the index of due times.
      .where((row) => row(row('queued_at', '+', 0), '<=', now - LOST_MS))
      .orderBy('due_at')
      .limit(BACKLOG - Number(queued))
      .execute();
    if (due.length === 0) return;
    await db
      .updateTable('syncs')
      .set({ queued_at: now })
      .where((row) => row.or(due.map((job) => row.and(job))))
      .execute();
    for (const job of due) await addJob(context, job);
  };

  const tick = async (): Promise<void> => {
    const db = await context.parts.store.open();
    if (Date.now() - enrolledAt > Math.max(everyMs, HOUR)) await enrolAll(db);
    if (!closed) await queueDue(db);
  };

  const nudge = (): void => {
    if (closed) return;
    ticking ??= tick()
      .catch((error) => context.logger.warn({ reason: String(error) }, 'syncs could not be scheduled'))
      .finally(() => (ticking = undefined));
  };

  const timer = setInterval(nudge, Math.min(everyMs / 4, TICK_MS)).unref();
  nudge();
  return {
    nudge,
    async close() {
      closed = true;
      clearInterval(timer);
      await ticking;
    },
  };
}
