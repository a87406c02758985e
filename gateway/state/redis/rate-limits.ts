import { randomUUID } from 'node:crypto';
import { type Admission, createMemoryRateLimits, type RateLimits, type Window } from '../rate-limits.js';
import type { Connection } from './connection.js';

/**
 * A window is two sorted sets: the places that are out, by the end of their lease, and those that are over, by when
 * they come free. KEYS are the pause and then those pairs. ARGV are now, the place and its lease, and then three for each window.
 */
const WINDOWS = `
  local now, place, leaseMs = tonumber(ARGV[1]), ARGV[2], tonumber(ARGV[3])
  local function eachWindow(visit)
    for n = 1, (#KEYS - 1) / 2 do
      visit(KEYS[2 * n], KEYS[2 * n + 1], tonumber(ARGV[3 * n + 1]), tonumber(ARGV[3 * n + 2]), ARGV[3 * n + 3] == '1')
    end
  end
  local function keep(out, over, perMs)
    redis.call('PEXPIRE', out, leaseMs + perMs)
    redis.call('PEXPIRE', over, leaseMs + perMs)
  end
  local function putOut(out, over, perMs)
    redis.call('ZADD', out, now + leaseMs, place)
    redis.call('ZREM', over, place)
    keep(out, over, perMs)
  end`;

const ADMIT = `${WINDOWS}
  local pauseMs = tonumber(redis.call('GET', KEYS[1]) or 0) - now
  if pauseMs > 0 then return { pauseMs, pauseMs } end
  local waitMs, leastMs
  eachWindow(function(out, over, perMs, limit, lent)
    -- The calls of a node that has died count as made.
    local lapsed = redis.call('ZRANGEBYSCORE', out, '-inf', now, 'WITHSCORES')
    for i = 1, #lapsed, 2 do
      redis.call('ZREM', out, lapsed[i])
      redis.call('ZADD', over, lapsed[i + 1] + perMs, lapsed[i])
      keep(out, over, perMs)
    end
    redis.call('ZREMRANGEBYSCORE', over, '-inf', now)
    local stillOut = redis.call('ZCARD', out)
    if stillOut + redis.call('ZCARD', over) < limit then return end
    local ms = (redis.call('ZRANGE', over, 0, 0, 'WITHSCORES')[2] or now + perMs) - now
    waitMs = math.max(waitMs or 0, ms)
    leastMs = math.max(leastMs or 0, lent and stillOut > 0 and 0 or ms)
  end)
  if waitMs then return { waitMs, leastMs } end
  eachWindow(putOut)`;

const RENEW = `${WINDOWS}
  eachWindow(putOut)`;

const SETTLE = `${WINDOWS}
  eachWindow(function(out, over, perMs, _, unused)
    redis.call('ZREM', out, place)
    if unused then redis.call('ZREM', over, place) else redis.call('ZADD', over, now + perMs, place) end
    keep(out, over, perMs)
  end)`;

const PAUSE = `
  if tonumber(ARGV[1]) > tonumber(redis.call('GET', KEYS[1]) or 0) then redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2]) end`;

/** While Redis is away, each node keeps to its own share of every limit. */
export function createRedisRateLimits(redis: Connection, nodes: () => number, leaseMs: number): RateLimits {
  const admit = redis.script<[waitMs: number, leastMs: number] | null>('admit', ADMIT);
  const renew = redis.script<null>('renewPlace', RENEW);
  const settle = redis.script<null>('settlePlace', SETTLE);
  const pause = redis.script<null>('pauseCalls', PAUSE);
  const here = createMemoryRateLimits();

  const admitAlone: RateLimits['admit'] = async (pauseKey, windows) => {
    const shares = windows.map((window) => ({ ...window, limit: Math.max(1, Math.floor(window.limit / nodes())) }));
    const verdict = await here.admit(pauseKey, shares);
    if (!('settle' in verdict)) return verdict;
    return {
      settle: (unused) => verdict.settle(shares.filter((_, index) => unused.includes(windows[index] as Window))),
    };
  };

  return {
    async admit(pauseKey, windows) {
      const keys = [
        redis.keyOf('pause', pauseKey),
        ...windows.flatMap(({ key }) => [redis.keyOf('calls-out', key), redis.keyOf('calls-over', key)]),
      ];
      const place = randomUUID();
      const values = (flagged: (window: Window) => boolean): (string | number)[] => [
        Date.now(),
        place,
        leaseMs,
        ...windows.flatMap((window) => [Math.ceil(window.perMs), window.limit, Number(flagged(window))]),
      ];
      const lent = (window: Window): boolean => window.lent;

      const refusal = await admit(keys, ...values(lent)).catch(() => undefined);
      if (refusal === undefined) return admitAlone(pauseKey, windows);
      if (refusal) return { waitMs: refusal[0], leastMs: refusal[1] };
      if (windows.length === 0) return NO_PLACE;
      const timer = setInterval(() => renew(keys, ...values(lent)).catch(() => {}), leaseMs / 3).unref();
      return {
        async settle(unused) {
          clearInterval(timer);
          // Failing that, the place lapses.
          await settle(keys, ...values((window) => unused.includes(window))).catch(() => {});
        },
      };
    },

    async pause(pauseKey, ms) {
      if (ms <= 0) return;
      await here.pause(pauseKey, ms);
      await pause([redis.keyOf('pause', pauseKey)], Math.ceil(Date.now() + ms), Math.ceil(ms)).catch(() => {});
    },
  };
}

const NO_PLACE: Admission = { settle: async () => {} };
