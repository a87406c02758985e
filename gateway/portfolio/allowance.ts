import { Problem } from '../problems.js';
import type { RateLimits } from '../state/rate-limits.js';
import { retryAfterHeader } from '../upstream/outbound.js';

/** Takes one of the `limit` turns that `key` has in any `perMs`, on all nodes together. Gives 0, or else the wait for one. */
export async function takeTurn(rateLimits: RateLimits, key: string, limit: number, perMs: number): Promise<number> {
  const admission = await rateLimits.admit(key, [{ key, limit, perMs, lent: false }]);
  if ('waitMs' in admission) return Math.max(1, admission.waitMs);
  await admission.settle([]);
  return 0;
}

export function tooOften(detail: string, waitMs: number): Problem {
  return new Problem('rate-limited', detail, { headers: retryAfterHeader(waitMs) });
}
