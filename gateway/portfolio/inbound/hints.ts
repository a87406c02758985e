import type { AccountName } from '../accounts/tenants.js';
import { takeTurn } from '../allowance.js';
import type { Context } from '../feature.js';
import type { Syncs } from '../sync/syncs.js';

const JOB = 'sync-on-hint';
const GAP_MS = 5 * 60_000;

/** A hint syncs its account at once. All that follow within five minutes share one more sync, at the end of those. */
export function createHints(
  { parts: { jobs, rateLimits } }: Context,
  syncs: Pick<Syncs, 'request'>,
): (account: AccountName) => Promise<void> {
  const syncOrWait = async ({ tenant, id, key }: AccountName): Promise<number> => {
    const waitMs = await takeTurn(rateLimits, `hints ${key}`, 1, GAP_MS);
    if (!waitMs) await syncs.request(tenant, id);
    return waitMs;
  };
  // If it finds the turn taken, that was by a sync which began after the hint.
  jobs.define<AccountName>(JOB, {
    concurrency: 4,
    retryMs: [GAP_MS],
    run: async (name) => void (await syncOrWait(name)),
  });

  return async ({ tenant, id, key }) => {
    const waitMs = await syncOrWait({ tenant, id, key });
    if (waitMs) await jobs.add(JOB, key, { tenant, id, key }, { delayMs: waitMs + 1000 });
  };
}
