import { LRUCache } from 'lru-cache';
import { CONFIG_TENANT, type Tenant } from '../../access/tenant.js';
import type { Vault } from '../../access/vault.js';
import type { Account } from '../../upstream/accounts.js';
import type { Context } from '../feature.js';
import { byAge, openAccount } from './stored-account.js';

export type AccountName = Pick<Account, 'tenant' | 'id' | 'key'>;

export interface Tenants {
  /**
   * As it is now, on whichever node it was changed. Its accounts are in the order in which they were added, without those
   * that cannot be used. An id that has stored nothing has none. Never call it within a transaction.
   */
  get(id: string): Promise<Tenant>;
  /** The config's, then every user's, read a page at a time. */
  everyAccount(): AsyncIterable<AccountName>;
}

/** An account in use holds its breaker, its directories and the steps of its routes. */
const KEPT_ACCOUNTS = 2000;
const PAGE = 500;

interface Kept {
  tenant: Tenant;
  /** By key and revision. */
  accounts: Map<string, Account | undefined>;
}

export function createTenants(context: Context, vault: Vault): Tenants {
  const { store, configTenant } = context.parts;
  const kept = new LRUCache<string, Kept>({
    maxSize: KEPT_ACCOUNTS,
    sizeCalculation: ({ accounts }) => accounts.size + 1,
  });

  return {
    async get(id) {
      if (id === CONFIG_TENANT) return configTenant;
      const db = await store.open();
      const rows = await db.selectFrom('accounts').selectAll().where('tenant', '=', id).execute();
      const versions = rows.sort(byAge).map((row) => ({ row, version: `${row.account_key} ${row.revision}` }));
      const current = (): Kept | undefined => {
        const found = kept.get(id);
        const same = found?.accounts.size === rows.length && versions.every((each) => found.accounts.has(each.version));
        return same ? found : undefined;
      };
      const known = current();
      if (known) return known.tenant;

      const before = kept.get(id)?.accounts;
      const accounts: Kept['accounts'] = new Map();
      for (const { row, version } of versions)
        accounts.set(version, before?.get(version) ?? (await openAccount(row, context, vault)));
      // Requests that came together must share the one, or each would ask for a token of its own.
      const made = current() ?? { accounts, tenant: { id, accounts: [...accounts.values()].filter((each) => !!each) } };
      kept.set(id, made);
      return made.tenant;
    },

    async *everyAccount() {
      for (const { tenant, id, key } of configTenant.accounts) yield { tenant, id, key };
      if (!store.exists()) return;
      const db = await store.open();
      const all = db.selectFrom('accounts').select(['tenant', 'id', 'account_key as key']).orderBy('account_key');
      for (let after: string | undefined = ''; after !== undefined; ) {
        const page: AccountName[] = await all.where('account_key', '>', after).limit(PAGE).execute();
        yield* page;
        after = page[PAGE - 1]?.key;
      }
    },
  };
}
