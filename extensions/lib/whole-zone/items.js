// The caller's items, checked and in our spelling. What a read returned passes as it is, however odd.
import { isAbsent, shown } from '../input.js';
import { recordName, recordType } from '../names.js';
import { MAX_TTL } from '../record-requests.js';
import { keyOf } from '../record-sets.js';
import { possibleValue, valueRefusal } from '../values.js';

/**
 * `held` has the zone's sets by key. Each item gets a `place`, which starts a message about it. With `adapt`, values
 * that are no DNS data are put aside in `impossible`, and an item under no possible name is marked `nameless`.
 */
export function readItems(items, zone, held, { adapt }) {
  const seen = new Map();
  return items.map((item, index) => {
    const place = item?.line ? `Line ${item.line}` : `items[${index}]`;
    const refuse = (detail) => $.fail(422, 'invalid-value', `${place}: ${detail}`, { line: item?.line });
    for (const field of ['name', 'type', 'values']) if (isAbsent(item?.[field])) refuse(`"${field}" is missing.`);
    if (typeof item.name !== 'string') refuse(`"name" must be text, not ${shown(item.name)}.`);
    const { ttl, options, line } = item;
    const id = held.has(keyOf(item)) ? item : identify(item, zone, refuse, adapt);
    const { name, type, nameless } = id;
    const key = keyOf(id);

    if (seen.has(key)) refuse(`${key} is also ${seen.get(key)}. Give a set once, with all its values.`);
    seen.set(key, place);
    if (type === 'SOA') refuse('The SOA is kept by the vendor. Leave it out.');
    if (item.values.length === 0) refuse(`${key} has no values. To remove a set, leave it out.`);
    if (!isAbsent(ttl) && !(Number.isInteger(ttl) && ttl >= 0 && ttl <= MAX_TTL)) {
      refuse(`"ttl" must be a whole number from 0 to ${MAX_TTL}, not ${shown(ttl)}.`);
    }

    const stored = new Set(held.get(key)?.values);
    const values = new Set();
    const impossible = [];
    for (const sent of item.values) {
      const value = stored.has(sent) ? sent : possibleValue(type, sent);
      if (value !== undefined) values.add(value);
      else if (adapt && typeof sent === 'string') impossible.push(sent);
      else refuse(valueRefusal(type, sent));
    }
    return { name, type, ttl: ttl ?? undefined, values: [...values], options, impossible, nameless, place, line };
  });
}

function identify(item, zone, refuse, adapt) {
  const type = recordType(item.type, refuse);
  const name = recordName(item.name, zone, adapt ? () => undefined : refuse);
  return { name: name ?? item.name, type, nameless: name === undefined };
}
