// `proxied` belongs to a set. A comment and tags belong to each row: a set shows them as its own where its rows agree,
// and under `per_value` where they do not, so that its options say all that its rows hold.
import { boolean, invalid, isAbsent, shown } from '../lib/input.js';
import { memberOf, planChange, reuseRows } from '../lib/record-sets.js';
import { storedValue } from '../lib/values.js';
import { asStored } from './values.js';

export const OPTIONS = ['proxied', 'comment', 'tags', 'per_value'];
export const AUTOMATIC = 1;

const NOTES = ['comment', 'tags'];
/** Stands for `per_value: null`, which clears whatever the values differ in. */
const CLEARED = Object.freeze([]);

export const isProxiable = (type) => type === 'A' || type === 'AAAA' || type === 'CNAME';
export const isSame = (a, b) => a === b || JSON.stringify(a) === JSON.stringify(b);
export const sortedTags = (tags) => (tags?.length > 0 ? [...new Set(tags)].sort() : []);

/** The options of a set of these `{value, comment, tags}`, or undefined if it has none. */
export function optionsOf(type, proxied, rows) {
  const options = isProxiable(type) || proxied ? { proxied } : {};
  if (rows.some(({ comment, tags }) => comment || tags?.length > 0)) {
    const noted = [...new Map(rows.map((row) => [row.value, row])).values()];
    const differing = NOTES.filter((note) => noted.some((row) => !isSame(row[note], noted[0][note])));
    const agreed = NOTES.filter((note) => !differing.includes(note));
    const pick = (row, notes) => Object.fromEntries(notes.map((note) => [note, row[note]]));
    const filled = agreed.filter((note) => noted[0][note].length > 0);
    Object.assign(options, pick(noted[0], filled));
    if (differing.length > 0) {
      options.per_value = noted
        .map((row) => pick(row, ['value', ...differing]))
        .sort((a, b) => (a.value < b.value ? -1 : a.value > b.value ? 1 : 0));
    }
  }
  return Object.keys(options).length > 0 ? options : undefined;
}

/** Gives a function from a value to its `{comment, tags}` by these options. Where they are silent, `row` tells. */
export function notesBy(options) {
  const { per_value = [], ...shared } = options ?? {};
  const byValue = new Map(per_value.map((entry) => [entry.value, entry]));
  return (value, row) => ({
    comment: byValue.get(value)?.comment ?? shared.comment ?? row?.comment ?? '',
    tags: byValue.get(value)?.tags ?? shared.tags ?? row?.tags ?? [],
  });
}

/** `null` becomes the empty value, so that `adjust` can tell clearing from leaving out. */
export function checkOptions(type, { proxied, comment, tags, per_value, ...foreign }) {
  /** @type {RamlBridge.Fields} */
  const checked = { ...foreign, ...checkNotes({ comment, tags }, 'options') };
  if (proxied !== undefined) checked.proxied = boolean(proxied ?? false, 'options.proxied');
  if (per_value === undefined) return checked;
  if (per_value !== null && !Array.isArray(per_value)) invalid('"options.per_value" must be a list.');

  const seen = new Set();
  checked.per_value =
    per_value?.map((entry) => {
      if (typeof entry?.value !== 'string') invalid('Each entry of "options.per_value" needs a "value", as text.');
      const value = asStored(type, storedValue(type, entry.value));
      if (seen.size === seen.add(value).size) invalid(`"options.per_value" has ${shown(value)} twice.`);
      const twice = NOTES.find((note) => note in checked && entry[note] !== undefined);
      if (twice) invalid(`Give "${twice}" for the whole set or in "options.per_value", not both.`);
      return { value, ...checkNotes(entry, 'options.per_value') };
    }) ?? CLEARED;
  return checked;
}

function checkNotes({ comment, tags }, place) {
  const isText = (text) => typeof text === 'string' && !/\p{Cs}/u.test(text);
  if (!isAbsent(comment) && !isText(comment)) invalid(`"${place}.comment" must be text, not ${shown(comment)}.`);
  if (!isAbsent(tags) && !(Array.isArray(tags) && tags.every((tag) => isText(tag) && tag !== ''))) {
    invalid(`"${place}.tags" must be a list of tags, not ${shown(tags)}.`);
  }
  return {
    ...(comment !== undefined && { comment: comment ?? '' }),
    ...(tags !== undefined && { tags: sortedTags(tags) }),
  };
}

/** The set as a read will show it. Rows are paired with values as `editsOf` will pair them. */
export function adjust(set, before) {
  const { type } = set;
  const { proxied = false, comment, tags, per_value, ...foreign } = set.options ?? {};
  const isHeld = memberOf(before?.values);
  const stored = set.values.map((value) => (isHeld(value) ? value : asStored(type, value)));
  const values = stored.length > 1 ? [...new Set(stored)] : stored;
  const ttl = proxied ? AUTOMATIC : set.ttl;

  let noted = [];
  if (comment || tags || per_value) {
    const rows = new Map(before?.rows.map((row) => [row.value, row]));
    const change = planChange(before, { values });
    for (const { row, value } of change ? reuseRows(change).replace : []) rows.set(value, row);
    const present = before?.options?.per_value;
    const cleared = per_value === CLEARED ? (present?.[0] ?? {}) : {};
    const notesOf = notesBy({
      comment: comment ?? ('comment' in cleared ? '' : undefined),
      tags: tags ?? ('tags' in cleared ? [] : undefined),
      // One that the caller did not send only repeats the rows, and must not win over what was sent.
      per_value: per_value === present ? [] : per_value,
    });
    noted = values.map((value) => ({ value, ...notesOf(value, rows.get(value)) }));
  }
  const options = { ...optionsOf(type, proxied, noted), ...foreign };
  return { name: set.name, type, values, ttl, options: Object.keys(options).length > 0 ? options : undefined };
}

/** An address or alias that takes the place of others is as hidden as they were, and keeps what was noted on them. */
export function inherit({ type }, replaced) {
  const sources = isProxiable(type) ? replaced.filter((set) => isProxiable(set.type)) : [];
  const first = (name) => sources.find(({ options }) => options[name])?.options[name] ?? null;
  return { proxied: first('proxied'), comment: first('comment'), tags: first('tags') };
}
