import type { Config } from '../config/config.js';
import { createRedactor, type Redact } from './redact.js';
import type { Tenant } from './tenant.js';

/** Takes the config's secrets out of a text, and those of the tenant whose request it is about. */
export type LogRedactor = (text: string, tenant: Tenant | undefined) => string;

/** A shorter credential, such as a login, is an ordinary word in most paths. What a service quotes of it is taken out anyway. */
const SHORTEST_SECRET = 8;

export function createLogRedactor({ keys, services, masterKeys = [] }: Config, configTenant: Tenant): LogRedactor {
  const clientSecrets = Object.values(services).flatMap(({ oauth }) => oauth?.clientSecret ?? []);
  const configured = redactorOf(configTenant, [...keys.map(({ key }) => key), ...clientSecrets, ...masterKeys]);
  const byTenant = new WeakMap<Tenant, Redact>();

  return (text, tenant = configTenant) => {
    if (tenant === configTenant) return configured(text);
    const own = byTenant.get(tenant) ?? redactorOf(tenant, []);
    byTenant.set(tenant, own);
    return own(configured(text));
  };
}

function redactorOf({ accounts }: Tenant, more: string[]): Redact {
  const secrets = [...accounts.flatMap((account) => account.secrets), ...more];
  return createRedactor(secrets.filter((secret) => secret.length >= SHORTEST_SECRET));
}
