import type { Account } from '../upstream/accounts.js';

/** The owner of some accounts, and of all that is kept about them. A request reaches one tenant's and no other's. */
export interface Tenant {
  /** A user's id, or `CONFIG_TENANT`. */
  id: string;
  accounts: Account[];
}

/** The accounts and keys of the config file. */
export const CONFIG_TENANT = 'config';
