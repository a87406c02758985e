import { Unreadable, type Vault } from '../../access/vault.js';
import type { Config } from '../../config/config.js';
import type { Service } from '../../plan/service.js';
import type { AccountRow } from '../../state/store/schema/accounts.js';
import { type Account, createAccount } from '../../upstream/accounts.js';
import type { Context } from '../feature.js';

export type Credentials = Record<string, string>;

/** What says where an account's credentials go. */
export type Placement = Pick<AccountRow, 'account_key' | 'tenant' | 'id' | 'vendor' | 'sandbox'>;

/** A row that is given another owner or vendor no longer opens. */
export function credentialsPlace({ account_key, tenant, id, vendor, sandbox }: Placement): string {
  return JSON.stringify(['credentials', account_key, tenant, id, vendor, sandbox]);
}

/** Whether a user can have an account there. */
export function isOffered(service: Service, sandbox: boolean, { services }: Config): boolean {
  const url = sandbox ? service.sandboxUrl : (services[service.name]?.baseUrl ?? service.baseUrl);
  return service.credentials.length > 0 && url !== undefined;
}

/** Its address and its rate limit are always the operator's. */
export function toAccount(
  row: Omit<AccountRow, 'credentials' | 'revision' | 'created_at'>,
  credentials: Credentials,
  { config, parts }: Context,
): Account {
  const { id, vendor: service, tenant, account_key: key, identity } = row;
  const given = { id, service, credentials, sandbox: row.sandbox === 1, zones: JSON.parse(row.zones) };
  return createAccount(given, { tenant, key, identity }, parts.plan.services, config);
}

/** Undefined if it does not decrypt, or if the gateway no longer has its vendor. */
export async function openAccount(row: AccountRow, context: Context, vault: Vault): Promise<Account | undefined> {
  const service = context.parts.plan.services.find(({ name }) => name === row.vendor);
  if (!service || !isOffered(service, row.sandbox === 1, context.config)) return undefined;
  try {
    return toAccount(row, JSON.parse(await vault.open(row.credentials, credentialsPlace(row))), context);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}
