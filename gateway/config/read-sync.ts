import { DEFAULT_SYNC, type SyncConfig } from './config.js';
import { readDuration } from './read-values.js';
import type { Setting } from './setting.js';

export function readSync(setting: Setting | undefined): SyncConfig {
  const { every, startDelay } = setting?.fields(['every', 'startDelay']) ?? {};
  const startDelayMs = readDuration(startDelay, 0) ?? DEFAULT_SYNC.startDelayMs;
  if (every?.kind === 'text' && /^(?:off|false)$/i.test(every.text() ?? '')) return { startDelayMs };
  return { everyMs: readDuration(every, 1000) ?? DEFAULT_SYNC.everyMs, startDelayMs };
}
