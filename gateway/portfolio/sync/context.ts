import type { Tenant } from '../../access/tenant.js';
import type { Account } from '../../upstream/accounts.js';
import type { Events } from '../events/events.js';
import type { Context } from '../feature.js';

export interface SyncContext extends Context {
  events: Events;
}

/** One account's sync, while it runs. */
export interface SyncRun {
  tenant: Tenant;
  account: Account;
  /** The node is stopping. As `background` of `callApi`, it also makes the call patient with rate limits. */
  signal: AbortSignal;
}

/** The columns that say whose a row is. */
export interface Owner {
  tenant: string;
  account_key: string;
}

export function ownerOf({ tenant, key }: Pick<Account, 'tenant' | 'key'>): Owner {
  return { tenant, account_key: key };
}
