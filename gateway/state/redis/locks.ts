import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Problem } from '../../problems.js';
import { busy, createMemoryLocks, type Lease, type Locks } from '../locks.js';
import type { Connection } from './connection.js';

const POLL_MS = 15;

/** The first in line takes a free lock. A place in the line lapses unless its node keeps asking. */
const TAKE = `
  local lock, line, token = KEYS[1], KEYS[2], ARGV[1]
  local next = redis.call('GET', line)
  if next and next ~= token then return 0 end
  if redis.call('SET', lock, token, 'NX', 'PX', ARGV[2]) then
    redis.call('DEL', line)
    return 1
  end
  if ARGV[3] == 'wait' then redis.call('SET', line, token, 'PX', 500) end
  return 0`;

/** A holder whose lock has vanished takes it again, to keep others out while its last write may still be under way. */
const RENEW = `
  if redis.call('GET', KEYS[1]) == ARGV[1] then return redis.call('PEXPIRE', KEYS[1], ARGV[2]) end
  redis.call('SET', KEYS[1], ARGV[1], 'NX', 'PX', ARGV[2])
  return 0`;

const RELEASE = `if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end`;

/** `leaseMs` is how long after its node has died a lock is free. */
export function createRedisLocks(redis: Connection, waitMs: number, leaseMs: number): Locks {
  const take = redis.script<number>('takeLock', TAKE);
  const renew = redis.script<number>('renewLock', RENEW);
  const release = redis.script<null>('releaseLock', RELEASE);
  const renewMs = leaseMs / 10;
  // Those who wait on one node queue there in order, and only the first of them asks Redis.
  const here = createMemoryLocks(waitMs);

  // Redis may have come back empty. The holders get time to reconnect and say so before anyone else is let in.
  let openAt = 0;
  redis.commands.on('ready', () => {
    openAt = performance.now() + 2 * renewMs;
  });

  const hold = async <T>(key: string, token: string, job: (lease: Lease) => Promise<T>): Promise<T> => {
    const keys = [redis.keyOf('lock', key)];
    let lost = false;
    let over = false;
    const confirm = async (): Promise<void> => {
      if (over || !(await renew(keys, token, leaseMs))) lost = true;
      if (lost) throw lostLock();
    };
    const timer = setInterval(() => confirm().catch(() => {}), renewMs).unref();
    try {
      return await job({ key, confirm });
    } finally {
      over = true;
      clearInterval(timer);
      // Failing that, the lease runs out.
      await release(keys, token).catch(() => {});
    }
  };

  const tryToTake = async (key: string, token: string, mode: 'wait' | 'once'): Promise<boolean> => {
    const closedMs = openAt - performance.now();
    if (closedMs > 0) await sleep(closedMs);
    return (await take([redis.keyOf('lock', key), redis.keyOf('lock-line', key)], token, leaseMs, mode)) === 1;
  };

  return {
    async withLock(key, job) {
      const deadline = performance.now() + waitMs;
      return here.withLock(key, async () => {
        const token = randomUUID();
        while (!(await tryToTake(key, token, 'wait'))) {
          if (performance.now() > deadline) throw busy();
          await sleep(POLL_MS);
        }
        return hold(key, token, job);
      });
    },
    async ifFree(key, job, otherwise) {
      const token = randomUUID();
      return (await tryToTake(key, token, 'once')) ? hold(key, token, job) : otherwise();
    },
  };
}

function lostLock(): Problem {
  const detail = 'The lock on this resource was lost, so nothing more was sent. Read it, and send the change again.';
  return new Problem('store-unavailable', detail, { headers: { 'retry-after': '2' }, reason: 'a lease ran out' });
}
