import { parseMasterKey } from '../access/master-keys.js';
import type { Config } from './config.js';
import { defaultConfig } from './default-config.js';
import { type AccountSource, readAccounts } from './read-accounts.js';
import { readCors } from './read-cors.js';
import { readEvents, readWebhooks } from './read-events.js';
import { readKeys } from './read-keys.js';
import { readLimits } from './read-limits.js';
import { type ListenerSource, readListeners } from './read-listeners.js';
import { OUTBOUND_KEYS, readOutbound } from './read-outbound.js';
import { readOutputPath, readPaths, readSpec } from './read-paths.js';
import { readRanges } from './read-ranges.js';
import { readCallerLimits } from './read-rate-limit.js';
import { readServers } from './read-servers.js';
import { readService } from './read-service.js';
import { readSmtp } from './read-smtp.js';
import { readSync } from './read-sync.js';
import { readTls } from './read-tls.js';
import { read, readAddress, readBoolean, readChoice, readCount, readUrl } from './read-values.js';
import type { Setting } from './setting.js';

const KEYS = [
  'listen',
  'listeners',
  'tls',
  'cors',
  'trustedProxies',
  'publicUrl',
  'spec',
  'extensions',
  'includeRoots',
  'dataDir',
  'database',
  'redis',
  'masterKey',
  'services',
  'outbound',
  'accounts',
  'keys',
  'rateLimit',
  'signUp',
  'events',
  'webhooks',
  'smtp',
  'audit',
  'limits',
  'sync',
  'log',
  'metrics',
] as const;

export function isConfigKey(name: string): boolean {
  return KEYS.some((key) => key === name);
}

/** A config, and where the parts that only a Plan can judge stand in its file. */
export interface ConfigSource {
  config: Config;
  fields: Partial<Record<(typeof KEYS)[number], Setting>>;
  services: Map<string, Setting>;
  accounts: AccountSource[];
  listeners: ListenerSource[];
}

export function readConfig(root: Setting, baseDir: string): ConfigSource {
  const fields = root.fields(KEYS);
  const listen = readAddress(fields.listen?.fields(['host', 'port']) ?? {});
  const audit = fields.audit?.fields(['enabled', 'keepDays']) ?? {};
  const log = fields.log?.fields(['level', 'file']) ?? {};
  const services = fields.services?.entries() ?? new Map<string, Setting>();
  const accounts = readAccounts(fields.accounts);
  const keys = readKeys(fields.keys);
  const listeners = readListeners(fields.listeners, keys, fields.tls !== undefined);
  const publicUrl = readUrl(fields.publicUrl);
  const logFile = readOutputPath(log.file, baseDir, 'file');
  const defaults = defaultConfig(baseDir);

  const config: Config = {
    baseDir,
    listen: { host: listen.host, port: listen.port ?? defaults.listen.port },
    listeners: listeners.map(({ listener }) => listener),
    ...(fields.tls && { tls: readTls(fields.tls, baseDir) }),
    ...(fields.cors && { cors: readCors(fields.cors) }),
    ...(fields.metrics && { metrics: readMetrics(fields.metrics) }),
    trustedProxies: readRanges(fields.trustedProxies),
    ...(publicUrl && { publicUrl }),
    spec: readSpec(fields.spec, baseDir),
    extensions: readPaths(fields.extensions, baseDir, ['file', 'folder']),
    includeRoots: readPaths(fields.includeRoots, baseDir, ['folder']),
    dataDir: readOutputPath(fields.dataDir, baseDir, 'folder') ?? defaults.dataDir,
    ...(fields.masterKey && { masterKeys: readMasterKeys(fields.masterKey) }),
    ...readServers(fields),
    services: Object.fromEntries([...services].map(([name, setting]) => [name, readService(setting, baseDir)])),
    ...(fields.outbound && { outbound: readOutbound(fields.outbound.fields(OUTBOUND_KEYS), baseDir) }),
    accounts: accounts.map(({ account }) => account),
    keys,
    ...(fields.rateLimit && { rateLimit: readCallerLimits(fields.rateLimit) }),
    signUp: readBoolean(fields.signUp) ?? defaults.signUp,
    events: readEvents(fields.events),
    webhooks: readWebhooks(fields.webhooks),
    ...(fields.smtp && { smtp: readSmtp(fields.smtp) }),
    audit: {
      enabled: readBoolean(audit.enabled) ?? defaults.audit.enabled,
      keepDays: readCount(audit.keepDays, 36_500) ?? defaults.audit.keepDays,
    },
    limits: readLimits(fields.limits),
    sync: readSync(fields.sync),
    log: {
      level: readChoice(log.level, ['debug', 'info', 'warn', 'error', 'silent']) ?? defaults.log.level,
      ...(logFile && { file: logFile }),
    },
  };
  return { config, fields, services, accounts, listeners };
}

function readMetrics(setting: Setting): Config['metrics'] {
  const address = readAddress(setting.fields(['host', 'port'], ['port']));
  return address.port === undefined ? undefined : { host: address.host, port: address.port };
}

function readMasterKeys(setting: Setting): string[] {
  const expected = '64 hex digits, as "openssl rand -hex 32" prints them';
  const items = setting.list();
  if (setting.kind !== 'map' && items.length === 0) setting.refuse(`must be ${expected}`);
  return items.flatMap((item) => read(item, expected, parseMasterKey) ?? []);
}
