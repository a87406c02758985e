import { createHmac } from 'node:crypto';
import type { Caller } from '../../access/keys.js';
import type { BulkJobRow } from '../../state/store/schema/bulk.js';
import type { Events } from '../events/events.js';
import type { Context } from '../feature.js';
import type { Callers } from '../users/callers.js';
import type { JobRows } from './job-rows.js';
import { progressOf } from './view.js';

/** What bulk jobs are made from. */
export interface Bulk extends Context {
  callers: Callers;
  events: Events;
}

export const KIND = 'bulk';

/** A job is in the queue as one short turn at a time, each of which goes to the back. So all jobs advance together. */
export type Turn = Pick<BulkJobRow, 'tenant' | 'id' | 'turn'>;

export function queueTurn({ parts }: Context, { tenant, id, turn }: Turn, delayMs = 0): Promise<void> {
  return parts.jobs.add(KIND, `${id} ${turn}`, { tenant, id, turn }, { delayMs });
}

/** A key of the config's is revoked by giving its name another value. */
export function proofOf({ secret }: Caller, jobId: string): string {
  return createHmac('sha256', secret).update(`bulk ${jobId}`).digest('hex');
}

/** Ends the job if it is over, and tells the sockets how far it is. */
export async function report({ events }: Bulk, rows: JobRows): Promise<void> {
  await rows.settle();
  const job = await rows.read();
  if (job) await events.push(job.tenant, { type: 'bulk-progress', ...progressOf(job, await rows.counts()) });
}
