import type { Logger } from 'pino';
import type { Config } from '../config/config.js';
import { type Bus, createMemoryBus } from './bus.js';
import { type Cache, createMemoryCache } from './cache.js';
import type { Jobs } from './jobs.js';
import { createMemoryLocks, type Locks } from './locks.js';
import { createMemoryRateLimits, type RateLimits } from './rate-limits.js';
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
  close(): Promise<void>;
}

export async function createState(config: Config, logger: Logger): Promise<State> {
  const store = createStore(config);
  return {
    store,
    cache: createMemoryCache(),
    locks: createMemoryLocks(config.limits.serviceTimeMs),
    rateLimits: createMemoryRateLimits(),
    jobs: createStoredJobs(store, logger),
    bus: createMemoryBus(),
    close: () => store.close(),
  };
}
