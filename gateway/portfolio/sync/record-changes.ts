import type { NewEvent } from '../events/events.js';

/** A record set as its list documents it, less the link. */
export interface RecordSet {
  name: string;
  type: string;
  ttl: number | null;
  values: string[];
  options?: unknown;
}

export interface SetChange {
  name: string;
  type: string;
  before: RecordSet | null;
  after: RecordSet | null;
}

/** An event tells no more than this many, so that a zone's import makes no webhook of megabytes. */
const MOST_TOLD = 100;

export function keyOf({ name, type }: Pick<RecordSet, 'name' | 'type'>): string {
  return `${name} ${type}`;
}

export function byKey(sets: RecordSet[]): Map<string, RecordSet> {
  return new Map(sets.map((set) => [keyOf(set), set]));
}

/** The order of values means nothing. A write's answer has no TTL where the vendor's default was taken. */
export function isChange({ before, after }: Pick<SetChange, 'before' | 'after'>): boolean {
  if (!before || !after) return before !== after;
  const sorted = ({ values }: RecordSet): string => JSON.stringify([...values].sort());
  return (before.ttl ?? after.ttl) !== (after.ttl ?? before.ttl) || sorted(before) !== sorted(after);
}

export function diffSets(before: RecordSet[], after: RecordSet[]): SetChange[] {
  const [was, is] = [byKey(before), byKey(after)];
  return [...new Map([...was, ...is])]
    .map(([key, { name, type }]) => ({ name, type, before: was.get(key) ?? null, after: is.get(key) ?? null }))
    .filter(isChange);
}

export function recordsChanged(account: string, zone: string, changes: SetChange[]): NewEvent {
  const contentOf = (set: RecordSet | null) => set && { ttl: set.ttl, values: set.values };
  const told = changes.slice(0, MOST_TOLD).map(({ name, type, before, after }) => ({
    action: !before ? ('create' as const) : after ? ('update' as const) : ('delete' as const),
    name,
    type,
    before: contentOf(before),
    after: contentOf(after),
  }));
  return { type: 'records.changed', account, domain: zone, data: { changes: told, total: changes.length } };
}
