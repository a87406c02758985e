import { createHash } from 'node:crypto';

/** Each account has its own moment in the period, so that accounts which were added together are not synced together. */
export function nextSlot(accountKey: string, everyMs: number, now: number): number {
  const offset = createHash('sha256').update(accountKey).digest().readUIntBE(0, 6) % everyMs;
  return now - ((now - offset) % everyMs) + everyMs;
}
