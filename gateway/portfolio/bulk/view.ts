import type { BulkItemRow, BulkJobRow } from '../../state/store/schema/bulk.js';
import { timeOf } from '../times.js';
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
    created_at: timeOf(job.created_at),
    finished_at: timeOf(job.finished_at),
    href: `${root}/bulk/${job.id}`,
  };
}

export function showItem({ domain, account, status, retry_at, result, error }: BulkItemRow): Record<string, unknown> {
  return {
    domain,
    account,
    status,
    retry_at: status === 'queued' && retry_at > 0 ? timeOf(retry_at) : null,
    result: JSON.parse(result ?? 'null'),
    error: JSON.parse(error ?? 'null'),
  };
}
