import type { Vault } from '../../access/vault.js';
import type { Events } from '../events/events.js';
import type { Context } from '../feature.js';
import type { Syncs } from '../sync/syncs.js';
import type { AccountRows } from './rows.js';
import type { AccountName, Tenants } from './tenants.js';

/** What accounts need of the other features. */
export interface Neighbours {
  vault: Vault;
  tenants: Tenants;
  events: Events;
  syncs: Syncs;
  /** Has every feature remove what it keeps about the account. */
  forget(account: AccountName): Promise<void>;
}

export interface Services extends Neighbours {
  context: Context;
  rows: AccountRows;
}
