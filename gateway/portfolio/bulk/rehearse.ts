import type { Caller } from '../../access/keys.js';
import type { Parts } from '../../pipeline/parts.js';
import { Problem } from '../../problems.js';
import { readBefore, sourceOf } from '../audit/before.js';
import { Onlooker } from '../audit/onlooker.js';
import { callApi } from '../call-api.js';
import type { Write } from './change.js';

interface Rehearsal {
  would_change: boolean;
  /** Absent unless the caller may read it. */
  before?: unknown;
}

/**
 * Makes the real request, and ends it at the first call that would change something. So it has met every check that the
 * gateway has: scope, account, vendor's limits and `max_price`. Rejects as that request would.
 */
export async function rehearse(parts: Parts, caller: Caller, write: Write, earlier: Write[]): Promise<Rehearsal> {
  const { route, params, query, body } = write;
  const called = parts.routes.get(route)?.route;
  const source = called && sourceOf(called, parts);
  let stopped: Rehearsal | undefined;
  const { witness } = new Onlooker(async (account, replay) => {
    const before =
      source && (await readBefore(parts, caller, source, { params, query: { account: account.id } }, replay));
    stopped = { would_change: true, before };
    throw new Problem('caller-gone', 'A dry run ends here.');
  });

  try {
    await callApi(parts, caller, route, { params, query, body }, { witness });
    return { would_change: false };
  } catch (error) {
    if (stopped) return stopped;
    // The set that is in its way would be gone by then.
    const madeRoom = earlier.some((each) => each.route.startsWith('DELETE ') && each.params.name === params.name);
    if (madeRoom && Problem.from(error).code === 'conflict') return { would_change: true };
    throw error;
  }
}
