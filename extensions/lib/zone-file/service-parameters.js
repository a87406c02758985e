// The parameters of SVCB and HTTPS records (RFC 9460) that BIND 9.18 loads.
import { toIpv4, toIpv6 } from '../addresses.js';
import { spellWords } from '../value-formats.js';
import { isString } from './strings.js';

const listOf = (isItem) => (value, given) => value.split(',').every((item) => isItem(item, given));

const KEYS = {
  mandatory: (value, given) =>
    listOf((key) => key !== 'mandatory' && given.has(key))(value) &&
    new Set(value.split(',')).size === value.split(',').length,
  alpn: listOf((id) => /^[^\\]{1,63}$/.test(id)),
  'no-default-alpn': (value, given) => value === '' && given.has('alpn'),
  port: (value) => /^\d{1,5}$/.test(value) && value <= 65535,
  ipv4hint: listOf(toIpv4),
  ech: (value) => spellWords('OPENPGPKEY', [value]) !== undefined,
  ipv6hint: listOf(toIpv6),
  dohpath: (value) => /^\/[\w./~-]*\{\?dns\}$/.test(value),
};

/** Keys up to 7 have the names above, and data of their own kinds. */
function isNumbered(key) {
  return /^key[1-9]\d{0,4}$/.test(key) && key.slice(3) > 7 && key.slice(3) < 65535;
}

export function areServiceParameters(words) {
  const given = new Map();
  for (const word of words) {
    const [, name, value] = /^([a-z\d-]+)(?:=(.+))?$/.exec(word) ?? [];
    // BIND 9.18 itself prints this one by its number.
    const key = name === 'key7' ? 'dohpath' : name;
    if (!key || given.has(key) || (value !== undefined && !isString(value))) return false;
    given.set(key, value?.startsWith('"') ? value.slice(1, -1) : (value ?? ''));
  }
  return [...given].every(([key, value]) => (Object.hasOwn(KEYS, key) ? KEYS[key](value, given) : isNumbered(key)));
}
