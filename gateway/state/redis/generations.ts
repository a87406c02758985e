import { randomUUID } from 'node:crypto';
import { type Cache, type CacheScope, MAX_GROUPS } from '../cache.js';
import { type Connection, hashOf } from './connection.js';

const RETRY_MS = 250;

/**
 * An account's hash has a token for itself, one for each group that has been evicted, and the end of its hold. Tokens
 * are random, so a hash that expires or is lost can only cause misses. KEYS[1] is the hash, and ARGV start with the group and a new token.
 */
export const STAMP = `
  local generations, group, token = KEYS[1], 'group ' .. ARGV[1], ARGV[2]
  local function keep() redis.call('PEXPIRE', generations, 24 * 3600000) end
  local function stampNow()
    if redis.call('HSETNX', generations, 'account', token) == 1 then keep() end
    local tokens = redis.call('HMGET', generations, 'account', group)
    return tokens[1] .. (tokens[2] or '')
  end`;

const EVICT = `${STAMP}
  local heldUntil = math.max(tonumber(redis.call('HGET', generations, 'held') or 0), tonumber(ARGV[4]))
  if ARGV[3] == 'group' and redis.call('HLEN', generations) < ${MAX_GROUPS} then
    redis.call('HSET', generations, group, token)
  else
    redis.call('DEL', generations)
  end
  redis.call('HSET', generations, 'held', heldUntil)
  keep()`;

export interface Generations extends Omit<Cache, 'read'> {
  /** The first of the keys and values of a script that starts with `STAMP`. */
  locate(scope: CacheScope): { key: string; values: [group: string, token: string] };
  /** Redis has yet to hear of a change to this account that this node knows of. */
  isOwed(account: string): boolean;
}

export function createGenerations(redis: Connection): Generations {
  const stamp = redis.script<string>('stamp', `${STAMP} return stampNow()`);
  const evict = redis.script<null>('evict', EVICT);
  const owed = new Map<string, { heldUntil: number }>();

  const locate: Generations['locate'] = ({ account, group = '' }) => ({
    key: redis.keyOf('generations', account),
    values: [hashOf(group), randomUUID()],
  });
  const move = async (scope: CacheScope, heldUntil: number): Promise<void> => {
    const { key, values } = locate(scope);
    await evict([key], ...values, scope.group === undefined ? 'account' : 'group', heldUntil);
  };
  const payLater = (account: string): void => {
    const pay = async (): Promise<void> => {
      const debt = owed.get(account);
      const paid = await move({ account }, debt?.heldUntil ?? 0).then(
        () => owed.get(account) === debt,
        () => false,
      );
      if (paid || redis.commands.status === 'end') owed.delete(account);
      else payLater(account);
    };
    setTimeout(pay, RETRY_MS).unref();
  };

  return {
    locate,
    isOwed: (account) => owed.has(account),
    async stamp(scope) {
      const { key, values } = locate(scope);
      return owed.has(scope.account) ? undefined : stamp([key], ...values).catch(() => undefined);
    },
    expectChange: (scope) => move(scope, 0),
    async evict(scope, holdMs) {
      const heldUntil = holdMs > 0 ? Math.ceil(Date.now() + holdMs) : 0;
      await move(scope, heldUntil).catch(() => {
        const debt = owed.get(scope.account);
        owed.set(scope.account, { heldUntil: Math.max(heldUntil, debt?.heldUntil ?? 0) });
        if (!debt) payLater(scope.account);
      });
    },
  };
}
