// Rows, sets and the differences between them. Nothing here calls a vendor.
import { plainName } from './names.js';

export function isApexNs({ name, type }) {
  return name === '@' && type === 'NS';
}

export function keyOf({ name, type }) {
  return `${name} ${type}`;
}

export function byKey(sets) {
  return new Map(sets.map((set) => [keyOf(set), set]));
}

/**
 * Groups rows `{name, type, ttl, value, options?}` into sets, each of which keeps its `rows`. Names are put
 * into our spelling, `''` is the apex, and SOA is left out. Rows of one set that differ in TTL give the lowest.
 */
export function toSets(rows) {
  const sets = new Map();
  const seen = new Set();
  for (const row of rows) {
    const id = { name: plainName(row.name) || '@', type: String(row.type).toUpperCase() };
    if (id.type === 'SOA') continue;
    const key = keyOf(id);
    const set = sets.get(key) ?? { ...id, ttl: null, values: [], rows: [] };
    sets.set(key, set);
    set.rows.push(row);
    if (!seen.has(`${key} ${row.value}`)) set.values.push(row.value);
    seen.add(`${key} ${row.value}`);
    if (Number.isInteger(row.ttl)) set.ttl = Math.min(set.ttl ?? row.ttl, row.ttl);
    if (row.options) set.options = { ...row.options, ...set.options };
  }
  return [...sets.values()];
}

export function publicSet({ name, type, ttl, values, options }) {
  return { name, type, ttl: ttl ?? null, values, options };
}

/** What a vendor has to do to turn the set `before` into `after`, or undefined if that is nothing. */
export function planChange(before, after) {
  const rows = before?.rows ?? [];
  const wanted = new Set(after.values);
  const held = new Set(before?.values);
  const keep = rows.filter(({ value }) => wanted.has(value));
  const change = {
    ...after,
    before,
    keep,
    add: after.values.filter((value) => !held.has(value)),
    remove: rows.filter(({ value }) => !wanted.has(value)),
    retime: after.ttl === undefined ? [] : keep.filter(({ ttl }) => ttl !== after.ttl),
  };
  const sameOptions = after.values.length === 0 || optionsOf(before) === optionsOf(after);
  return change.add.length + change.remove.length + change.retime.length === 0 && sameOptions ? undefined : change;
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
  return set?.options ? stable(set.options) : '{}';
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
