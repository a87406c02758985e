import type { GatewayEvent } from '../api/types.js';
import type { Tone } from '../ui/notice.js';

export const EVENT_TYPES: Record<GatewayEvent['type'], { text: string; tone?: Tone }> = {
  'domain.expiring': { text: 'Domain expiring', tone: 'warn' },
  'domain.expired': { text: 'Domain expired', tone: 'bad' },
  'domain.added': { text: 'Domain added', tone: 'good' },
  'domain.removed': { text: 'Domain removed', tone: 'warn' },
  'domain.changed': { text: 'Domain changed', tone: 'info' },
  'records.changed': { text: 'Records changed', tone: 'info' },
  'operation.finished': { text: 'Operation finished' },
  'sync.failed': { text: 'Sync failed', tone: 'bad' },
  'account.needs_attention': { text: 'Account needs attention', tone: 'bad' },
};

/** A type that this page does not know goes by its own name. */
export function describeType(type: string): { text: string; tone?: Tone } {
  return EVENT_TYPES[type as GatewayEvent['type']] ?? { text: type };
}
