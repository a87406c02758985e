import type { AddressRange } from '../access/addresses.js';
import type { Bucket } from '../plan/service.js';
import type { CorsConfig } from './read-cors.js';
import type { EventsConfig, WebhooksConfig } from './read-events.js';
import type { OutboundConfig } from './read-outbound.js';
import type { SmtpConfig } from './read-smtp.js';
import type { TlsConfig } from './read-tls.js';

/** The config file once it is read: variables expanded, defaults filled in, paths absolute. */
export interface Config {
  /** The config file's folder. */
  baseDir: string;
  listen: { host: string; port: number };
  listeners: ListenerConfig[];
  tls?: TlsConfig;
  cors?: CorsConfig;
  /** Where Prometheus scrapes. Absent means that nothing is measured. */
  metrics?: Config['listen'];
  /** Those whose `X-Forwarded-For` is believed. */
  trustedProxies: AddressRange[];
  /** With no final slash. Absent means the listen address. */
  publicUrl?: string;
  /** Empty means the shipped API. */
  spec: string[];
  extensions: string[];
  includeRoots: string[];
  dataDir: string;
  /** A Postgres URL. Absent means SQLite in `dataDir`. */
  database?: string;
  /** Absent means that cache, locks, limits and jobs stay in the process. */
  redis?: RedisConfig;
  /** Newest first. Absent means the file in `dataDir`. */
  masterKeys?: string[];
  services: Record<string, ServiceConfig>;
  outbound?: OutboundConfig;
  accounts: AccountConfig[];
  keys: KeyConfig[];
  /** For callers. `perUser` counts all of a user's keys and sessions together. */
  rateLimit?: { perKey?: Bucket[]; perUser?: Bucket[] };
  /** Whether anyone may make a user. */
  signUp: boolean;
  events: EventsConfig;
  webhooks: WebhooksConfig;
  smtp?: SmtpConfig;
  audit: { enabled: boolean; keepDays: number };
  limits: Limits;
  sync: SyncConfig;
  /** Without `file`, the log goes to standard output. */
  log: { level: 'debug' | 'info' | 'warn' | 'error' | 'silent'; file?: string };
}

export interface RedisConfig {
  url: string;
  /** Starts every key and channel, so that several gateways can use one server. */
  prefix: string;
}

/** A further port, which serves only some of the routes. */
export interface ListenerConfig {
  host: string;
  port: number;
  /** Each stands for the routes at and beneath it. */
  paths: string[];
  /** The name of the key that every request here is taken to have. */
  key?: string;
  /** It speaks plain HTTP even if the config has `tls`. */
  plain?: boolean;
}

export interface ServiceConfig extends OutboundConfig {
  baseUrl?: string;
  timeoutMs?: number;
  /** These two are for the accounts that have none of their own, as no stored one has. */
  origin?: string;
  rateLimit?: Bucket[];
  /** The application that the operator has registered there, for `auth.authorizationCode`. */
  oauth?: { clientId: string; clientSecret: string };
}

export interface AccountConfig {
  id: string;
  service: string;
  credentials: Record<string, string>;
  sandbox: boolean;
  /** In place of the service's own. */
  rateLimit?: Bucket[];
  /** Lower-case punycode with no final dot. */
  zones: string[];
  /** Scheme, host and port. */
  origin?: string;
}

export interface KeyConfig {
  name: string;
  key: string;
  /** Absent means everything; empty means nothing. */
  scopes?: string[];
  /** In place of the config's `rateLimit.perKey`. */
  rateLimit?: Bucket[];
}

export interface SyncConfig {
  /** Absent means only on request. */
  everyMs?: number;
  /** For this long after the start, a node syncs only on request. */
  startDelayMs: number;
}

export const DEFAULT_SYNC: Readonly<SyncConfig> = { everyMs: 6 * 3_600_000, startDelayMs: 60_000 };

export interface Limits {
  requestBodyBytes: number;
  responseBodyBytes: number;
  nesting: number;
  serviceTimeMs: number;
  /** How long a caller may keep the gateway waiting. */
  clientTimeMs: number;
  /** How long a call waits for a rate limit before it is a 429. */
  queueTimeMs: number;
  /** The same once its request has begun to change things, which is then better finished late than left half made. */
  queueTimeMidChangeMs: number;
  scriptTimeMs: number;
  scriptTimePerMbMs: number;
  isolateMemoryBytes: number;
  /** What scrypt takes to hash one password. Its time grows with it. */
  passwordMemoryBytes: number;
  callsPerFlow: number;
  concurrentFlows: number;
  concurrentRequests: number;
  accountsPerUser: number;
  /** How long running requests get to finish after SIGTERM. */
  drainTimeMs: number;
}

const MB = 1024 * 1024;

export const DEFAULT_LIMITS: Readonly<Limits> = {
  requestBodyBytes: 10 * MB,
  responseBodyBytes: 50 * MB,
  nesting: 100,
  serviceTimeMs: 30_000,
  clientTimeMs: 60_000,
  queueTimeMs: 2000,
  queueTimeMidChangeMs: 90_000,
  scriptTimeMs: 200,
  scriptTimePerMbMs: 100,
  isolateMemoryBytes: 256 * MB,
  passwordMemoryBytes: 32 * MB,
  callsPerFlow: 5000,
  concurrentFlows: 64,
  concurrentRequests: 10_000,
  accountsPerUser: 100,
  drainTimeMs: 30_000,
};
