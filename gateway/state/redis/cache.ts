import { setTimeout as sleep } from 'node:timers/promises';
import { seal, unseal } from '../../access/seal.js';
import type { Cache } from '../cache.js';
import type { Connection } from './connection.js';
import { createGenerations, STAMP } from './generations.js';

/** How long a miss waits for another node's load, which may have died, before it loads too. */
const PATIENCE_MS = 2000;
const POLL_MS = 20;
/** A larger answer would hold up every lock and limit behind it. */
const MAX_CHARACTERS = 8 * 2 ** 20;
const LOAD_MS = 600_000;

/** An entry is a hash: the stamp that it was begun under, and either its text or the token of the load that may fill it. */
const BEGIN = `${STAMP}
  local entry, now = KEYS[2], tonumber(ARGV[3])
  local stamp = stampNow()
  if now < tonumber(redis.call('HGET', generations, 'held') or 0) then return { 'held', '' } end
  local kept, text, expires, loader = unpack(redis.call('HMGET', entry, 'stamp', 'text', 'expires', 'loader'))
  if kept == stamp and ARGV[4] ~= 'fresh' then
    if text and now < tonumber(expires) then return { 'hit', text } end
    if loader then return { 'miss', loader } end
  end
  redis.call('DEL', entry)
  redis.call('HSET', entry, 'stamp', stamp, 'loader', token)
  redis.call('PEXPIRE', entry, ${LOAD_MS})
  return { 'miss', token }`;

/** If the stamp has moved on meanwhile, the text is stored under the old one, and so never read. */
const FINISH = `
  if redis.call('HGET', KEYS[1], 'loader') ~= ARGV[1] then return end
  if ARGV[2] == '' then return redis.call('DEL', KEYS[1]) end
  redis.call('HDEL', KEYS[1], 'loader')
  redis.call('HSET', KEYS[1], 'text', ARGV[2], 'expires', ARGV[3])
  redis.call('PEXPIRE', KEYS[1], ARGV[4])`;

/**
 * Each text is encrypted under what it took to ask for it: the account's credentials, and the request with its headers.
 * Nodes share entries if their `edition` is the same, and evictions in any case. While Redis is away, nothing is kept.
 */
export function createRedisCache(redis: Connection, edition: string): Cache {
  const { locate, isOwed, ...generations } = createGenerations(redis);
  const begin = redis.script<['held' | 'hit' | 'miss', string]>('beginRead', BEGIN);
  const finish = redis.script<unknown>('finishRead', FINISH);
  /** By the load's token. */
  const loading = new Map<string, Promise<string | undefined>>();

  return {
    ...generations,
    async read(entry, load, fresh) {
      const { account, group, key, secret, ttlMs } = entry;
      const password = JSON.stringify([edition, secret, account, group, key]);
      const name = redis.keyOf('cache', password);

      const fill = async (token: string): Promise<string | undefined> => {
        let text: string | undefined;
        try {
          text = await load();
          return text;
        } finally {
          const sealed = text === undefined || text.length > MAX_CHARACTERS ? '' : seal(text, password, name);
          await finish([name], token, sealed, Math.ceil(Date.now() + ttlMs), Math.ceil(ttlMs)).catch(() => {});
          loading.delete(token);
        }
      };

      const started = performance.now();
      for (let mode = fresh ? 'fresh' : 'any'; !isOwed(account); ) {
        const { key: hash, values } = locate(entry);
        const [found, value] = await begin([hash, name], ...values, Date.now(), mode).catch(
          () => ['held', ''] as const,
        );
        if (found === 'held') break;
        if (found === 'hit') {
          const text = unseal(value, password, name);
          if (text !== undefined) return text;
          mode = 'fresh';
        } else if (loading.has(value) || value === values[1] || performance.now() - started > PATIENCE_MS) {
          if (!loading.has(value)) loading.set(value, fill(value));
          return loading.get(value);
        } else await sleep(POLL_MS);
      }
      return load();
    },
  };
}
