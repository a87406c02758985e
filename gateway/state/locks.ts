import { Problem } from '../problems.js';
import { Semaphore } from './semaphore.js';

export interface Locks {
  /** Runs the job when no other holds the key. If that takes too long it never runs, and fails with `busy`. */
  withLock<T>(key: string, job: (lease: Lease) => Promise<T>): Promise<T>;
  /** Runs the job under the lock, or `otherwise` at once if another holds the key. */
  ifFree<T>(key: string, job: (lease: Lease) => Promise<T>, otherwise: () => Promise<T>): Promise<T>;
}

/** A lock as its holder has it. Among many nodes it can be lost, so the holder asks before each write. */
export interface Lease {
  key: string;
  /** Rejects, now and ever after, unless the lock has been held without a break. */
  confirm(): Promise<void>;
}

export function busy(): Problem {
  return new Problem('busy', 'Other changes to the same resource are still running. Nothing was changed.');
}

export function createMemoryLocks(waitMs: number): Locks {
  const locks = new Map<string, Semaphore>();
  const patience = { ms: waitMs, error: busy };

  const withLock: Locks['withLock'] = async (key, job) => {
    const lock = locks.get(key) ?? new Semaphore(1);
    locks.set(key, lock);
    try {
      return await lock.run(() => job({ key, confirm: async () => {} }), patience);
    } finally {
      if (lock.idle && locks.get(key) === lock) locks.delete(key);
    }
  };
  return { withLock, ifFree: (key, job, otherwise) => (locks.has(key) ? otherwise() : withLock(key, job)) };
}
