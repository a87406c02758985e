import type { RecordContent, RecordSet } from '../api/types.js';

/** What the user wants of one set. It has only what they changed, so that the rest stays as the vendor has it. */
export interface Edit {
  name: string;
  type: string;
  /** The set as they saw it. Missing for a new one. */
  seen?: RecordSet;
  /** Missing if the set is to go. */
  wanted?: Pick<RecordSet, 'values' | 'options'> & { ttl?: number };
}

/** By `keyOf`. */
export type Draft = Record<string, Edit>;

export function keyOf({ name, type }: { name: string; type: string }): string {
  return `${name} ${type}`;
}

/** As the API spells a record's name: relative, lower case and in punycode. */
export function recordName(typed: string, zone: string): string {
  const labels = typed.trim().toLowerCase().replace(/\.$/, '').split('.');
  const name = labels.map((label) => (/^[ -~]*$/.test(label) ? label : toPunycode(label))).join('.');
  if (name === '' || name === zone) return '@';
  // Few mean www.example.com.example.com, with or without the final dot.
  if (name.endsWith(`.${zone}`)) return name.slice(0, -zone.length - 1);
  // A full name outside the zone keeps its dot, for the API to refuse.
  return typed.trim().endsWith('.') ? `${name}.` : name;
}

function toPunycode(label: string): string {
  const url = `http://${label}.invalid`;
  return URL.canParse(url) ? new URL(url).hostname.slice(0, -'.invalid'.length) : label;
}

/** The set as it will be, or for one that goes, as it was. */
export function outcomeOf({ name, type, seen, wanted }: Edit): RecordSet {
  const options = Object.entries({ ...seen?.options, ...wanted?.options }).filter(([, value]) => value !== null);
  const values = wanted?.values ?? seen?.values ?? [];
  return { name, type, ttl: wanted?.ttl ?? seen?.ttl ?? null, values, options: Object.fromEntries(options) };
}

export function sameSet(a?: RecordContent, b?: RecordContent): boolean {
  const content = (set?: RecordContent) =>
    set && JSON.stringify([set.ttl, set.values.toSorted(), Object.entries(set.options ?? {}).sort()]);
  return content(a) === content(b);
}

/** The options to send for `before` to become `after`: those that differ, and `null` for those that are gone. */
export function optionChanges(
  before: RecordSet['options'] = {},
  after: RecordSet['options'] = {},
): RecordSet['options'] {
  const changed = Object.keys({ ...before, ...after })
    .map((name) => [name, after[name] ?? null] as const)
    .filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(before[name] ?? null));
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}

export function without(draft: Draft, ...keys: string[]): Draft {
  return Object.fromEntries(Object.entries(draft).filter(([key]) => !keys.includes(key)));
}
