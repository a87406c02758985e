import type { Config } from '../config/config.js';
import type { Bucket } from '../plan/service.js';
import { Problem } from '../problems.js';
import type { RateLimits, Window } from '../state/rate-limits.js';
import { retryAfterHeader } from '../upstream/outbound.js';
import type { Caller } from './keys.js';

/** Counts one request, or else rejects with a 429. One that is refused is not counted. */
export type CallerLimit = (caller: Caller) => Promise<void>;

export function limitsCallers({ keys, rateLimit }: Config): boolean {
  return [rateLimit?.perKey, rateLimit?.perUser, ...keys.map((key) => key.rateLimit)].some((each) => each?.length);
}

export function createCallerLimit(config: Config, rateLimits: RateLimits): CallerLimit | undefined {
  if (!limitsCallers(config)) return undefined;
  const { perKey = [], perUser = [] } = config.rateLimit ?? {};
  const configured = new Map(
    config.keys.map(({ name, rateLimit = perKey }) => [name, windowsOf(`key ${name}`, rateLimit)]),
  );

  return async ({ id, lastingId, user }) => {
    // A user can make more keys and sign in again, which must not buy more requests than `perUser`.
    const windows = user
      ? [...windowsOf(`user's ${lastingId ?? id}`, perKey), ...windowsOf(`user ${user.id}`, perUser)]
      : configured.get(id);
    if (!windows?.length) return;
    const verdict = await rateLimits.admit('callers', windows);
    if ('settle' in verdict) return void verdict.settle([]);
    const headers = retryAfterHeader(Math.max(verdict.waitMs, 1));
    throw new Problem('rate-limited', 'You have reached your rate limit at the gateway. Nothing was done.', {
      headers,
    });
  };
}

function windowsOf(owner: string, buckets: Bucket[]): Window[] {
  return buckets.map(({ limit, perMs }, index) => ({
    key: `caller ${index} ${perMs} ${owner}`,
    limit,
    perMs,
    lent: false,
  }));
}
