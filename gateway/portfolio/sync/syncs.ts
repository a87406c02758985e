import { didYouMean } from '../../files/did-you-mean.js';
import { Problem } from '../../problems.js';
import type { Account } from '../../upstream/accounts.js';
import type { AccountName, Tenants } from '../accounts/tenants.js';
import type { Events } from '../events/events.js';
import type { Context, Feature } from '../feature.js';
import { answerPage } from '../paging.js';
import { aroundRoutes, LISTS } from './around.js';
import { ownerOf } from './context.js';
import { readList } from './list-copy.js';
import { type Schedule, startSchedule } from './schedule.js';
import { forget, JOB, readStates, requestSync, type SyncJob, type SyncState } from './states.js';
import type { SyncStep } from './sync-account.js';

export interface Syncs {
  /** Syncs one account, or all of the tenant's, as soon as it can. It is durable when this resolves. An unknown id is a 404. */
  request(tenantId: string, accountId?: string): Promise<void>;
  /** In the order of `accounts`, which are one tenant's. */
  stateOf(accounts: AccountName[]): Promise<SyncState[]>;
  /**
   * Runs `step` in each account's sync, before its lists are read, and again whenever a sync resumes. A rejection is
   * the sync's error, except that a 429 pauses it. Its other parts go on.
   */
  addStep(step: SyncStep): void;
}

export function createSyncs(base: Context, tenants: Tenants, events: Events): Syncs & Feature {
  const context = { ...base, events };
  const { parts, config } = base;
  const steps: SyncStep[] = [];
  let waking: NodeJS.Timeout | undefined;
  let schedule: Schedule | undefined;

  parts.jobs.define<SyncJob>(JOB, {
    concurrency: 8,
    // A vendor's failure is a result. These are for the store's.
    retryMs: [1000, 5000, 30_000, 120_000, 600_000],
    async run(job, { signal }) {
      const { runTurn } = await import('./job.js');
      await runTurn(context, { tenants, steps, isAwake: () => schedule !== undefined }, job, signal);
      schedule?.nudge();
    },
  });

  const requestAll = async (accounts: Account[]): Promise<void> => {
    for (const account of accounts) await requestSync(context, account);
  };

  return {
    request: async (tenantId, accountId) => requestAll(chosen((await tenants.get(tenantId)).accounts, accountId)),
    stateOf: (accounts) => readStates(context, accounts),
    addStep: (step) => void steps.push(step),

    routes: {
      'GET /v1/syncs': async (request) => answerPage(request, await readStates(context, request.tenant().accounts)),
      async 'POST /v1/syncs'({ body, tenant }) {
        const { account = null } = Object(body);
        if (account !== null && typeof account !== 'string')
          throw new Problem('invalid-value', '"account" must be text.');
        const accounts = chosen(tenant().accounts, account ?? undefined);
        await requestAll(accounts);
        return { status: 202, body: { items: await readStates(context, accounts), total: accounts.length } };
      },
    },
    around: aroundRoutes(context),
    async recall(path, account) {
      const kind = LISTS.get(path);
      const row = kind && parts.store.exists() ? await readList(await parts.store.open(), account, kind) : undefined;
      return row && JSON.parse(row.items);
    },
    forgetTenant: (tenant) => forget(context, { tenant }),
    forgetAccount: (account) => forget(context, ownerOf(account)),
    start() {
      const { everyMs, startDelayMs } = config.sync;
      if (everyMs === undefined) return;
      const waitMs = Math.max(0, base.startedAt + startDelayMs - performance.now());
      waking = setTimeout(() => (schedule = startSchedule(context, tenants, everyMs)), waitMs).unref();
    },
    async close() {
      clearTimeout(waking);
      await schedule?.close();
    },
  };
}

function chosen(accounts: Account[], id: string | undefined): Account[] {
  if (id === undefined) return accounts;
  const account = accounts.find((each) => each.id === id);
  if (account) return [account];
  const hint = didYouMean(
    id,
    accounts.map((each) => each.id),
  );
  throw new Problem('unknown-account', `There is no account "${id}". ${hint ?? ''}`.trim());
}
