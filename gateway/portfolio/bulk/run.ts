import type { Caller } from '../../access/keys.js';
import { Problem } from '../../problems.js';
import type { BulkItemRow, BulkJobRow } from '../../state/store/schema/bulk.js';
import { attempt } from './attempt.js';
import { type Bulk, proofOf, queueTurn, report, type Turn } from './bulk.js';
import { errorOf, JobRows } from './job-rows.js';

const TURN_MS = 1000;
const ITEMS_AT_ONCE = 4;
const LONGEST_BACKOFF_MS = 15 * 60_000;
const LONGEST_WAIT_MS = 24 * 3_600_000;
/** About a day, if the vendor names no time. */
const MOST_WAITS = 100;

const INTERRUPTED = new Problem(
  'outcome-unknown',
  'The gateway stopped during this renewal, and did not send it again. Read the domain to see whether it was made.',
);
const REVOKED = new Problem('unauthorized', 'The key or the session that began this job has ended.');

/** It is safe to run twice, also at the same time: an item is taken before it is sent, and a renewal is taken once. */
export async function runTurn(bulk: Bulk, turn: Turn, signal: AbortSignal): Promise<void> {
  const rows = new JobRows(await bulk.parts.store.open(), turn);
  const job = await rows.read();
  if (!job || job.finished_at !== null) return;
  if (job.turn !== turn.turn) return queueTurn(bulk, job);

  // A turn leaves nothing running unless it has died. An idempotency key may be gone by now, so none is relied on.
  const ifDead = spends(job) ? { status: 'outcome-unknown' as const, error: errorOf(INTERRUPTED) } : undefined;
  await rows.move({ status: 'running' }, ifDead ?? { status: 'queued' });

  const deadline = performance.now() + TURN_MS;
  let waitMs: number | undefined;
  do {
    waitMs = await runBatch(bulk, rows);
    await report(bulk, rows);
  } while (waitMs === 0 && performance.now() < deadline && !signal.aborted);

  if (waitMs === undefined) return;
  await rows.endTurn(turn.turn);
  await queueTurn(bulk, { ...turn, turn: turn.turn + 1 }, waitMs);
}

function spends({ action, dry_run }: BulkJobRow): boolean {
  return action === 'renew' && !dry_run;
}

/** Gives the time until there is more to do, or undefined if there never will be. */
async function runBatch(bulk: Bulk, rows: JobRows): Promise<number | undefined> {
  const job = await rows.read();
  if (!job) return undefined;
  if (job.cancelled) return void (await rows.cancel());
  // One purchase at a time, so that a crash leaves at most one in doubt.
  const items = await rows.next(spends(job) ? 1 : ITEMS_AT_ONCE);
  if (!items[0]) return undefined;
  const caller = await bulk.callers.find(job.caller);
  if (!caller || proofOf(caller, job.id) !== job.caller_proof) return void (await rows.cancel(REVOKED));

  const now = Date.now();
  const due = items.filter(({ retry_at }) => retry_at <= now);
  if (due.length === 0) return items[0].retry_at - now;
  const runs = await Promise.allSettled(due.map((item) => runItem(bulk, rows, { caller, job, item })));
  for (const run of runs) if (run.status === 'rejected') throw run.reason;
  // The next items may be at the same vendor.
  return runs.some((run) => run.status === 'fulfilled' && run.value === 'put off') ? TURN_MS : 0;
}

async function runItem(
  { parts, logger }: Bulk,
  rows: JobRows,
  { caller, job, item }: { caller: Caller; job: BulkJobRow; item: BulkItemRow },
): Promise<'put off' | undefined> {
  const { place, waits } = item;
  if (!(await rows.move({ place, status: 'queued' }, { status: 'running' }))) return undefined;
  const { status, result, problem, passing, account = item.account } = await attempt(parts, caller, job, item);

  if (problem && passing && waits < MOST_WAITS) {
    const retry_at = Date.now() + waitAfter(problem, waits);
    await rows.move({ place, status: 'running' }, { status: 'queued', retry_at, waits: waits + 1 });
    if (account !== null && problem.status === 429) await rows.move({ account, status: 'queued' }, { retry_at });
    return 'put off';
  }
  if (problem && problem.status >= 500)
    logger.warn({ job: job.id, domain: item.domain, code: problem.code, reason: problem.reason }, 'a bulk item failed');
  const ended = {
    status,
    account: item.account ?? account,
    result: JSON.stringify(result ?? null),
    error: problem ? errorOf(problem) : null,
  };
  // A node that was only slow has been taken for dead. It still knows best.
  if (!(await rows.move({ place, status: 'running' }, ended)))
    await rows.move({ place, status: 'outcome-unknown' }, ended);
  return undefined;
}

function waitAfter({ headers, extra }: Problem, waits: number): number {
  const askedMs = Number(headers['retry-after'] ?? extra.retry_after) * 1000 || 0;
  return Math.min(Math.max(askedMs, Math.min(1000 * 2 ** waits, LONGEST_BACKOFF_MS)), LONGEST_WAIT_MS);
}
