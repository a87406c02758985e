// Rows, sets and the differences between them. Nothing here calls a vendor.

import { plainName } from './names.js';
import { inTurns } from './turns.js';

export function isApexNs({ name, type }) {
  return name === '@' && type === 'NS';
}

export function keyOf({ name, type }) {
  return `${name} ${type}`;
}

export function byKey(sets) {
  const keyed = new Map();
  for (const set of sets) keyed.set(keyOf(set), set);
  return keyed;
}

/**
 * Groups rows `{name, type, ttl, value, options?}` into sets, each of which keeps its `rows`. Names are put
 * into our spelling, `''` is the apex, and SOA is left out. Rows of one set that differ in TTL give the lowest.
 */
export function toSets(rows) {
  const { sets, add } = grouping();
  for (const row of rows) add(row);
  return [...sets.values()];
}

/** The same by key, for a flow that may have a large zone. */
export async function setsByKey(rows) {
  const { sets, add } = grouping();
  await inTurns(rows, add);
  return sets;
}

function grouping() {
  const sets = new Map();
  /** The values of the sets that have several rows. */
  const seen = new Map();
  const add = (row) => {
    const name = plainName(row.name) || '@';
    const type = String(row.type).toUpperCase();
    if (type === 'SOA') return;
    const key = keyOf({ name, type });
    let set = sets.get(key);
    if (set) {
      if (set.rows.length === 1) seen.set(set, new Set(set.values));
      const values = seen.get(set);
      if (values.size < values.add(row.value).size) set.values.push(row.value);
      set.rows.push(row);
    } else {
      set = { name, type, ttl: null, values: [row.value], rows: [row] };
      sets.set(key, set);
    }
    if (Number.isInteger(row.ttl)) set.ttl = Math.min(set.ttl ?? row.ttl, row.ttl);
    if (row.options) set.options = set.options ? { ...row.options, ...set.options } : { ...row.options };
  };
  return { sets, add };
}

/** Gives a test for being one of the values. Most sets have a single one, which is not worth a table. */
export function memberOf(values = []) {
  if (values.length <= 1) return (value) => values.length === 1 && value === values[0];
  const all = new Set(values);
  return (value) => all.has(value);
}

export function publicSet({ name, type, ttl, values, options }) {
  return { name, type, ttl: ttl ?? null, values, options };
}

/** What a vendor has to do to turn the set `before` into `after`, or undefined if that is nothing. */
export function planChange(before, after) {
  const rows = before?.rows ?? [];
  const isWanted = memberOf(after.values);
  const isHeld = memberOf(before?.values);
  const keep = [];
  const add = [];
  const remove = [];
  const retime = [];
  for (const row of rows) {
    const stays = isWanted(row.value);
    (stays ? keep : remove).push(row);
    if (stays && after.ttl !== undefined && row.ttl !== after.ttl) retime.push(row);
  }
  for (const value of after.values) if (!isHeld(value)) add.push(value);
  const sameRows = add.length + remove.length + retime.length === 0;
  if (sameRows && (after.values.length === 0 || optionsOf(before) === optionsOf(after))) return undefined;
  const { name, type, ttl, values, options } = after;
  return { name, type, ttl, values, options, before, keep, add, remove, retime };
}

/**
 * For a vendor that can update a row. One that goes takes a value that comes: that is one call for two, and a
 * CNAME is never doubled or missing. Send `create`, then `replace`, then `drop`.
 */
export function reuseRows({ add, remove }) {
  const replace = remove.slice(0, add.length).map((row, index) => ({ row, value: add[index] }));
  return { create: add.slice(replace.length), replace, drop: remove.slice(replace.length) };
}

/** The public list of changes between two lists of rows. */
export function diffRows(beforeRows, afterRows) {
  const [before, after] = [beforeRows, afterRows].map((rows) => byKey(toSets(rows)));
  return [...new Set([...before.keys(), ...after.keys()])].sort().flatMap((key) => {
    const [was, is] = [before.get(key), after.get(key)];
    if (was && is && was.ttl === is.ttl && !planChange(was, { ...is, ttl: undefined })) return [];
    const { name, type } = was ?? is;
    const action = !was ? 'create' : is ? 'update' : 'delete';
    return { action, name, type, before: was ? publicSet(was) : null, after: is ? publicSet(is) : null };
  });
}

/** Text that is the same for two sets exactly when their values and options are. */
export function contentOf(set) {
  return JSON.stringify(set.values.length > 1 ? set.values.toSorted() : set.values) + optionsOf(set);
}

function optionsOf(set) {
  if (!set?.options) return '{}';
  const keys = Object.keys(set.options);
  return keys.length === 1 && typeof set.options[keys[0]] === 'boolean'
    ? JSON.stringify(set.options)
    : stable(set.options);
}

/** JSON in which the order of keys, and keys that hold null, make no difference. */
function stable(value) {
  return JSON.stringify(value, (_, each) =>
    each && typeof each === 'object' && !Array.isArray(each)
      ? Object.fromEntries(
          Object.entries(each)
            .filter(([, member]) => member !== null)
            .sort(([a], [b]) => (a < b ? -1 : 1)),
        )
      : each,
  );
}
