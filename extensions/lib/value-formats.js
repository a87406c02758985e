// The fields of each type's data, and the one spelling of each.
import { toIpv4, toIpv6 } from './addresses.js';
import { toHostName } from './names.js';

const BASE64 = /^(?=.)(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/][AQgw]==|[A-Za-z\d+/]{2}[AEIMQUYcgkosw048]=)?$/;
const DIGITS = /^\d{1,5}$/;

const number = (max) => (word) => (DIGITS.test(word) && word <= max ? String(Number(word)) : undefined);
const byte = number(255);
const short = number(65535);
const quoted = (word) => (word.startsWith('"') ? word : `"${word}"`);
const tag = (word) => (/^[a-z\d]{1,15}$/i.test(word) ? word.toLowerCase() : undefined);
const hex = (words) => (/^(?:[\da-f]{2})+$/i.test(words.join('')) ? words.join('').toLowerCase() : undefined);
const base64 = (words) => (BASE64.test(words.join('')) ? words.join('') : undefined);
const anything = (words) => words.join(' ');

/** Without its final dot, a name is relative to `origin` if there is one, and absolute otherwise. */
function host(word, origin) {
  if (word === '@') return origin && `${origin}.`;
  const name = toHostName(word);
  if (name === undefined || toIpv4(name)) return undefined;
  return origin && !word.endsWith('.') ? `${name}.${origin}.` : `${name}.`;
}

const hostOrRoot = (word, origin) => (word === '.' ? word : host(word, origin));

const TARGET = { fields: [host], example: 'host.example.net.' };
const DIGEST = { fields: [short, byte, byte], rest: hex, example: '12345 13 2 <hex digits>' };
const KEY = { fields: [short, byte, byte], rest: base64, example: '257 3 13 <base64>' };
const ASSOCIATION = { fields: [byte, byte, byte], rest: hex, example: '3 1 1 <hex digits>' };
const SERVICE = { fields: [short, hostOrRoot], rest: anything, example: '1 . alpn=h2' };

/** Each type's fields in order, and what reads the words after them. */
export const FORMATS = {
  A: { fields: [toIpv4], example: '192.0.2.1' },
  AAAA: { fields: [toIpv6], example: '2001:db8::1' },
  AFSDB: { fields: [short, host], example: '1 afs.example.net.' },
  ALIAS: TARGET,
  ANAME: TARGET,
  CAA: { fields: [byte, tag, quoted], example: '0 issue "ca.example"' },
  CDNSKEY: KEY,
  CDS: DIGEST,
  CNAME: TARGET,
  DNAME: TARGET,
  DNSKEY: KEY,
  DS: DIGEST,
  HTTPS: SERVICE,
  MX: { fields: [short, hostOrRoot], example: '10 mx.example.net.' },
  NAPTR: {
    fields: [short, short, quoted, quoted, quoted, hostOrRoot],
    example: '10 5 "S" "SIP+D2U" "" sip.example.net.',
  },
  NS: TARGET,
  OPENPGPKEY: { fields: [], rest: base64, example: '<base64>' },
  PTR: TARGET,
  RP: { fields: [hostOrRoot, hostOrRoot], example: 'ops.example.com. info.example.com.' },
  SMIMEA: ASSOCIATION,
  SRV: { fields: [short, short, short, hostOrRoot], example: '10 5 5060 sip.example.net.' },
  SSHFP: { fields: [byte, byte], rest: hex, example: '4 2 <hex digits>' },
  SVCB: SERVICE,
  TLSA: ASSOCIATION,
  URI: { fields: [short, short, quoted], example: '10 1 "https://example.net/"' },
};
const UNMODELLED = { fields: [], rest: anything };

export function isHostField(type, index) {
  const field = FORMATS[type]?.fields[index];
  return field === host || field === hostOrRoot;
}

/** The value that these words spell, or undefined if they are no data of this type. */
export function spellWords(type, words, origin) {
  const { fields, rest } = FORMATS[type] ?? UNMODELLED;
  if (!words?.length || words.length < fields.length || (!rest && words.length > fields.length)) return undefined;
  let value = '';
  for (let index = 0; index < fields.length + (rest ? 1 : 0); index++) {
    const part = index < fields.length ? fields[index](words[index], origin) : rest(words.slice(index));
    if (part === undefined) return undefined;
    value += index === 0 ? part : ` ${part}`;
  }
  return value.trim();
}
