import type { BulkItemRow, BulkJobRow } from '../../state/store/schema/bulk.js';
import type { Counts } from './job-rows.js';

/** It names no domain and no value, since every socket of the tenant is told. */
export function progressOf({ id, cancelled, finished_at, turn }: BulkJobRow, all: Counts) {
  const { 'outcome-unknown': outcome_unknown, ...counts } = all;
  const total = Object.values(all).reduce((sum, count) => sum + count);
  const waiting = turn === 0 && counts.queued === total;
  return {
    id,
    status: cancelled ? 'cancelled' : finished_at !== null ? 'completed' : waiting ? 'queued' : 'running',
    total,
    done: total - counts.queued - counts.running,
    counts: { ...counts, outcome_unknown },
  };
}

export function showJob(job: BulkJobRow, counts: Counts, root: string): Record<string, unknown> {
  return {
    ...progressOf(job, counts),
    ...JSON.parse(job.change),
    dry_run: job.dry_run === 1,
    created_at: new Date(job.created_at).toISOString(),
    finished_at: job.finished_at === null ? null : new Date(job.finished_at).toISOString(),
    href: `${root}/bulk/${job.id}`,
  };
}

export function showItem({ domain, account, status, retry_at, result, error }: BulkItemRow): Record<string, unknown> {
  return {
    domain,
    account,
    status,
    retry_at: status === 'queued' && retry_at > 0 ? new Date(retry_at).toISOString() : null,
    result: JSON.parse(result ?? 'null'),
    error: JSON.parse(error ?? 'null'),
  };
}
