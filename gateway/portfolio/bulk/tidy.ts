import type { Database } from '../../state/store/store.js';
import type { Context } from '../feature.js';
import { queueTurn } from './bulk.js';
import type { JobKey } from './job-rows.js';

const KEPT_MS = 30 * 86_400_000;
const PRUNED_AT_ONCE = 200;

/** Queues the jobs that the queue has lost or given up, and removes old ones. */
export async function tidy(context: Context, signal: AbortSignal): Promise<void> {
  const { store } = context.parts;
  if (!store.exists()) return;
  const db = await store.open();
  const jobs = db.selectFrom('bulk_jobs').select(['tenant', 'id', 'turn']);
  for (const job of await jobs.where('finished_at', 'is', null).execute()) await queueTurn(context, job);
  const old = jobs.where('finished_at', '<', Date.now() - KEPT_MS).limit(PRUNED_AT_ONCE);
  for (const job of await old.execute()) if (!signal.aborted) await removeJobs(db, job);
}

/** One, or with no `id` all of a tenant's. */
export function removeJobs(db: Database, { tenant, id }: Pick<JobKey, 'tenant'> & Partial<JobKey>): Promise<void> {
  return db.transaction().execute(async (trx) => {
    await trx
      .deleteFrom('bulk_items')
      .where((row) => row.and({ tenant, job: id }))
      .execute();
    await trx
      .deleteFrom('bulk_jobs')
      .where((row) => row.and({ tenant, id }))
      .execute();
  });
}
