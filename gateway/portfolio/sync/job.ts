import type { Selectable, Updateable } from 'kysely';
import type { SyncTables } from '../../state/store/schema/sync.js';
import type { Database } from '../../state/store/store.js';
import type { Tenants } from '../accounts/tenants.js';
import { DAY, MINUTE } from '../times.js';
import type { SyncContext, SyncRun } from './context.js';
import { Pause } from './read.js';
import { nextSlot } from './slots.js';
import { addJob, forget, type SyncError, type SyncJob } from './states.js';
import { type SyncResult, type SyncStep, syncAccount } from './sync-account.js';

type Row = Selectable<SyncTables['syncs']>;

/** A large account then goes to the back of the queue. */
const TURN_MS = 20_000;
const FIRST_RETRY_MS = 5 * MINUTE;

export interface JobSetting {
  tenants: Tenants;
  steps: SyncStep[];
  /** Whether this node does yet what nobody has asked for. */
  isAwake(): boolean;
}

/** One turn of an account's sync. All that it knows is in the account's row, so any node can run it, and run it again. */
export async function runTurn(
  context: SyncContext,
  { tenants, steps, isAwake }: JobSetting,
  job: SyncJob,
  signal: AbortSignal,
): Promise<void> {
  const db = await context.parts.store.open();
  const owner = { tenant: job.tenant, account_key: job.account_key };
  const row = await db
    .selectFrom('syncs')
    .selectAll()
    .where((row) => row.and(owner))
    .executeTakeFirst();
  if (!row) return;
  if (row.turn !== job.turn) {
    // Its node died between ending the turn and adding the next.
    if (row.request || row.started_at) await addJob(context, row);
    return;
  }
  if (!row.request && !isAwake()) {
    const ended = await update(db, job, { turn: job.turn + 1, queued_at: 0 });
    if (ended?.request) await addJob(context, ended);
    return;
  }

  const find = async (): Promise<SyncRun | undefined> => {
    const tenant = await tenants.get(owner.tenant);
    const account = tenant.accounts.find(({ key }) => key === owner.account_key);
    return account && { tenant, account, signal };
  };
  const run = await find();
  if (!run) return passOver(context, db, job);
  const begun = row.started_at ? row : await begin(context, db, row, run);
  if (!begun?.started_at) return;

  const span = { startedAt: begun.started_at, fullAt: begun.full_at, turnEndsAt: Date.now() + TURN_MS };
  const result = await syncAccount(context, run, steps, { ...span, resumed: begun === row }).catch((error) => {
    if (error instanceof Pause) return error;
    throw error;
  });
  // It was deleted meanwhile, and what was stored since then would stay for ever.
  if (!(await find())) return passOver(context, db, job);
  if (!(result instanceof Pause)) return finish(context, db, job, run, result);
  const delayMs = Math.min(result.ms, DAY);
  const paused = await update(db, job, { turn: job.turn + 1, queued_at: Date.now() + delayMs });
  if (paused) await addJob(context, paused, delayMs);
}

/** For an account that is not its tenant's now. One that is stored and cannot be used keeps its copies. */
async function passOver(context: SyncContext, db: Database, job: SyncJob): Promise<void> {
  const owner = { tenant: job.tenant, account_key: job.account_key };
  const stored = db.selectFrom('accounts').select('id');
  if (!(await stored.where((row) => row.and(owner)).executeTakeFirst())) return forget(context, owner);
  const due_at = Date.now() + (context.config.sync.everyMs ?? 0);
  await update(db, job, { turn: job.turn + 1, request: null, started_at: null, queued_at: 0, due_at });
}

/** Undefined if the turn is over: a node that was taken for dead may run it beside the one that took over. */
function update(db: Database, { tenant, account_key, turn }: SyncJob, change: Updateable<SyncTables['syncs']>) {
  return db
    .updateTable('syncs')
    .set(change)
    .where((row) => row.and({ tenant, account_key, turn }))
    .returningAll()
    .executeTakeFirst();
}

/** A retry, or a look out of turn, reads only the lists and the zones that need it. */
async function begin(context: SyncContext, db: Database, row: Row, { account }: SyncRun): Promise<Row | undefined> {
  const { everyMs } = context.config.sync;
  const now = Date.now();
  const isFull = row.request || everyMs === undefined || nextSlot(account.key, everyMs, row.full_at || everyMs) <= now;
  const begun = await update(db, row, {
    started_at: now,
    soon_at: null,
    ...(isFull && { full_at: now }),
    ...(row.request && { request: 'running' }),
  });
  await context.events.push(account.tenant, { type: 'sync-started', account: account.id });
  return begun;
}

async function finish(
  context: SyncContext,
  db: Database,
  job: SyncJob,
  { account }: SyncRun,
  { error, lookAt }: SyncResult,
): Promise<void> {
  const { events, config } = context;
  const now = Date.now();
  const ended = await db.transaction().execute(async (trx) => {
    const row = await update(trx, job, { turn: job.turn + 1 });
    if (!row) return undefined;
    if (error && causeOf(error) !== (row.error && causeOf(JSON.parse(row.error))))
      await events.emit(account.tenant, { type: 'sync.failed', account: account.id, data: error }, trx);
    const again = row.request === 'waiting';
    // Trying refused credentials often gets an account locked.
    const retries = error && error.code !== 'vendor-auth';
    const retryAt = retries ? now + FIRST_RETRY_MS * 2 ** row.failures : Number.POSITIVE_INFINITY;
    const { everyMs } = config.sync;
    const slot = again || everyMs === undefined ? now : nextSlot(account.key, everyMs, row.full_at);
    return update(trx, row, {
      request: again ? 'waiting' : null,
      due_at: Math.min(slot, retryAt, lookAt, row.soon_at ?? slot),
      queued_at: again ? now : 0,
      started_at: null,
      attempted_at: now,
      synced_at: error ? row.synced_at : now,
      error: error ? JSON.stringify(error) : null,
      failures: error ? row.failures + 1 : 0,
    });
  });
  if (!ended) return;
  if (ended.request) await addJob(context, ended);
  await events.push(account.tenant, {
    type: 'sync-completed',
    account: account.id,
    status: error ? 'error' : 'synced',
  });
}

/** One outage shows itself in many ways. */
function causeOf({ code }: SyncError): string {
  return /^service-(?:error|unreachable|unreadable|timeout)$/.test(code) ? 'outage' : code;
}
