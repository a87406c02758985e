import type { Account } from '../api/types.js';
import type { Tone } from '../ui/notice.js';

export interface Health {
  tone: Tone;
  text: string;
  /** What is wrong. */
  detail?: string;
}

export function failingFirst(a: Account, b: Account): number {
  const failing = (account: Account) => Number(healthOf(account).tone === 'bad');
  return failing(b) - failing(a) || a.vendor.localeCompare(b.vendor) || a.id.localeCompare(b.id);
}

export function healthOf({ status, problem, sync }: Account): Health {
  if (status === 'needs_attention') return { tone: 'bad', text: 'Needs attention', detail: problem ?? undefined };
  if (!sync || sync.status === 'pending') return { tone: 'info', text: 'Syncing' };
  if (sync.status === 'error') return { tone: 'bad', text: 'Sync failed', detail: sync.error?.detail };
  return { tone: 'good', text: 'Healthy' };
}
