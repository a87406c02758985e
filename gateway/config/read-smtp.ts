import { isLoopback } from '../access/addresses.js';
import { parseHost, parsePort, read, readChoice, readDuration } from './read-values.js';
import type { Setting } from './setting.js';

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
    from: readEmail(given.from) ?? '',
    to: (given.to?.list() ?? []).flatMap((item) => readEmail(item) ?? []),
    everyMs: readDuration(given.every) ?? 15 * 60_000,
  };
}

function readEmail(setting: Setting | undefined): string | undefined {
  return read(setting, 'one email address, such as alerts@example.com', (text) =>
    /^[^\s@<>,;"]+@[^\s@<>,;"]+$/.test(text) ? text : undefined,
  );
}
