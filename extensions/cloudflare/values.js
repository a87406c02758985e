// Between a value in the API's spelling and the `content`, `priority` and `data` of a Cloudflare record.
import { quoteText, splitText, unquoteText } from '../lib/txt.js';
import { storedValue, wordsOf } from '../lib/values.js';
import { expected } from '../lib/vendor.js';
import { fromLocation, toLocation } from './location.js';

const ifString = (spell) => (field) => (typeof field === 'string' ? spell(field) : undefined);
const same = (word) => word;
const bare = (host) => host.replace(/(?<=.)\.$/, '');
const escaped = (piece) => quoteText(piece).slice(1, -1);

/** Each kind of field, from a word and to one. Either gives undefined for what is not of its kind. */
const NUMBER = {
  read: (word) => (/^\d{1,5}$/.test(word) ? Number(word) : undefined),
  spell: (field) => (Number.isInteger(field) ? field : undefined),
};
const WORD = { read: same, spell: ifString(same) };
const HOST = { read: bare, spell: ifString((host) => host || '.') };
const STRING = { read: unquoteText, spell: ifString((text) => `"${splitText(text).map(escaped).join('')}"`) };
const BASE64 = { ...WORD, read: (words) => words.replaceAll(' ', '') || undefined };

const ASSOCIATION = { usage: NUMBER, selector: NUMBER, matching_type: NUMBER, certificate: WORD };
const SERVICE = { priority: NUMBER, target: HOST, value: WORD };

/** The types that are written through `data`, with its fields in a zone file's order. The last takes all that is left. */
const DATA = {
  CAA: { flags: NUMBER, tag: WORD, value: STRING },
  CERT: { type: NUMBER, key_tag: NUMBER, algorithm: NUMBER, certificate: BASE64 },
  DNSKEY: { flags: NUMBER, protocol: NUMBER, algorithm: NUMBER, public_key: BASE64 },
  DS: { key_tag: NUMBER, algorithm: NUMBER, digest_type: NUMBER, digest: WORD },
  HTTPS: SERVICE,
  NAPTR: { order: NUMBER, preference: NUMBER, flags: STRING, service: STRING, regex: STRING, replacement: HOST },
  SMIMEA: ASSOCIATION,
  SRV: { priority: NUMBER, weight: NUMBER, port: NUMBER, target: HOST },
  SSHFP: { algorithm: NUMBER, type: NUMBER, fingerprint: WORD },
  SVCB: SERVICE,
  TLSA: ASSOCIATION,
  URI: { priority: NUMBER, weight: NUMBER, target: STRING },
};
const TARGETS = ['CNAME', 'NS', 'PTR'];

export const TYPES = ['A', 'AAAA', 'LOC', 'MX', 'OPENPGPKEY', 'TXT', ...TARGETS, ...Object.keys(DATA)].sort();

/** The fields that hold a value, or undefined if Cloudflare's cannot. */
export function toFields(type, value) {
  if (type === 'TXT') return value === '' ? undefined : { content: quoteText(value) };
  if (type === 'MX') return { priority: Number.parseInt(value, 10), content: bare(value.split(' ')[1] ?? '') };
  if (!DATA[type] && type !== 'LOC') return { content: TARGETS.includes(type) ? bare(value) : value };
  const data = type === 'LOC' ? toLocation(value) : toData(DATA[type], wordsOf(value) ?? []);
  if (!data || type !== 'URI') return data && { data };
  const { priority, ...rest } = data;
  return { priority, data: rest };
}

function toData(fields, words) {
  const data = Object.entries(fields).map(([name, { read }], index, all) => [
    name,
    read(index < all.length - 1 ? (words[index] ?? '') : words.slice(index).join(' ')),
  ]);
  return data.some(([, field]) => field === undefined) ? undefined : Object.fromEntries(data);
}

export function toValue(type, record) {
  const { content, priority, data } = record;
  if (type === 'TXT') return content === '' ? '' : unquoteText(expected(content));
  const spelt = type === 'LOC' ? fromLocation(data) : DATA[type] && fromData(DATA[type], { priority, ...data });
  if (spelt) return storedValue(type, spelt);
  // The `content` of these is only a part of the value.
  expected(type !== 'SRV' && type !== 'URI' && (type !== 'MX' || priority !== undefined));
  return storedValue(type, type === 'MX' ? `${priority} ${expected(content)}` : expected(content));
}

function fromData(fields, data) {
  const words = Object.entries(fields).map(([name, { spell }]) => spell(data[name]));
  return words.includes(undefined) ? undefined : words.join(' ');
}

/** A value as a read will show it. `data` keeps no spelling, such as an escape or the "m" of a distance. */
export function asStored(type, value) {
  const fields = (DATA[type] || type === 'LOC') && toFields(type, value);
  return fields ? toValue(type, { ...fields, content: value }) : value;
}
