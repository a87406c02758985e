import type { Caller } from '../../access/keys.js';
import { Problem } from '../../problems.js';
import type { BulkJobRow } from '../../state/store/schema/bulk.js';
import type { Database } from '../../state/store/store.js';
import type { RouteAnswer, RouteRequest } from '../feature.js';
import { readPage } from '../paging.js';
import { type Bulk, report } from './bulk.js';
import { type Action, mayMakeAny, readableActions } from './change.js';
import { countItems, JobRows, noCounts } from './job-rows.js';
import { showItem, showJob } from './view.js';

export async function listJobs({ parts }: Bulk, request: RouteRequest): Promise<RouteAnswer> {
  const { limit, offset, answer } = readPage(request);
  const db = await parts.store.open();
  const jobs = visibleTo(request.caller(), db);
  const { total } = await jobs.select(({ fn }) => fn.countAll().as('total')).executeTakeFirstOrThrow();
  const newestFirst = jobs.selectAll().orderBy('created_at', 'desc').orderBy('id', 'desc');
  const rows = await newestFirst.limit(limit).offset(offset).execute();
  const ids = rows.map(({ id }) => id);
  const counts = await countItems(db, request.tenant().id, ids);
  const shown = rows.map((job) => showJob(job, counts.get(job.id) ?? noCounts(), request.visit.scene.root));
  return answer(shown, total);
}

export async function readJob({ parts }: Bulk, request: RouteRequest): Promise<RouteAnswer> {
  const db = await parts.store.open();
  const job = await findJob(db, request);
  const items = await new JobRows(db, job).items();
  const counts = noCounts();
  for (const { status } of items) counts[status]++;
  return { status: 200, body: { ...showJob(job, counts, request.visit.scene.root), items: items.map(showItem) } };
}

export async function cancelJob(bulk: Bulk, request: RouteRequest): Promise<RouteAnswer> {
  const db = await bulk.parts.store.open();
  const job = await findJob(db, request);
  const caller = request.caller();
  if (job.caller !== caller.id && !mayMakeAny(caller, job.action as Action)) {
    throw new Problem('forbidden', "Cancelling another caller's job takes the scope to make its change to any domain.");
  }
  const rows = new JobRows(db, job);
  await rows.cancel();
  await report(bulk, rows);
  return readJob(bulk, request);
}

async function findJob(db: Database, request: RouteRequest): Promise<BulkJobRow> {
  const { id = '' } = request.params;
  const job = await visibleTo(request.caller(), db).selectAll().where('id', '=', id).executeTakeFirst();
  if (!job) throw new Problem('not-found', 'There is no such job.');
  return job;
}

/** A caller's own job holds only answers that were given to that caller. */
function visibleTo(caller: Caller, db: Database) {
  const actions = readableActions(caller);
  return db
    .selectFrom('bulk_jobs')
    .where('tenant', '=', caller.tenant.id)
    .where((row) => row.or([row('caller', '=', caller.id), ...actions.map((action) => row('action', '=', action))]));
}
