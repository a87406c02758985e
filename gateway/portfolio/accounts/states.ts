import { CONFIG_TENANT } from '../../access/tenant.js';
import type { AccountTables } from '../../state/store/schema/accounts.js';
import type { Database } from '../../state/store/store.js';
import type { Account } from '../../upstream/accounts.js';

type State = Pick<AccountTables['account_states'], 'tokens' | 'problem'>;

/** A call that began before the account was deleted, or given new credentials, finds no row and changes none. */
function rowOf({ key, tenant, identity }: Account): Record<'account_key' | 'tenant' | 'identity', string> {
  return { account_key: key, tenant, identity };
}

export function readState(db: Database, account: Account): Promise<State | undefined> {
  return db
    .selectFrom('account_states')
    .select(['tokens', 'problem'])
    .where((row) => row.and(rowOf(account)))
    .executeTakeFirst();
}

/** Tells whether it changed anything. With `unlessMarked`, it leaves an account that needs attention already. */
export async function writeState(
  db: Database,
  account: Account,
  change: Partial<State>,
  { unlessMarked = false } = {},
): Promise<boolean> {
  if (account.tenant === CONFIG_TENANT) {
    await db
      .insertInto('account_states')
      .values(rowOf(account))
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
  const update = db
    .updateTable('account_states')
    .set(change)
    .where((row) => row.and(rowOf(account)));
  const { numUpdatedRows } = await (unlessMarked ? update.where('problem', 'is', null) : update).executeTakeFirst();
  return numUpdatedRows > 0;
}

/** The config's accounts are deleted by editing the file, which nothing else notices. */
export async function dropStrayStates(db: Database, configured: Account[]): Promise<void> {
  const rows = await db
    .selectFrom('account_states')
    .select('account_key')
    .where('tenant', '=', CONFIG_TENANT)
    .execute();
  const keys = new Set(configured.map(({ key }) => key));
  for (const { account_key } of rows.filter((row) => !keys.has(row.account_key))) {
    await db
      .deleteFrom('account_states')
      .where((row) => row.and({ account_key, tenant: CONFIG_TENANT }))
      .execute();
  }
}
