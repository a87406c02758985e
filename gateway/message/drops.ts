// What the whitelist leaves out of a value. It filters nothing itself, and no request needs it.
import { fieldFilter, filterText, holdsFields, valuesOf } from './fields.js';
import type { Filter } from './filter.js';
import type { Fields } from './message.js';
import { parseJson } from './parse-json.js';
import { isBranch } from './tree.js';
import type { Drop } from './write-json.js';

export interface Dropped extends Drop {
  /** For an undocumented name, those that are documented beside it. */
  documented?: string[];
}

/** What `writeJson` leaves out. The path of a whole value is empty. */
export function jsonDrops(value: unknown, filter: Filter): Dropped[] {
  const isBare = value !== null && value !== undefined && !isBranch(value);
  if (isBare && !filter.takesScalar) return [{ path: [], why: 'wrong-shape' }];
  const drops: Dropped[] = [];
  walk(value, filter, [], drops);
  return drops;
}

/** What `filterFields` leaves out of a query or a form. */
export function fieldDrops(fields: Fields, filter: Filter, maxDepth: number): Dropped[] {
  const drops: Dropped[] = [];
  const narrowed = filter.narrow(fields);
  for (const name of Object.keys(fields)) {
    const field = fieldFilter(narrowed, name);
    if (!field) drops.push({ path: [name], why: 'undocumented', documented: narrowed.names() });
    if (!field || !holdsFields(field)) continue;
    for (const text of valuesOf(fields[name])) {
      const kept = filterText(text, field, maxDepth);
      if (kept === undefined) drops.push({ path: [name], why: 'wrong-shape' });
      if (kept === undefined || kept === text) continue;
      const value = parseJson(text, maxDepth);
      walk(value, Array.isArray(value) || field.takesObject ? field : (field.items() ?? field), [name], drops);
    }
  }
  return drops;
}

function walk(value: unknown, filter: Filter, path: Drop['path'], drops: Dropped[]): void {
  if (filter.open || !isBranch(value)) return;
  const items = Array.isArray(value) ? filter.items() : undefined;
  if (Array.isArray(value) ? !items : !filter.takesObject) {
    drops.push({ path, why: 'wrong-shape' });
    return;
  }
  const narrowed = items ? filter : filter.narrow(value);
  for (const key of Object.keys(value)) {
    const inner = items ?? narrowed.field(key);
    if (!inner) drops.push({ path: [...path, key], why: 'undocumented', documented: narrowed.names() });
    else if (isBranch(value[key])) walk(value[key], inner, [...path, items ? Number(key) : key], drops);
  }
}
