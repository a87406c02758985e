import { isLoopback } from '../access/addresses.js';
import { didYouMean } from '../files/did-you-mean.js';
import type { KeyConfig, ListenerConfig } from './config.js';
import { read, readAddress, readBoolean } from './read-values.js';
import type { Setting } from './setting.js';

export interface ListenerSource {
  listener: ListenerConfig;
  paths: Map<string, Setting>;
}

export function readListeners(setting: Setting | undefined, keys: KeyConfig[], hasTls: boolean): ListenerSource[] {
  return (setting?.list() ?? []).flatMap((item) => {
    const fields = item.fields(['host', 'port', 'paths', 'key', 'tls'], ['port', 'paths']);
    const { host, port } = readAddress(fields);
    const paths = readPrefixes(fields.paths);
    const key = readKeyName(fields.key, keys);
    if (fields.key && !isLoopback(host)) {
      const fix = 'Whoever reaches this listener acts with that key. Use 127.0.0.1, ::1 or localhost.';
      fields.host?.refuse('must be a loopback address, because the listener has a key', fix);
    }
    const tls = readBoolean(fields.tls);
    if (tls && !hasTls)
      fields.tls?.refuse('has no certificate', 'Give "cert" and "key" under a "tls" at the top level.');
    const options = { ...(key && { key }), ...(tls === false && { plain: true }) };
    return port === undefined ? [] : { listener: { host, port, paths: [...paths.keys()], ...options }, paths };
  });
}

/** Whether a route's path is one of a listener's `paths`, or beneath it. */
export function isUnder(prefix: string, path: string): boolean {
  return path === prefix || path.startsWith(`${prefix}/`);
}

/** With no final slash, so the root is empty. */
function readPrefixes(setting: Setting | undefined): Map<string, Setting> {
  const items = setting?.list() ?? [];
  if (setting && setting.kind !== 'map' && items.length === 0) setting.refuse('names no path');
  return new Map(
    items.flatMap((item) => {
      const path = read(item, 'a path that starts with / and has no *, such as /v1', (text) =>
        /^\/[^\s*?#]*$/.test(text) ? text.replace(/\/+$/, '') : undefined,
      );
      return path === undefined ? [] : [[path, item] as const];
    }),
  );
}

/** The value is never quoted: it may be the key itself, given by mistake. */
function readKeyName(setting: Setting | undefined, keys: KeyConfig[]): string | undefined {
  const name = setting?.text();
  const names = keys.map((key) => key.name);
  if (name === undefined || names.includes(name)) return name;
  return setting?.refuse('is not the name of a key', didYouMean(name, names) ?? 'Give the "name" of one under "keys".');
}
