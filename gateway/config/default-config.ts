import { resolve } from 'node:path';
import { type Config, DEFAULT_LIMITS, DEFAULT_SYNC } from './config.js';
import { readEvents, readWebhooks } from './read-events.js';

/** What an empty config file in `baseDir` means: the shipped API, with no account and no key. */
export function defaultConfig(baseDir: string): Config {
  return {
    baseDir: resolve(baseDir),
    listen: { host: '127.0.0.1', port: 8080 },
    listeners: [],
    trustedProxies: [],
    spec: [],
    extensions: [],
    includeRoots: [],
    dataDir: resolve(baseDir, '.raml-bridge'),
    services: {},
    accounts: [],
    keys: [],
    signUp: false,
    events: readEvents(),
    webhooks: readWebhooks(),
    audit: { enabled: true, keepDays: 365 },
    limits: { ...DEFAULT_LIMITS },
    sync: { ...DEFAULT_SYNC },
    log: { level: 'info' },
  };
}
