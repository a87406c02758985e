import type { Limits } from '../config/config.js';
import { Problem } from '../problems.js';
import type { Admission, RateLimits, Window } from '../state/rate-limits.js';
import type { Account } from './accounts.js';
import { Lost } from './exchange.js';
import type { Hangup } from './hangup.js';
import {
  answerOf,
  type Outbound,
  resultOf,
  retryAfterHeader,
  retryAfterMs,
  type ServiceCall,
  serviceStatusOf,
} from './outbound.js';

const POLL_MS = 20;
/** Work in the background waits this long in the midst of a list, which it would otherwise have to begin again. */
const BACKGROUND_QUEUE_MS = 90_000;
/** A service's mistake, or a wrong clock, must not shut an account out for days. */
const LONGEST_PAUSE_MS = 3_600_000;

/**
 * Keeps an account within its buckets and the service's `Retry-After`. A call holds a place in a bucket of
 * errors for as long as it is out, so calls that fail side by side cannot overrun it either.
 */
export function withRateLimit(next: ServiceCall, account: Account, limits: RateLimits, patience: Limits): ServiceCall {
  const buckets = account.rateLimit.map((bucket) => {
    const { limit, perMs, calls, counts, by } = bucket;
    const owner = by === 'address' ? [account.service.name, account.origin] : account.identity;
    return { ...bucket, lent: counts === 'errors', key: JSON.stringify([owner, limit, perMs, calls, counts]) };
  });
  // A limit of one has no half, so its time is doubled.
  const halves = buckets.map((bucket) => ({
    ...bucket,
    ...(bucket.limit > 1 ? { limit: Math.floor(bucket.limit / 2) } : { perMs: 2 * bucket.perMs }),
    key: `half ${bucket.key}`,
  }));

  const queue = async (windows: Window[], { hangup, errand }: Outbound): Promise<Admission> => {
    const ownMs = errand.unsafeCalls > 0 ? patience.queueTimeMidChangeMs : patience.queueTimeMs;
    const queueMs = errand.background ? BACKGROUND_QUEUE_MS : ownMs;
    const started = Date.now();
    for (let queuedMs = 0; ; ) {
      const verdict = await limits.admit(account.identity, windows);
      if ('settle' in verdict) return verdict;
      const { waitMs, leastMs } = verdict;
      // Waiting for the calls that are out is not waiting for the limit: it lasts as long as a call may.
      queuedMs += leastMs;
      const worthWaiting = leastMs > 0 ? queuedMs <= queueMs : Date.now() - started < account.timeoutMs;
      if (!worthWaiting || hangup?.happened) {
        const detail = `The account "${account.id}" is at its rate limit. Nothing was sent.`;
        throw new Problem('rate-limited', detail, { headers: retryAfterHeader(leastMs || waitMs) });
      }
      await wait(leastMs || POLL_MS, hangup);
    }
  };

  return async (outbound) => {
    const all = outbound.errand.background ? [...buckets, ...halves] : buckets;
    const windows = all.filter(({ calls }) => !calls || calls.includes(outbound.name ?? ''));
    const admission = await queue(windows, outbound);
    const result = await resultOf(next, outbound);

    const status = serviceStatusOf(result);
    const sent = status !== undefined || (result instanceof Lost && result.sent);
    // A 5xx is the service's own failure. Counting it would turn a short outage into a long one.
    const refused = status !== undefined && status < 500 && (result instanceof Problem || status >= 400);
    await admission.settle(windows.filter(({ counts }) => (counts === 'errors' ? !refused : !sent)));
    const pauseMs = status === 429 || status === 503 ? retryAfterMs(result) : undefined;
    if (pauseMs) await limits.pause(account.identity, Math.min(pauseMs, LONGEST_PAUSE_MS));
    return answerOf(result);
  };
}

function wait(ms: number, hangup: Hangup | undefined): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      hangup?.off(end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    hangup?.on(end);
  });
}
