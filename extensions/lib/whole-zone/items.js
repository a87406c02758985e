// The caller's items, checked and in our spelling. What a read returned passes as it is, however odd.

import { isAbsent, shown } from '../input.js';
import { recordName, recordType } from '../names.js';
import { isTtl, MAX_TTL } from '../record-limits.js';
import { keyOf, memberOf } from '../record-sets.js';
import { inTurns } from '../turns.js';
import { possibleValue, valueRefusal } from '../values.js';

const REQUIRED = ['name', 'type', 'values'];

/**
 * `held` has the zone's sets by key. Each item gets a `place`, which starts a message about it. With `adapt`, values
 * that are no DNS data are put aside in `impossible`, and an item under no possible name is marked `nameless`.
 */
export function readItems(items, zone, held, { adapt }) {
  const seen = new Map();
  return inTurns(items, (item, index) => {
    const place = item?.line ? `Line ${item.line}` : `items[${index}]`;
    const refuse = (detail) => $.fail(422, 'invalid-value', `${place}: ${detail}`, { line: item?.line });
    for (const field of REQUIRED) if (isAbsent(item?.[field])) refuse(`"${field}" is missing.`);
    if (typeof item.name !== 'string') refuse(`"name" must be text, not ${shown(item.name)}.`);
    const { ttl, options, line } = item;
    const id = held.has(keyOf(item)) ? item : identify(item, zone, refuse, adapt);
    const { name, type, nameless } = id;
    const key = keyOf(id);

    if (seen.has(key)) refuse(`${key} is also ${seen.get(key)}. Give a set once, with all its values.`);
    seen.set(key, place);
    if (type === 'SOA') refuse('The SOA is kept by the vendor. Leave it out.');
    if (item.values.length === 0) refuse(`${key} has no values. To remove a set, leave it out.`);
    if (!isAbsent(ttl) && !isTtl(ttl)) {
      refuse(`"ttl" must be a whole number from 0 to ${MAX_TTL}, not ${shown(ttl)}.`);
    }

    const isStored = memberOf(held.get(key)?.values);
    const values = [];
    const impossible = [];
    for (const sent of item.values) {
      const value = isStored(sent) ? sent : possibleValue(type, sent);
      if (value !== undefined) values.push(value);
      else if (adapt && typeof sent === 'string') impossible.push(sent);
      else refuse(valueRefusal(type, sent));
    }
    const distinct = values.length > 1 ? [...new Set(values)] : values;
    return { name, type, ttl: ttl ?? undefined, values: distinct, options, impossible, nameless, place, line };
  });
}

function identify(item, zone, refuse, adapt) {
  const type = recordType(item.type, refuse);
  const name = recordName(item.name, zone, adapt ? () => undefined : refuse);
  return { name: name ?? item.name, type, nameless: name === undefined };
}
