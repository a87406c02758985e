import { domainToASCII } from 'node:url';
import type { AccountConfig } from './config.js';
import { readRateLimit } from './read-rate-limit.js';
import { uniqueReader } from './read-unique.js';
import { read, readBoolean, readOrigin } from './read-values.js';
import type { Setting } from './setting.js';

const KEYS = ['id', 'service', 'credentials', 'sandbox', 'rateLimit', 'zones', 'origin'] as const;

/** An account, and where its parts stand in the file. */
export interface AccountSource {
  account: AccountConfig;
  item: Setting;
  fields: Partial<Record<(typeof KEYS)[number], Setting>>;
  credentials: Map<string, Setting>;
}

export function readAccounts(setting: Setting | undefined): AccountSource[] {
  const readId = uniqueReader();
  return (setting?.list() ?? []).flatMap((item) => {
    const fields = item.fields(KEYS, ['id', 'service']);
    const id = readId(fields.id);
    const service = fields.service?.text();
    const credentials = fields.credentials?.entries() ?? new Map<string, Setting>();
    const origin = readOrigin(fields.origin);
    const rest = {
      credentials: readCredentials(credentials),
      sandbox: readBoolean(fields.sandbox) ?? false,
      zones: [...new Set(fields.zones?.list().flatMap((zone) => readZone(zone) ?? []))],
      ...(origin && { origin }),
      ...(fields.rateLimit && { rateLimit: readRateLimit(fields.rateLimit) }),
    };
    if (id === undefined || service === undefined) return [];
    return { account: { id, service, ...rest }, item, fields, credentials };
  });
}

/** An empty one counts as not given, so that `${TEAM:-}` can fill an optional field. */
function readCredentials(settings: Map<string, Setting>): Record<string, string> {
  const credentials: Record<string, string> = Object.create(null);
  for (const [name, setting] of settings) {
    const text = setting.rawText();
    if (text && /\p{Cc}/u.test(text)) setting.refuse('holds a line break or another control character');
    else if (text) credentials[name] = text;
  }
  return credentials;
}

function readZone(setting: Setting): string | undefined {
  return read(setting, 'a domain name, such as example.com', parseZone);
}

/** In lower-case punycode, with no final dot. */
export function parseZone(text: string): string | undefined {
  // domainToASCII reads a URL's host, so it would cut "a.example/b" short rather than refuse it.
  const zone = /[/\\?#%\s]/.test(text) ? '' : domainToASCII(text).replace(/\.$/, '');
  return /^[\w-]{1,63}(\.[\w-]{1,63})*$/.test(zone) ? zone : undefined;
}
