import type { Caller } from '../../access/keys.js';
import { Problem } from '../../problems.js';
import type { BulkItemRow, BulkJobRow } from '../../state/store/schema/bulk.js';
import type { Database } from '../../state/store/store.js';
import { tooOften } from '../allowance.js';
import type { RouteAnswer, RouteRequest } from '../feature.js';
import { orderedId } from '../ordered-id.js';
import { type Bulk, proofOf, queueTurn } from './bulk.js';
import { type Change, type Money, mayRenew } from './change.js';
import { noCounts } from './job-rows.js';
import { type KnownExpiry, knownExpiries } from './renewed-since.js';
import { showItem, showJob } from './view.js';

/** Fewer than the turns that one node runs at once, so that no tenant can take them all. */
const MOST_UNFINISHED = 5;
const MOST_NAMED = 10;

interface Target {
  name: string;
  account?: string;
  max_price?: Money;
}

export async function submit(bulk: Bulk, request: RouteRequest): Promise<RouteAnswer> {
  const { domains, ...change } = request.body as Change & { domains: Target[] };
  const caller = request.caller();
  const { errand, scene } = request.visit;
  const id = orderedId();
  const tenant = caller.tenant.id;
  const job: BulkJobRow = {
    id,
    tenant,
    caller: caller.id,
    caller_proof: proofOf(caller, id),
    address: errand.address,
    action: change.action,
    change: JSON.stringify(change),
    dry_run: request.query.dry_run === 'true' ? 1 : 0,
    cancelled: 0,
    turn: 0,
    created_at: Date.now(),
    finished_at: null,
  };
  const expiryOf = change.action === 'renew' ? await knownExpiries(bulk.parts, caller.tenant) : () => null;
  const items = domains.map((target, place) => toItem(job, target, place, expiryOf));

  const db = await bulk.parts.store.open();
  await bulk.parts.locks.withLock(JSON.stringify(['bulk', tenant]), async () => {
    await refuseTooMany(db, tenant);
    if (job.action === 'renew' && !job.dry_run) await refuseSecondRenewal(db, caller, domains);
    // A commit whose answer is lost may have been made, so from here on the request's Idempotency-Key stays used.
    errand.committed = true;
    errand.unsafeCalls++;
    await db.transaction().execute(async (trx) => {
      await trx.insertInto('bulk_jobs').values(job).execute();
      await trx.insertInto('bulk_items').values(items).execute();
    });
  });
  // The job is stored, and `tidy` will queue it.
  await queueTurn(bulk, job).catch((error) => errand.notes.push(`the job was not queued yet: ${error}`));

  const shown = showJob(job, { ...noCounts(), queued: items.length }, scene.root);
  return { status: 202, body: { ...shown, items: items.map(showItem) } };
}

function toItem({ tenant, id }: BulkJobRow, target: Target, place: number, expiryOf: KnownExpiry): BulkItemRow {
  const { name, account, max_price } = target;
  const about = {
    domain: name,
    account: account ?? null,
    max_price: max_price ? JSON.stringify(max_price) : null,
    known_expiry: expiryOf(name, account),
  };
  return { tenant, job: id, place, ...about, status: 'queued', waits: 0, retry_at: 0, result: null, error: null };
}

function unfinished(db: Database, tenant: string) {
  return db.selectFrom('bulk_jobs').select('id').where('tenant', '=', tenant).where('finished_at', 'is', null);
}

async function refuseTooMany(db: Database, tenant: string): Promise<void> {
  if ((await unfinished(db, tenant).execute()).length < MOST_UNFINISHED) return;
  const detail = `${MOST_UNFINISHED} jobs are not finished. Wait for one of them, or cancel one.`;
  throw tooOften(detail, 5000);
}

/** A second click, or a retry with no Idempotency-Key. A key hears only of the domains that it could renew. */
async function refuseSecondRenewal(db: Database, caller: Caller, targets: Target[]): Promise<void> {
  const tenant = caller.tenant.id;
  const rows = await db
    .selectFrom('bulk_items')
    .select('domain')
    .where('tenant', '=', tenant)
    .where('job', 'in', unfinished(db, tenant).where('action', '=', 'renew').where('dry_run', '=', 0))
    .where('status', 'not in', ['failed', 'cancelled'])
    .execute();
  const taken = new Set(rows.map(({ domain }) => domain));
  const names = targets.map(({ name }) => name).filter((name) => taken.has(name) && mayRenew(caller, name));
  if (names.length === 0) return;
  const listed = names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ' and others' : '');
  throw new Problem('conflict', `A job that is not finished already renews ${listed}. No job was started.`);
}
