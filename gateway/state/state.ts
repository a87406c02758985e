import type { Logger } from 'pino';
import type { Config } from '../config/config.js';
import { type Bus, createMemoryBus } from './bus.js';
import { type Cache, createMemoryCache } from './cache.js';
import { JobRows } from './job-rows.js';
import type { Jobs } from './jobs.js';
import { createMemoryLocks, type Locks } from './locks.js';
import { createMemoryRateLimits, type RateLimits } from './rate-limits.js';
import { checkReachable, whileReachable } from './store/reachable.js';
import { createStore, type Store } from './store/store.js';
import { createStoredJobs } from './stored-jobs.js';

/** Everything that the nodes of one gateway have in common. */
export interface State {
  store: Store;
  cache: Cache;
  locks: Locks;
  rateLimits: RateLimits;
  jobs: Jobs;
  bus: Bus;
  /** Rejects with `store-unavailable` while Postgres or Redis is away. */
  checkServers(): Promise<unknown>;
  close(): Promise<void>;
}

/** What a process wants of the state. */
export interface Role {
  /** False for one that lives for a command, which may run beside any node. */
  serving?: boolean;
  usesStore?: boolean;
  usesJobs?: boolean;
  /** What shapes a cached answer besides the Plan, and whatever else it is to be encrypted under. Asked for only with Redis. */
  edition?(): unknown;
  /** How long a lock, a job or a place in a rate limit stays with a node that has died. */
  leaseMs?: number;
}

const DEFAULT_ROLE = { serving: false, usesStore: true, usesJobs: true, edition: () => '', leaseMs: 10_000 };

/** Throws a `StartError` if a server does not answer, or if this node could not safely run beside those that do. */
export async function createState(config: Config, logger: Logger, given: Role = {}): Promise<State> {
  const role = { ...DEFAULT_ROLE, ...given };
  const { redis } = config;
  const database = role.usesStore ? config.database : undefined;
  const store = createStore(config);
  const rows = new JobRows(store, logger, role.leaseMs);
  let leaveSeat: (() => Promise<void>) | undefined;
  const own: State = {
    store,
    cache: createMemoryCache(),
    locks: createMemoryLocks(config.limits.serviceTimeMs),
    rateLimits: createMemoryRateLimits(),
    jobs: createStoredJobs(rows, logger),
    bus: createMemoryBus(logger),
    checkServers: async () => database && checkReachable(store),
    close: async () => void (await Promise.all([store.close(), leaveSeat?.()])),
  };

  try {
    if (database) await store.open();
    if (database && role.serving)
      leaveSeat = await (await import('./store/postgres-seat.js')).takeSeat(database, redis !== undefined, logger);
    const state = redis
      ? await (await import('./redis/shared-state.js')).shareState(own, rows, { ...config, redis }, role, logger)
      : own;
    return database ? { ...state, locks: whileReachable(state.locks, store) } : state;
  } catch (error) {
    await own.close();
    throw error;
  }
}
