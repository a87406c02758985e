import type { Database } from '../../state/store/store.js';
import type { Account } from '../../upstream/accounts.js';
import type { AccountName } from '../accounts/tenants.js';
import { timeOf } from '../times.js';
import { type Owner, ownerOf, type SyncContext } from './context.js';

export const JOB = 'sync';

export interface SyncJob extends Owner {
  turn: number;
}

export interface SyncError {
  code: string;
  detail: string;
}

/** `Sync` in spec/lib/sync.raml. */
export interface SyncState {
  account: string;
  status: 'pending' | 'synced' | 'error';
  synced_at: string | null;
  attempted_at: string | null;
  error: SyncError | null;
}

export function addJob({ parts }: SyncContext, { tenant, account_key, turn }: SyncJob, delayMs = 0): Promise<void> {
  return parts.jobs.add(JOB, `${account_key} ${turn}`, { tenant, account_key, turn }, { delayMs });
}

/** The request is in the row before its job is added, so a job that is already running finds it when it ends. */
export async function requestSync(context: SyncContext, account: Account): Promise<void> {
  const db = await context.parts.store.open();
  const asked = { request: 'waiting', due_at: Date.now(), queued_at: Date.now() } as const;
  const job = await db
    .insertInto('syncs')
    .values({ ...ownerOf(account), ...asked })
    .onConflict((conflict) => conflict.columns(['tenant', 'account_key']).doUpdateSet(asked))
    .returning(['tenant', 'account_key', 'turn'])
    .executeTakeFirstOrThrow();
  await addJob(context, job);
}

/** An account that the schedule did not know is due at once. */
export async function enrol(db: Database, owners: Owner[]): Promise<void> {
  if (owners.length === 0) return;
  await db
    .insertInto('syncs')
    .values(owners.map((owner) => ({ ...owner, due_at: Date.now() })))
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** Has the schedule look at the account by then: at its lists, and at the zones that are marked. */
export async function syncBy(db: Database, owner: Owner, at: number): Promise<void> {
  await db
    .updateTable('syncs')
    .set((row) => ({ soon_at: at, due_at: row.case().when('due_at', '<', at).then(row.ref('due_at')).else(at).end() }))
    .where((row) => row.and(owner))
    .where((row) => row.or([row('soon_at', 'is', null), row('soon_at', '>', at)]))
    .execute();
}

/** In the order of `accounts`, which are one tenant's. */
export async function readStates({ parts }: SyncContext, accounts: AccountName[]): Promise<SyncState[]> {
  const [first] = accounts;
  if (!first) return [];
  const rows = await (await parts.store.open())
    .selectFrom('syncs')
    .select(['account_key', 'request', 'synced_at', 'attempted_at', 'error'])
    .where('tenant', '=', first.tenant)
    .execute();
  const byKey = new Map(rows.map((row) => [row.account_key, row]));
  return accounts.map(({ id, key }) => {
    const { request, synced_at, attempted_at, error } = byKey.get(key) ?? {};
    return {
      account: id,
      status: request || !attempted_at ? 'pending' : error ? 'error' : 'synced',
      synced_at: synced_at ? timeOf(synced_at) : null,
      attempted_at: attempted_at ? timeOf(attempted_at) : null,
      error: error ? JSON.parse(error) : null,
    };
  });
}

/** All that sync keeps about a tenant, or about one of its accounts. */
export async function forget({ parts }: SyncContext, owner: Owner | Pick<Owner, 'tenant'>): Promise<void> {
  const db = await parts.store.open();
  // The row of `syncs` goes last: while it is there, the schedule will come back to finish this.
  for (const table of ['synced_zones', 'synced_lists', 'syncs'] as const) {
    await db
      .deleteFrom(table)
      .where((row) => row.and(owner))
      .execute();
  }
}
