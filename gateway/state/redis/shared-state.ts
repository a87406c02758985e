import type { Logger } from 'pino';
import type { Config, RedisConfig } from '../../config/config.js';
import type { JobRows } from '../job-rows.js';
import type { Role, State } from '../state.js';
import { identityOf } from '../store/identity.js';
import { createRedisBus } from './bus.js';
import { createRedisCache } from './cache.js';
import { connect, failClosed, hashOf } from './connection.js';
import { createRedisLocks } from './locks.js';
import { joinPeers } from './peers.js';
import { createRedisRateLimits } from './rate-limits.js';

/** Moves a node's own state into Redis. */
export async function shareState(
  own: State,
  rows: JobRows,
  config: Config & { redis: RedisConfig },
  { serving, usesStore, usesJobs, edition, leaseMs }: Required<Role>,
  logger: Logger,
): Promise<State> {
  const redis = await connect(config.redis, logger);
  try {
    const peers = await joinPeers(redis, serving && usesStore ? await identityOf(own.store) : undefined);
    return {
      store: own.store,
      cache: createRedisCache(redis, hashOf(edition())),
      locks: createRedisLocks(redis, config.limits.serviceTimeMs, leaseMs),
      rateLimits: createRedisRateLimits(redis, peers.count, leaseMs),
      jobs: usesJobs ? (await import('./jobs.js')).createRedisJobs(redis, config.redis, rows, logger) : own.jobs,
      bus: await createRedisBus(redis, own.bus),
      checkServers: () => Promise.all([redis.commands.ping().catch(failClosed), own.checkServers()]),
      async close() {
        peers.close();
        redis.close();
        await own.close();
      },
    };
  } catch (error) {
    redis.close();
    throw error;
  }
}
