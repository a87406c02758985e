import { Problem } from '../problems.js';
import { Semaphore } from './semaphore.js';

export interface Locks {
  /** Runs the job when no other holds the key. If that takes too long it never runs, and fails with `busy`. */
  withLock<T>(key: string, job: () => Promise<T>): Promise<T>;
}

export function createMemoryLocks(waitMs: number): Locks {
  const locks = new Map<string, Semaphore>();
  const patience = {
    ms: waitMs,
    error: () => new Problem('busy', 'Other changes to the same resource are still running. Nothing was changed.'),
  };

  return {
    async withLock(key, job) {
      const lock = locks.get(key) ?? new Semaphore(1);
      locks.set(key, lock);
      try {
        return await lock.run(job, patience);
      } finally {
        if (lock.idle && locks.get(key) === lock) locks.delete(key);
      }
    },
  };
}
