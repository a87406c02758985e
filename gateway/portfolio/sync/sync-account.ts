import type { SyncContext, SyncRun } from './context.js';
import { announceExpiry } from './expiry.js';
import { nextLookAt } from './list-changes.js';
import { editList, type ListCopy, readList, toCopy } from './list-copy.js';
import { canRead, failureOf } from './read.js';
import type { SyncError } from './states.js';
import { syncList } from './sync-list.js';
import { RECORDS, type Span, syncZones } from './sync-zones.js';

export type SyncStep = (run: SyncRun) => Promise<void>;

export interface SyncResult {
  /** The first thing that failed. The other parts were still tried: a token may be good for zones and not for domains. */
  error?: SyncError;
  /** When something is worth a look out of turn. */
  lookAt: number;
}

/** Does what is left of an account's sync, or as much as it can before it throws a `Pause`. */
export async function syncAccount(
  context: SyncContext,
  run: SyncRun,
  steps: SyncStep[],
  span: Span & { resumed: boolean },
): Promise<SyncResult> {
  const errors: SyncError[] = [];
  const attempt = <T>(work: Promise<T>): Promise<T | undefined> =>
    work.catch((error) => {
      const { code, detail, reason } = failureOf(error, run);
      context.logger.warn({ tenant: run.tenant.id, account: run.account.id, code, reason }, 'a sync failed');
      errors.push({ code, detail });
      return undefined;
    });
  const since = span.resumed ? span.startedAt : undefined;

  for (const step of steps) await attempt(step(run));
  const domains = canRead(context, run, '/v1/domains')
    ? ((await attempt(syncList(context, run, 'domains', since))) ?? (await warnFromStore(context, run)))
    : undefined;
  const zones = canRead(context, run, '/v1/zones') ? await attempt(syncList(context, run, 'zones', since)) : undefined;
  if (zones && canRead(context, run, RECORDS)) {
    const error = await attempt(syncZones(context, run, [...zones.items.keys()], span));
    if (error) errors.push(error);
  }
  const looks = [domains, zones].flatMap((copy) => (copy ? nextLookAt(copy, Date.now()) : []));
  return { error: errors[0], lookAt: Math.min(...looks) };
}

/** A domain expires whether or not its vendor answers. */
async function warnFromStore(context: SyncContext, { account }: SyncRun): Promise<ListCopy | undefined> {
  if (!(await readList(await context.parts.store.open(), account, 'domains'))) return undefined;
  const row = await editList(context, account, 'domains', (copy) => {
    for (const item of copy.items.values()) announceExpiry(copy, item, Date.now());
  });
  return toCopy(row);
}
