import { ExactNumber, spellingOf } from './exact-number.js';
import { type Filter, OPEN } from './filter.js';
import { type Branch, isBranch } from './tree.js';

export interface Drop {
  path: (string | number)[];
  why: 'undocumented' | 'wrong-shape';
}

/**
 * The whitelist for JSON: writes what the filter lets through, and gives undefined if that is nothing.
 * Filtering while writing leaves no moment at which a `toJSON` or a getter could add a field.
 * With `drops`, it also lists what it dropped, and counts a scalar in place of an object or array as such.
 */
export function writeJson(value: unknown, filter: Filter = OPEN, drops?: Drop[]): string | undefined {
  // A bare scalar in place of a whole documented object is no field of it, and could be a stack trace.
  if (!filter.takesScalar && value !== null && value !== undefined && !isBranch(value)) return dropped(drops);
  return write(value, filter, drops);
}

function write(value: unknown, filter: Filter, drops: Drop[] | undefined): string | undefined {
  if (value === null) return 'null';
  if (!isBranch(value)) return drops && !filter.takesScalar ? dropped(drops) : writeScalar(value);
  if (Array.isArray(value)) {
    const items = filter.items();
    return items ? writeArray(value, items, drops) : dropped(drops);
  }
  return filter.takesObject ? writeObject(value, filter.narrow(value), drops) : dropped(drops);
}

function writeObject(object: Branch, filter: Filter, drops: Drop[] | undefined): string {
  let text = '';
  for (const key of Object.keys(object)) {
    const field = filter.field(key);
    if (!field) {
      drops?.push({ path: [key], why: 'undocumented' });
      continue;
    }
    const member = writeMember(object, key, object[key], field, drops);
    if (member !== undefined) text += `${text && ','}${quote(key)}:${member}`;
  }
  return `{${text}}`;
}

/** Joining in chunks flattens the pieces as it goes, which keeps a long list within the isolate's memory. */
const CHUNK = 256;

function writeArray(array: unknown[], filter: Filter, drops: Drop[] | undefined): string {
  const chunks: string[] = [];
  let items: string[] = [];
  for (let index = 0; index < array.length; index++) {
    const item = writeMember(array, index, array[index] ?? null, filter, drops);
    if (item === undefined) continue;
    if (items.length === CHUNK) {
      chunks.push(items.join());
      items = [];
    }
    items.push(item);
  }
  chunks.push(items.join());
  return `[${chunks.join()}]`;
}

function writeMember(
  holder: object,
  key: string | number,
  value: unknown,
  filter: Filter,
  drops: Drop[] | undefined,
): string | undefined {
  const before = drops?.length ?? 0;
  const text = write(value, filter, drops);
  if (drops) for (let at = before; at < drops.length; at++) drops[at]?.path.unshift(key);
  return typeof value === 'number' && text !== undefined ? (spellingOf(holder, key, value) ?? text) : text;
}

function writeScalar(value: unknown): string | undefined {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : 'null';
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (value instanceof Date) return JSON.stringify(new Date(Date.prototype.getTime.call(value)));
  return value instanceof ExactNumber ? ExactNumber.digitsOf(value) : undefined;
}

const NEEDS_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

function quote(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}

function dropped(drops: Drop[] | undefined): undefined {
  drops?.push({ path: [], why: 'wrong-shape' });
}
