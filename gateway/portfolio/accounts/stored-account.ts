import { Unreadable, type Vault } from '../../access/vault.js';
import type { Config, ServiceConfig } from '../../config/config.js';
import type { AuthorizationCode, Service } from '../../plan/service.js';
import type { AccountRow } from '../../state/store/schema/accounts.js';
import { type Account, createAccount, isOffered } from '../../upstream/accounts.js';
import { createSignature } from '../../upstream/auth.js';
import type { Context } from '../feature.js';

export type Credentials = Record<string, string>;

type Connection = AuthorizationCode & NonNullable<ServiceConfig['oauth']>;

const CLIENT_AUTH = {
  basic: { basic: { user: '{clientId}', password: '{clientSecret}' } },
  body: { body: { client_id: '{clientId}', client_secret: '{clientSecret}' } },
};

/** What says where an account's credentials go. */
export type Placement = Pick<AccountRow, 'account_key' | 'tenant' | 'id' | 'vendor' | 'sandbox'>;

/** A row that is given another owner or vendor no longer opens. */
export function credentialsPlace({ account_key, tenant, id, vendor, sandbox }: Placement): string {
  return JSON.stringify(['credentials', account_key, tenant, id, vendor, sandbox]);
}

/** How users connect the service by OAuth, if it can be and the operator has a client there. */
export function connectionOf(service: Service, { services }: Config): Connection | undefined {
  const [declared, client] = [service.auth?.authorizationCode, services[service.name]?.oauth];
  return declared && client && { ...declared, ...client };
}

export function byAge(a: AccountRow, b: AccountRow): number {
  return a.created_at - b.created_at || (a.id < b.id ? -1 : 1);
}

/** Its address and its rate limit are always the operator's. */
export function toAccount(
  row: Omit<AccountRow, 'credentials' | 'revision' | 'created_at'>,
  credentials: Credentials,
  { config, parts }: Context,
): Account {
  const { id, vendor: service, tenant, account_key: key, identity } = row;
  const given = { id, service, credentials, sandbox: row.sandbox === 1, zones: JSON.parse(row.zones) };
  const account = createAccount(given, { tenant, key, identity }, parts.plan.services, config);
  const connection = row.auth === 'oauth' && connectionOf(account.service, config);
  if (!connection) return account;
  const { tokenUrl, clientAuth, clientId, clientSecret } = connection;
  const signature = createSignature(CLIENT_AUTH[clientAuth], { clientId, clientSecret });
  const secrets = [...account.secrets, clientSecret, ...signature.derivedSecrets];
  return { ...account, oauth: { tokenUrl, signature }, secrets };
}

/** What the operator has taken away since it was stored. */
export function whyUnusable({ vendor, sandbox, auth }: AccountRow, { config, parts }: Context): string | undefined {
  const service = parts.plan.services.find(({ name }) => name === vendor);
  if (!service || !isOffered(service, sandbox === 1, config)) return 'The gateway no longer offers this vendor.';
  if (auth === 'oauth' && !connectionOf(service, config))
    return 'The gateway no longer connects this vendor by OAuth. Enter credentials for it.';
  return undefined;
}

/** Undefined if it cannot be used, or does not decrypt. */
export async function openAccount(row: AccountRow, context: Context, vault: Vault): Promise<Account | undefined> {
  if (whyUnusable(row, context)) return undefined;
  try {
    return toAccount(row, JSON.parse(await vault.open(row.credentials, credentialsPlace(row))), context);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}
