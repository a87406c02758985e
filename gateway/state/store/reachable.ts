import type { Locks } from '../locks.js';
import { unavailable } from '../unavailable.js';
import type { Store } from './store.js';

const PATIENCE_MS = 3000;

/** Gives out no lock while the database is away: what its holder changed could not be recorded. */
export function whileReachable(locks: Locks, store: Store): Locks {
  return {
    withLock: (...request) => checkReachable(store).then(() => locks.withLock(...request)),
    ifFree: (...request) => checkReachable(store).then(() => locks.ifFree(...request)),
  };
}

export async function checkReachable(store: Store): Promise<void> {
  const db = await store.open();
  let timer: NodeJS.Timeout | undefined;
  const overdue = new Promise((_, reject) => {
    timer = setTimeout(() => reject(unavailable('Postgres', `no answer in ${PATIENCE_MS} ms`)), PATIENCE_MS);
  });
  await Promise.race([db.selectNoFrom((select) => select.lit(1).as('one')).execute(), overdue]).finally(() =>
    clearTimeout(timer),
  );
}
