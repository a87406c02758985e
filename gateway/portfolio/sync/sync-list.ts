import { Problem } from '../../problems.js';
import { DAY, HOUR } from '../times.js';
import type { SyncContext, SyncRun } from './context.js';
import { removeItem } from './list-changes.js';
import { editList, type ListCopy, type ListKind, readList, toCopy } from './list-copy.js';
import { failureOf, Pause, readRoute } from './read.js';

/** Most of a list is not believed to be gone before this, whatever the vendor says: it may be the vendor's fault. */
const MOST_GONE_MS = HOUR;
const FEW = 2;
/** A name that the vendor answers for but does not list is dropped after this. */
const UNLISTED_MS = DAY;
const OVERTAKEN_MS = 1000;

/** Reads the list, which keeps it, and settles what it lacks. With `since`, one that was read after that will do. */
export async function syncList(context: SyncContext, run: SyncRun, kind: ListKind, since?: number): Promise<ListCopy> {
  const { parts } = context;
  const { account } = run;
  const db = await parts.store.open();
  const old = await readList(db, account, kind);
  if (since !== undefined && old && old.read_at >= since) return toCopy(old);

  const startedAt = Date.now();
  await readRoute(context, run, `/v1/${kind}`, {}, { per_page: '1' });
  const row = await readList(db, account, kind);
  if (!row || row.read_at < startedAt) {
    if ((row?.writes ?? 0) !== (old?.writes ?? 0)) throw new Pause(OVERTAKEN_MS);
    throw new Problem('service-unreadable', `The vendor's list of ${kind} has an entry with no name.`);
  }
  // What was cached from before the change would contradict its event.
  if (old && old.items !== row.items) await parts.cache.evict({ account: account.key }, 0);

  let copy = toCopy(row);
  const { missing, items } = copy;
  const mostAreGone = missing.size > Math.max(FEW, items.size / 2);
  for (const [name, missingSince] of missing) {
    const age = Date.now() - missingSince;
    if (mostAreGone && age < MOST_GONE_MS) continue;
    if (age < UNLISTED_MS && !(await isUnknown(context, run, kind, name))) continue;
    const edited = await editList(context, account, kind, (now) => {
      if (now.missing.get(name) === missingSince) removeItem(now, name);
    });
    await parts.cache.evict({ account: account.key }, 0);
    copy = toCopy(edited);
  }
  return copy;
}

/** Whether the vendor says, when it is asked for the name alone, that it has no such thing. */
async function isUnknown(context: SyncContext, run: SyncRun, kind: ListKind, name: string): Promise<boolean> {
  const param = kind === 'domains' ? 'domain' : 'zone';
  try {
    await readRoute(context, run, `/v1/${kind}/{${param}}`, { [param]: name });
    return false;
  } catch (error) {
    return failureOf(error, run).code === 'not-found';
  }
}
