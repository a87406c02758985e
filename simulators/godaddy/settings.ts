export interface Settings {
  /** The accepted bearer token. */
  token: string;
  /** The accepted `sso-key` pair. */
  key: string;
  secret: string;
  /** False refuses the `sso-key` scheme, as after its end. */
  ssoKey: boolean;
  /** What the token may do; everything if left out. */
  scopes?: ('domains.domain:read' | 'domains.dns:update' | 'domains.nameserver:update')[];
  /** Every call must carry this as `X-Shopper-Id`. */
  shopperId?: string;
  /** Record calls need 10 domains in the account, and checks need 50. */
  smallAccountRules: boolean;
  rateLimit: boolean;
  /** Whether a 429 repeats `retryAfterSec` in `Retry-After`. */
  retryAfterHeader: boolean;
  /** Whether a page of domains starts with the marker itself. */
  inclusiveMarker: boolean;
  /** A list of records without `limit` is cut to this without a word. */
  defaultRecordLimit: number;
  /** A larger page of domains or records is cut to this without a word. */
  maxPageSize: number;
  /** How long reads show the old name servers after a change. */
  nameServerDelayMs: number;
}

export function settingsFrom(options: Partial<Settings>): Settings {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const settings: Settings = {
    token: 'godaddy-simulator-token',
    key: 'godaddy-simulator-key',
    secret: 'godaddy-simulator-secret',
    ssoKey: true,
    smallAccountRules: false,
    rateLimit: true,
    retryAfterHeader: false,
    inclusiveMarker: false,
    defaultRecordLimit: 500,
    maxPageSize: Infinity,
    nameServerDelayMs: 15_000,
    ...Object.fromEntries(given),
  };
  for (const [name, least] of [
    ['defaultRecordLimit', 1],
    ['maxPageSize', 1],
    ['nameServerDelayMs', 0],
  ] as const) {
    const value = settings[name];
    if (value >= least && Math.floor(value) === value) continue;
    throw new RangeError(`${name} must be a whole number, ${least} or more, not ${value}.`);
  }
  return settings;
}
