import type { AddressRange } from '../access/addresses.js';
import { readRanges } from './read-ranges.js';
import { readCount, readDuration } from './read-values.js';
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

const RETRY_MS = [5000, ...[1, 5, 30, 120, 300, 600, 600].map((minutes) => minutes * 60_000)];

export function readEvents(setting?: Setting): EventsConfig {
  const { keepDays, keepCount } = setting?.fields(['keepDays', 'keepCount']) ?? {};
  return { keepDays: readCount(keepDays, 3650) ?? 90, keepCount: readCount(keepCount, 100_000_000) ?? 100_000 };
}

export function readWebhooks(setting?: Setting): WebhooksConfig {
  const { allow, timeout, retries } = setting?.fields(['allow', 'timeout', 'retries']) ?? {};
  return {
    allow: readRanges(allow),
    timeoutMs: readDuration(timeout) ?? 15_000,
    retryMs: retries?.list().flatMap((item) => readDuration(item) ?? []) ?? RETRY_MS,
  };
}
