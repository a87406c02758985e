import { type AddressRange, isLoopback, parseRange } from '../access/addresses.js';
import { parseHost, parsePort, read, readChoice, readCount, readDuration } from './read-values.js';
import type { Setting } from './setting.js';

export interface EventsConfig {
  keepDays: number;
  /** For each tenant. */
  keepCount: number;
}

export interface WebhooksConfig {
  /** Addresses that are not public, and may be called all the same. */
  allow: AddressRange[];
  timeoutMs: number;
  /** The wait before each further attempt. */
  retryMs: number[];
}

export interface SmtpConfig {
  host: string;
  port: number;
  tls: 'implicit' | 'starttls' | 'none';
  auth?: { user: string; pass: string };
  from: string;
  /** Who gets the alerts of the config's own accounts. */
  to: string[];
  /** The least time between two mails to one tenant. */
  everyMs: number;
}

const MINUTE = 60_000;
const RETRY_MS = [5000, ...[1, 5, 30, 120, 300, 600, 600].map((minutes) => minutes * MINUTE)];

export function readEvents(setting?: Setting): EventsConfig {
  const { keepDays, keepCount } = setting?.fields(['keepDays', 'keepCount']) ?? {};
  return { keepDays: readCount(keepDays, 3650) ?? 90, keepCount: readCount(keepCount, 100_000_000) ?? 100_000 };
}

export function readWebhooks(setting?: Setting): WebhooksConfig {
  const { allow, timeout, retries } = setting?.fields(['allow', 'timeout', 'retries']) ?? {};
  return {
    allow: (allow?.list() ?? []).flatMap(
      (item) => read(item, 'an IP address, or a range such as 10.0.0.0/8', parseRange) ?? [],
    ),
    timeoutMs: readDuration(timeout) ?? 15_000,
    retryMs: retries?.list().flatMap((item) => readDuration(item) ?? []) ?? RETRY_MS,
  };
}

export function readSmtp(setting: Setting): SmtpConfig {
  const given = setting.fields(['host', 'port', 'tls', 'user', 'password', 'from', 'to', 'every'], ['host', 'from']);
  const host = read(given.host, 'a host name or an IP address, with no port', parseHost) ?? '';
  const port = read(given.port, 'a port from 1 to 65535', (text) => parsePort(text) || undefined);
  const usual = port === 465 ? 'implicit' : isLoopback(host) ? 'none' : 'starttls';
  const tls = readChoice(given.tls, ['implicit', 'starttls', 'none']) ?? usual;
  if (!given.user !== !given.password) setting.refuse('needs "user" and "password" together');
  const [user, pass] = [given.user?.text(), given.password?.text()];
  return {
    host,
    port: port ?? { implicit: 465, starttls: 587, none: 25 }[tls],
    tls,
    ...(user && pass && { auth: { user, pass } }),
    from: readAddress(given.from) ?? '',
    to: (given.to?.list() ?? []).flatMap((item) => readAddress(item) ?? []),
    everyMs: readDuration(given.every) ?? 15 * MINUTE,
  };
}

function readAddress(setting: Setting | undefined): string | undefined {
  return read(setting, 'one email address, such as alerts@example.com', (text) =>
    /^[^\s@<>,;"]+@[^\s@<>,;"]+$/.test(text) ? text : undefined,
  );
}
