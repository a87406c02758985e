import { createMasterKeys } from '../access/master-keys.js';
import { createVault } from '../access/vault.js';
import type { Config } from '../config/config.js';
import type { Parts } from '../pipeline/parts.js';
import { openAccount, whyUnusable } from '../portfolio/accounts/stored-account.js';
import { createLog } from '../server/log.js';
import type { Account } from '../upstream/accounts.js';

export interface Patient {
  id: string;
  service: string;
  /** The email of the user who stored it. */
  user?: string;
  /** The account, or why there is none to try. */
  open(): Promise<Account | string>;
}

export async function storedAccounts(config: Config, parts: Parts): Promise<Patient[]> {
  if (!parts.builtIn || !parts.store.exists()) return [];
  const context = { config, parts, logger: createLog({ level: 'silent' }).logger, startedAt: 0 };
  const vault = createVault(parts.store, createMasterKeys(config));
  const rows = await (await parts.store.open())
    .selectFrom('accounts')
    .innerJoin('users', 'users.id', 'accounts.tenant')
    .selectAll('accounts')
    .select('users.email')
    .orderBy('users.email')
    .orderBy('accounts.id')
    .execute();
  return rows.map((row) => ({
    id: row.id,
    service: row.vendor,
    user: row.email,
    open: async () =>
      (await openAccount(row, context, vault)) ??
      whyUnusable(row, context) ??
      'Its credentials do not decrypt. Its user has to enter them again.',
  }));
}
