import { CONFIG_TENANT } from '../access/tenant.js';
import type { AccountConfig, Config } from '../config/config.js';
import type { OutboundConfig } from '../config/read-outbound.js';
import type { Bucket, Service } from '../plan/service.js';
import { StartError } from '../start-error.js';
import { createSignature, type Signature } from './auth.js';
import type { OAuthClient } from './grant.js';

/** One way to reach a service: where it is, and as whom. */
export interface Account {
  /** Unique within its tenant. */
  id: string;
  /** Unique among all tenants, and never shown. Whatever is kept about the account is kept under this. */
  key: string;
  tenant: string;
  /** Accounts that are one at the vendor have the same, and so share its locks and rate limits. */
  identity: string;
  service: Service;
  origin: string;
  /** Empty, or with a leading slash and no final one. */
  basePath: string;
  timeoutMs: number;
  outbound: OutboundConfig;
  /** The origin at which to reach another URL of the service's. One on the declared host moves with it. */
  originOf(url: URL): string;
  sandbox: boolean;
  rateLimit: Bucket[];
  credentials: Record<string, string>;
  signature: Signature;
  oauth?: OAuthClient;
  /** Empty when the caller's own headers are what the service judges. */
  secrets: string[];
  /** The names for which it wins a tie. */
  pins: string[];
  /** Every URL by which the service may name itself. */
  knownUrls: URL[];
}

/** The config's accounts, and one named after each service that needs no credentials and has none. */
export function createAccounts(services: Service[], config: Config): Account[] {
  const implicit = services
    .filter(({ name, credentials }) => credentials.length === 0 && !config.accounts.some((a) => a.service === name))
    .map(({ name }): AccountConfig => ({ id: name, service: name, credentials: {}, sandbox: false, zones: [] }));

  return [...config.accounts, ...implicit].map((account) => {
    const key = `${CONFIG_TENANT} ${account.id}`;
    return createAccount(account, { tenant: CONFIG_TENANT, key, identity: key }, services, config);
  });
}

/** Whether a user can store an account there. */
export function isOffered(service: Service, sandbox: boolean, { services }: Config): boolean {
  const url = sandbox ? service.sandboxUrl : (services[service.name]?.baseUrl ?? service.baseUrl);
  return service.credentials.length > 0 && url !== undefined;
}

/** One with no credentials for each place where a stored account can be. They are for their addresses alone. */
export function blankAccounts(services: Service[], config: Config): Account[] {
  const nobody = { tenant: '', key: '', identity: '' };
  return services.flatMap((service) =>
    [false, true]
      .filter((sandbox) => isOffered(service, sandbox, config))
      .map((sandbox) => ({ id: '', service: service.name, credentials: {}, sandbox, zones: [] }))
      .map((account) => createAccount(account, nobody, services, config)),
  );
}

export function createAccount(
  { id, service: name, credentials, sandbox, rateLimit, zones, origin: ownOrigin }: AccountConfig,
  owner: Pick<Account, 'key' | 'tenant' | 'identity'>,
  services: Service[],
  config: Config,
): Account {
  const service = services.find((candidate) => candidate.name === name);
  const override = config.services[name];
  const origin = ownOrigin ?? override?.origin;
  const base = sandbox ? service?.sandboxUrl : (override?.baseUrl ?? service?.baseUrl);
  if (!service || !base) throw new StartError(`The account "${id}" has no service with a URL to call.`);
  const url = new URL(base);
  const reached = new URL(url.pathname, origin ?? url.origin);
  const declared = service.baseUrl === undefined ? undefined : new URL(service.baseUrl);
  const signature = createSignature(service.auth, credentials);
  const { ca, proxy, traceHeaders } = { ...config.outbound, ...override };
  const { oauth2 } = service.auth ?? {};
  const oauth = oauth2 && {
    tokenUrl: oauth2.tokenUrl,
    signature: createSignature({ basic: { user: oauth2.clientId, password: oauth2.clientSecret } }, credentials),
    firstGrant: { ...createSignature({ body: oauth2.fields }, credentials).body, grant_type: oauth2.grant },
  };
  return {
    id,
    ...owner,
    service,
    origin: reached.origin,
    basePath: url.pathname.replace(/\/+$/, ''),
    timeoutMs: override?.timeoutMs ?? service.timeoutMs ?? config.limits.serviceTimeMs,
    outbound: { ca, proxy, traceHeaders },
    originOf: (other) => origin ?? (other.origin === declared?.origin ? reached.origin : other.origin),
    sandbox,
    rateLimit: rateLimit ?? override?.rateLimit ?? service.rateLimit,
    credentials,
    signature,
    oauth,
    secrets: [...Object.values(credentials), ...signature.derivedSecrets, ...(oauth?.signature.derivedSecrets ?? [])],
    pins: zones,
    knownUrls: [reached, url, ...(declared ? [declared] : [])],
  };
}
