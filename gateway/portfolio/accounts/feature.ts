import type { Vault } from '../../access/vault.js';
import type { Context, Feature } from '../feature.js';
import type { Tenants } from './tenants.js';

export function createAccountsFeature(_context: Context, { vault }: { vault: Vault; tenants: Tenants }): Feature {
  return { check: vault.check };
}
