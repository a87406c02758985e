import { DEFAULT_SYNC, type SyncConfig } from './config.js';
import { readDuration, readPeriod } from './read-values.js';
import type { Setting } from './setting.js';

export function readSync(setting: Setting | undefined): SyncConfig {
  const { every, startDelay } = setting?.fields(['every', 'startDelay']) ?? {};
  const everyMs = readPeriod(every);
  return {
    ...(everyMs !== null && { everyMs: everyMs ?? DEFAULT_SYNC.everyMs }),
    startDelayMs: readDuration(startDelay, 0) ?? DEFAULT_SYNC.startDelayMs,
  };
}
