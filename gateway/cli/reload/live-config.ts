import type { Config } from '../../config/config.js';

/** All else has gone into ports, connections and state that outlast a reload. */
const LIVE: (keyof Config)[] = [
  'spec',
  'extensions',
  'includeRoots',
  'services',
  'outbound',
  'accounts',
  'keys',
  'rateLimit',
  'cors',
  'tls',
];

/** `running`, with those settings of `read` that a reload can change. */
export function withLiveSettings(running: Config, read: Config): Config {
  return { ...running, ...Object.fromEntries(LIVE.map((key) => [key, read[key]])) };
}

/** The other keys of the file whose values have changed. */
export function awaitingRestart(running: Config, read: Config): string[] {
  const keys = Object.keys({ ...running, ...read }) as (keyof Config)[];
  return keys
    .filter((key) => !LIVE.includes(key) && JSON.stringify(running[key]) !== JSON.stringify(read[key]))
    .map((key) => (key === 'masterKeys' ? 'masterKey' : key));
}
