import { ExactNumber, spellingOf } from './exact-number.js';
import { type Filter, OPEN } from './filter.js';
import { type Branch, isBranch, put } from './tree.js';

export interface Drop {
  path: (string | number)[];
  why: 'undocumented' | 'wrong-shape';
}

/** Counts what the whitelist leaves out. Unlike `drops`, it changes nothing, and keeps no name. */
export interface Tally {
  dropped: number;
}

/**
 * The whitelist for JSON: writes what the filter lets through, and gives undefined if that is nothing.
 * With `drops`, it also lists what it dropped, and counts a scalar in place of an object or array as such.
 */
export function writeJson(value: unknown, filter: Filter = OPEN, drops?: Drop[], tally?: Tally): string | undefined {
  const copying: Copying = { drops, tally, exact: false };
  // A bare scalar in place of a whole documented object is no field of it, and could be a stack trace.
  if (!filter.takesScalar && value !== null && value !== undefined && !isBranch(value)) return dropped(copying);
  return write(copy(value, filter, copying), copying);
}

/** The same for a value within another, which may know how a number was spelt. */
export function writeMember(
  holder: object,
  key: string | number,
  value: unknown,
  filter: Filter,
  tally?: Tally,
): string | undefined {
  const copying: Copying = { drops: undefined, tally, exact: false };
  return write(copyMember(holder, key, value, filter, copying), copying);
}

function write(kept: unknown, { exact }: Copying): string | undefined {
  return exact ? writeExact(kept) : JSON.stringify(kept);
}

interface Copying {
  drops: Drop[] | undefined;
  tally: Tally | undefined;
  /** The copy holds an `ExactNumber`, which `JSON.stringify` cannot write. */
  exact: boolean;
}

/** The copy is plain data, so no `toJSON` or getter of a script's can add a field once it is made. */
function copy(value: unknown, filter: Filter, copying: Copying): unknown {
  if (value === null) return null;
  if (!isBranch(value)) return copying.drops && !filter.takesScalar ? dropped(copying) : copyScalar(value, copying);
  if (Array.isArray(value)) {
    const items = filter.items();
    return items ? copyArray(value, items, copying) : dropped(copying);
  }
  return filter.takesObject ? copyObject(value, filter.narrow(value), copying) : dropped(copying);
}

function copyObject(object: Branch, filter: Filter, copying: Copying): Branch {
  const kept: Branch = {};
  for (const key of Object.keys(object)) {
    const field = filter.field(key);
    if (!field) {
      copying.drops?.push({ path: [key], why: 'undocumented' });
      if (copying.tally) copying.tally.dropped++;
      continue;
    }
    const member = copyMember(object, key, object[key], field, copying);
    if (member !== undefined) put(kept, key, member);
  }
  return kept;
}

function copyArray(array: unknown[], filter: Filter, copying: Copying): unknown[] {
  const kept: unknown[] = [];
  for (let index = 0; index < array.length; index++) {
    const item = copyMember(array, index, array[index] ?? null, filter, copying);
    if (item !== undefined) kept.push(item);
  }
  return kept;
}

function copyMember(holder: object, key: string | number, value: unknown, filter: Filter, copying: Copying): unknown {
  const { drops } = copying;
  if (typeof value === 'string' && !drops) return value;
  const before = drops?.length ?? 0;
  const kept = copy(value, filter, copying);
  if (drops) for (let at = before; at < drops.length; at++) drops[at]?.path.unshift(key);
  const spelling = typeof kept === 'number' ? spellingOf(holder, key, kept) : undefined;
  return spelling === undefined ? kept : exactly(spelling, copying);
}

function copyScalar(value: unknown, copying: Copying): unknown {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return exactly(String(value), copying);
  if (value instanceof Date) return new Date(Date.prototype.getTime.call(value)).toJSON();
  const digits = value instanceof ExactNumber ? ExactNumber.digitsOf(value) : undefined;
  return digits === undefined ? undefined : exactly(digits, copying);
}

function exactly(digits: string, copying: Copying): ExactNumber {
  copying.exact = true;
  return new ExactNumber(digits);
}

function dropped({ drops, tally }: Copying): undefined {
  if (tally) tally.dropped++;
  drops?.push({ path: [], why: 'wrong-shape' });
}

function writeExact(value: unknown): string {
  if (value instanceof ExactNumber) return value.toString();
  if (Array.isArray(value)) return `[${value.map(writeExact).join()}]`;
  if (!isBranch(value)) return JSON.stringify(value);
  const members = Object.keys(value).map((key) => `${JSON.stringify(key)}:${writeExact(value[key])}`);
  return `{${members.join()}}`;
}
