// Which sets a BIND file can hold: those that BIND loads, and that the reader gives back unchanged.
import { toHostName } from '../names.js';
import { byteLength, isTooLong, isTtl } from '../record-limits.js';
import { spellWords } from '../value-formats.js';
import { isSingle, isText, wordsOf } from '../values.js';
import { meetsRules } from './data-rules.js';
import { isBindType } from './types.js';

/** A set has to fit in one DNS message. */
const MAX_SET_BYTES = 65_400;
const WILDCARD = { wildcard: true };
const LONE_SURROGATE = /\p{Cs}/u;

/** A DS belongs in the parent zone, and BIND holds CDS and CDNSKEY to keys that the vendor keeps. */
const NOT_AT_APEX = new Set(['CNAME', 'DS', 'CDS', 'CDNSKEY']);

/** The sets of a zone that its file cannot hold, as a Set of the same objects. */
export function inexpressible(sets, zone) {
  return new Set(obstacles(sets, zone).keys());
}

/** A Map from each inexpressible set to the reason. */
export function obstacles(sets, zone) {
  const found = new Map();
  const cnames = new Map();
  for (const set of sets) {
    const obstacle = obstacleTo(set, zone);
    if (obstacle) found.set(set, obstacle);
    else if (set.type === 'CNAME') cnames.set(set.name, set);
  }
  for (const set of sets) {
    const cname = set.type !== 'CNAME' && cnames.get(set.name);
    if (cname && !found.has(set)) found.set(cname, 'a CNAME beside other records');
  }
  return found;
}

function obstacleTo({ name, type, ttl, values }, zone) {
  if (!isBindType(type)) return 'not a type for a zone file';
  if (name === '@') {
    if (NOT_AT_APEX.has(type)) return 'not possible at the apex';
  } else if (toHostName(name, WILDCARD) !== name || name.length + zone.length >= 253) return 'not a possible name';
  if (type === 'NS' && name[0] === '*') return 'not possible at a wildcard';
  if (!isTtl(ttl ?? 0)) return 'not a possible TTL';
  if (values.length === 0) return 'no value';
  if (values.length > 1 && isSingle(type)) return 'more than one value';
  let bytes = 0;
  for (const value of values) {
    if (!isData(type, value)) return 'not valid data';
    bytes += type === 'A' ? 6 : storedBytes(value);
  }
  return bytes > MAX_SET_BYTES ? 'too large' : undefined;
}

function isData(type, value) {
  if (isTooLong(value)) return false;
  if (isText(type)) return !LONE_SURROGATE.test(value);
  return spellWords(type, wordsOf(value)) === value && meetsRules(type, value);
}

/** At least what the value takes in BIND. */
function storedBytes(value) {
  const bytes = byteLength(value);
  return bytes + Math.ceil(bytes / 250) + 16;
}
