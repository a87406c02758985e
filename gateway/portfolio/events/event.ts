import type { EventTables } from '../../state/store/schema/events.js';
import { timeOf } from '../times.js';

/** `Facts` in spec/lib/events.raml. */
export interface DomainFacts {
  status: string;
  expires_at: string | null;
  auto_renew: boolean | null;
}

interface RecordContent {
  ttl: number | null;
  values: string[];
}

interface RecordChange {
  action: 'create' | 'update' | 'delete';
  name: string;
  type: string;
  before: RecordContent | null;
  after: RecordContent | null;
}

interface Failure {
  code: string;
  detail: string;
}

interface Outcome {
  operation: string | null;
  command: string | null;
  status: string;
  name: string | null;
  vendor_code: string | null;
  message: string | null;
}

/** Each type's `data`, as spec/lib/events.raml documents it. Webhooks and sockets get it as it is, so add nothing else. */
export interface EventData {
  'domain.added': DomainFacts;
  'domain.removed': DomainFacts;
  'domain.changed': { before: DomainFacts; after: DomainFacts };
  'domain.expiring': DomainFacts & { days: number };
  'domain.expired': DomainFacts;
  'records.changed': { changes: RecordChange[]; total: number };
  'sync.failed': Failure;
  'operation.finished': Outcome;
  'account.needs_attention': Failure;
}

export type EventType = keyof EventData;

export const EVENT_TYPES = [
  'domain.added',
  'domain.removed',
  'domain.changed',
  'domain.expiring',
  'domain.expired',
  'records.changed',
  'sync.failed',
  'operation.finished',
  'account.needs_attention',
] as const satisfies EventType[];

export type Typed = { [Type in EventType]: { type: Type; data: EventData[Type] } }[EventType];

export type PublicEvent = Typed & { id: string; account: string | null; domain: string | null; at: string };

export function toEvent({ id, type, account, domain, at, data }: EventTables['events']): PublicEvent {
  return { id, type, account, domain, at: timeOf(at), data: JSON.parse(data) } as PublicEvent;
}
