import { createHash, randomUUID } from 'node:crypto';
import type { Config } from '../config/config.js';
import type { Plan } from '../plan/plan.js';
import type { Cache } from '../state/cache.js';

/**
 * An answer is kept as one Plan's actions have shaped it, so no other Plan may read it. Evictions reach them all.
 * Nodes that share a Redis, and serve the same Plan, share its entries.
 */
export function ownCache(cache: Cache, { redis }: Config, plan: Plan): Cache {
  const edition = redis ? createHash('sha256').update(JSON.stringify(plan)).digest('base64url') : randomUUID();
  return { ...cache, read: (entry, load, fresh) => cache.read({ ...entry, key: edition + entry.key }, load, fresh) };
}
