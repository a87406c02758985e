import { spellingOf } from './exact-number.js';
import type { Filter } from './filter.js';
import type { Fields } from './message.js';
import { JsonError, parseJson } from './parse-json.js';
import { isBranch, own, put } from './tree.js';
import { type Drop, type Tally, writeJson } from './write-json.js';

export function append(fields: Fields, name: string, value: string): void {
  const present = own(fields, name);
  if (present === undefined) put(fields, name, value);
  else if (typeof present === 'string') put(fields, name, [present, value]);
  else present.push(value);
}

export function valuesOf(field: string | string[] | undefined): string[] {
  return typeof field === 'string' ? [field] : (field ?? []);
}

/** Whatever a script left, as text: an array repeats its name, an object is JSON, and null is absent. */
export function toFields(value: unknown, lowerCase = false): Fields {
  const fields: Fields = {};
  if (!isBranch(value)) return fields;
  for (const key of Object.keys(value)) {
    const name = lowerCase ? key.toLowerCase() : key;
    const field = value[key];
    if (typeof field === 'string') {
      put(fields, name, field);
      continue;
    }
    const texts = Array.isArray(field)
      ? field.flatMap((item) => toText(item) ?? [])
      : (spellingOf(value, key, field) ?? toText(field));
    if (texts !== undefined && (typeof texts === 'string' || texts.length > 0)) put(fields, name, texts);
  }
  return fields;
}

function toText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (value instanceof Date) return value.toISOString();
  return value === null ? undefined : writeJson(value);
}

/** The whitelist for a query or a form. With `drops`, a repeat of a name that is no array counts as one. */
export function filterFields(fields: Fields, filter: Filter, maxDepth: number, drops?: Drop[], tally?: Tally): Fields {
  const kept: Fields = {};
  const narrowed = filter.narrow(fields);
  for (const name of Object.keys(fields)) {
    const field = fieldFilter(narrowed, name);
    const values = valuesOf(fields[name]);
    if (!field && tally) tally.dropped++;
    if (!field) drops?.push({ path: [name], why: 'undocumented' });
    else if (values.length > 1 && !field.items() && !name.endsWith('[]')) {
      drops?.push({ path: [name], why: 'wrong-shape' });
    }
    for (const value of field ? values : []) {
      const before = drops?.length ?? 0;
      const text = field && filterText(value, field, maxDepth, drops, tally);
      for (const drop of drops?.slice(before) ?? []) drop.path.unshift(name);
      if (text !== undefined) append(kept, name, text);
    }
  }
  return kept;
}

/** A name is documented as it stands, or as a way into a documented object or array: `owner[name]`, `ids[]`. */
export function fieldFilter(filter: Filter, name: string): Filter | undefined {
  const direct = filter.field(name);
  if (direct || !name.endsWith(']')) return direct;
  const [root = '', ...steps] = name.split('[');
  let reached = filter.field(root);
  for (const step of steps) {
    if (step.indexOf(']') !== step.length - 1) return undefined;
    const key = step.slice(0, -1);
    reached = (/^\d*$/.test(key) ? reached?.items() : undefined) ?? reached?.field(key);
  }
  return reached;
}

/** Whether a text field of this type can hold fields of its own, which RAML says are written as JSON. */
export function holdsFields(filter: Filter): boolean {
  return !filter.open && (filter.takesObject || filter.items()?.takesObject === true);
}

export function filterText(
  text: string,
  filter: Filter,
  maxDepth: number,
  drops?: Drop[],
  tally?: Tally,
): string | undefined {
  if (!holdsFields(filter)) return text;
  const items = filter.items();
  try {
    const value = parseJson(text, maxDepth);
    if (isBranch(value))
      return writeJson(value, Array.isArray(value) || filter.takesObject ? filter : items, drops, tally);
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
  }
  if (filter.takesScalar || items?.takesScalar) return text;
  if (tally) tally.dropped++;
  drops?.push({ path: [], why: 'wrong-shape' });
  return undefined;
}
