import { isIP } from 'node:net';
import { didYouMean } from '../files/did-you-mean.js';
import { parseDuration, parseSize } from '../files/quantity.js';
import type { Setting } from './setting.js';

/** A timer set for longer than 2^31 ms fires at once. */
const MAX_DURATION_MS = 500 * 3_600_000;

export function parsePort(text: string): number | undefined {
  return /^\d+$/.test(text) && Number(text) <= 65535 ? Number(text) : undefined;
}

export function parseHost(text: string): string | undefined {
  const host = text.replace(/^\[(.*)\]$/, '$1');
  return isIP(host) || /^\w[\w.-]*$/.test(host) ? host : undefined;
}

/** Reads a setting that may be absent. `expected` continues "must be". */
export function read<T>(
  setting: Setting | undefined,
  expected: string,
  parse: (text: string) => T | undefined,
): T | undefined {
  const text = setting?.text();
  return text === undefined ? undefined : (parse(text) ?? setting?.refuse(`must be ${expected}`));
}

/** Where to listen, which is on loopback unless it says otherwise. */
export function readAddress({ host, port }: { host?: Setting; port?: Setting }): { host: string; port?: number } {
  return {
    host: read(host, 'a host name or an IP address, with no port', parseHost) ?? '127.0.0.1',
    port: read(port, 'a port from 0 to 65535', parsePort),
  };
}

export function readBoolean(setting: Setting | undefined): boolean | undefined {
  return read(setting, 'true or false', (text) => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined));
}

export function readChoice<T extends string>(setting: Setting | undefined, choices: readonly T[]): T | undefined {
  const text = setting?.text()?.toLowerCase();
  if (text === undefined) return undefined;
  const choice = choices.find((candidate) => candidate === text);
  return choice ?? setting?.refuse(`must be one of ${choices.join(', ')}`, didYouMean(text, choices));
}

export function readCount(setting: Setting | undefined, most: number): number | undefined {
  return read(setting, `a whole number from 1 to ${most}`, (text) =>
    /^\d+$/.test(text) ? within(Number(text), 1, most) : undefined,
  );
}

export function readDuration(setting: Setting | undefined, leastMs = 1): number | undefined {
  return read(setting, `a time such as 500ms, 30s or 5m, from ${leastMs}ms to 500h`, (text) =>
    within(parseDuration(text), leastMs, MAX_DURATION_MS),
  );
}

/** `off` is null. */
export function readPeriod(setting: Setting | undefined): number | null | undefined {
  const period = read(setting, 'a time such as 30m or 6h, from 1s to 500h, or off', (text) =>
    /^(?:off|false)$/i.test(text) ? 0 : within(parseDuration(text), 1000, MAX_DURATION_MS),
  );
  return period === 0 ? null : period;
}

export function readSize(setting: Setting | undefined, least = '1B'): number | undefined {
  return read(setting, `a size such as 64MB or 1GB, of at least ${least}`, (text) =>
    within(parseSize(text), parseSize(least) ?? 1, Number.MAX_SAFE_INTEGER),
  );
}

/** With no final slash. */
export function readUrl(setting: Setting | undefined): string | undefined {
  return read(setting, 'an http:// or https:// URL with no user, query or fragment', (text) => {
    const url = parseUrl(text);
    return url && url.origin + url.pathname.replace(/\/+$/, '');
  });
}

export function readOrigin(setting: Setting | undefined): string | undefined {
  return read(setting, 'a scheme, host and port and nothing else, such as http://127.0.0.1:9000', (text) => {
    const url = parseUrl(text);
    return url?.pathname === '/' ? url.origin : undefined;
  });
}

function parseUrl(text: string): URL | undefined {
  if (!/^https?:\/\/[^/?#\s][^?#\s]*$/i.test(text) || !URL.canParse(text)) return undefined;
  const url = new URL(text);
  return url.username || url.password ? undefined : url;
}

function within(value: number | undefined, least: number, most: number): number | undefined {
  return value !== undefined && value >= least && value <= most ? value : undefined;
}
