import type { Caller } from '../../access/keys.js';
import type { Parts } from '../../pipeline/parts.js';
import type { Errand } from '../../pipeline/visit.js';
import { Problem } from '../../problems.js';
import type { BulkItemRow, BulkJobRow, BulkStatus } from '../../state/store/schema/bulk.js';
import { callApi, errandOf } from '../call-api.js';
import { type Change, type Write, writesOf } from './change.js';
import { rehearse } from './rehearse.js';
import { refuseIfRenewed } from './renewed-since.js';

/** How one try at an item came out. With `passing`, it is safe and worthwhile to try again. */
export interface Attempt {
  status: BulkStatus;
  result?: unknown;
  problem?: Problem;
  passing?: boolean;
  account?: string;
}

/** Sends an item through its public routes. It never rejects. */
export async function attempt(parts: Parts, caller: Caller, job: BulkJobRow, item: BulkItemRow): Promise<Attempt> {
  const change: Change = JSON.parse(job.change);
  const writes = writesOf(change, item);
  const results: unknown[] = [];
  const result = (): unknown => (change.action === 'records' && results.length > 0 ? results : results[0]);
  let accepted = false;

  for (const [index, write] of writes.entries()) {
    const errand = { ...errandOf(caller), address: job.address, via: { route: 'POST /v1/bulk', job: job.id } };
    try {
      if (change.action === 'renew') await refuseIfRenewed(parts, caller, item);
      if (job.dry_run) {
        results.push(await rehearse(parts, caller, write, writes.slice(0, index)));
        continue;
      }
      const { status, body } = await callApi(parts, caller, write.route, write, { errand });
      accepted ||= status === 202;
      results.push(body ?? null);
    } catch (error) {
      const problem = named(Problem.from(error), write);
      return {
        ...judge(problem, errand, change.action === 'renew'),
        result: result(),
        account: accountIn(problem.extra),
      };
    }
  }
  return { status: accepted ? 'accepted' : 'succeeded', result: result(), account: accountIn(results[0]) };
}

function judge(problem: Problem, { unsafeCalls }: Errand, spends: boolean): Attempt {
  const { status, code } = problem;
  const passing = status === 429 || code === 'busy' || code === 'store-unavailable';
  // Only an order that provably never reached the vendor may be sent again, or be said to have failed for want of an answer.
  const mayBeBought = spends && unsafeCalls > 0 && (passing || (status >= 500 && code !== 'vendor-auth'));
  if (mayBeBought || code === 'outcome-unknown' || code === 'in-progress')
    return { status: 'outcome-unknown', problem };
  return { status: 'failed', problem, passing };
}

/** Says which of a zone's sets it was. */
function named(problem: Problem, { params: { name, type } }: Write): Problem {
  if (name === undefined) return problem;
  const { code, detail, status, extra, headers, reason } = problem;
  return new Problem(code, `${name} ${type}: ${detail}`, { status, extra, headers, reason });
}

function accountIn(value: unknown): string | undefined {
  const { account } = Object(value);
  return typeof account === 'string' ? account : undefined;
}
