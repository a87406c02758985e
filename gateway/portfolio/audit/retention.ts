import type { Config } from '../../config/config.js';
import type { Database } from '../../state/store/store.js';
import { DAY } from '../times.js';

/** A statement holds SQLite's one connection, and the event loop, for as long as it runs. */
const AT_ONCE = 500;

export function oldestKept({ audit }: Config): number {
  return Date.now() - audit.keepDays * DAY;
}

export async function prune(db: Database, config: Config, signal: AbortSignal): Promise<void> {
  const old = db.selectFrom('audit_entries').select('id').where('at', '<', oldestKept(config)).limit(AT_ONCE);
  while (!signal.aborted) {
    const { numDeletedRows } = await db.deleteFrom('audit_entries').where('id', 'in', old).executeTakeFirst();
    if (numDeletedRows < AT_ONCE) return;
    await new Promise(setImmediate);
  }
}
