// A record's value in the API's one spelling, so that two values are the same exactly when their text is.
import { toIpv4, toIpv6 } from './addresses.js';
import { invalid, shown } from './input.js';
import { toHostName } from './names.js';

const number = (max) => (word) => (/^\d{1,5}$/.test(word) && word <= max ? String(Number(word)) : undefined);
const byte = number(255);
const short = number(65535);
const quoted = (word) => (word.startsWith('"') ? word : `"${word}"`);
const tag = (word) => (/^[a-z\d]{1,15}$/i.test(word) ? word.toLowerCase() : undefined);
const hex = (words) => (/^(?:[\da-f]{2})+$/i.test(words.join('')) ? words.join('').toLowerCase() : undefined);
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
const SERVICE = { fields: [short, hostOrRoot], rest: anything, example: '1 . alpn=h2' };

/** Each type's fields in order, and what reads the words after them. */
const FORMATS = {
  A: { fields: [toIpv4], example: '192.0.2.1' },
  AAAA: { fields: [toIpv6], example: '2001:db8::1' },
  ALIAS: TARGET,
  ANAME: TARGET,
  CAA: { fields: [byte, tag, quoted], example: '0 issue "ca.example"' },
  CDS: DIGEST,
  CNAME: TARGET,
  DNAME: TARGET,
  DS: DIGEST,
  HTTPS: SERVICE,
  MX: { fields: [short, hostOrRoot], example: '10 mx.example.net.' },
  NAPTR: {
    fields: [short, short, quoted, quoted, quoted, hostOrRoot],
    example: '10 5 "S" "SIP+D2U" "" sip.example.net.',
  },
  NS: TARGET,
  PTR: TARGET,
  RP: { fields: [hostOrRoot, hostOrRoot], example: 'ops.example.com. info.example.com.' },
  SRV: { fields: [short, short, short, hostOrRoot], example: '10 5 5060 sip.example.net.' },
  SSHFP: { fields: [byte, byte], rest: hex, example: '4 2 <hex digits>' },
  SVCB: SERVICE,
  TLSA: { fields: [byte, byte, byte], rest: hex, example: '3 1 1 <hex digits>' },
};
const UNMODELLED = { fields: [], rest: anything };

/** A record's data has 65,535 bytes at most, and each 255 of text take one more. */
const MAX_TEXT_BYTES = 65_000;

const OTHER_TYPES = 'CDNSKEY CERT DNSKEY HINFO KEY LOC OPENPGPKEY SMIMEA SPF TXT URI WKS'.split(' ');

/** Whether a zone may hold this type, even at a vendor whose API cannot write it. */
export function isKnownType(type) {
  return type in FORMATS || OTHER_TYPES.includes(type);
}

/** A name holds one value of these, so a new one cannot be added beside the old. */
export function isSingle(type) {
  return type === 'ALIAS' || type === 'CNAME' || type === 'DNAME';
}

export function isText(type) {
  return type === 'TXT' || type === 'SPF';
}

/** The words of zone-file data; a quoted string is one. Undefined if a quote is not closed. */
export function wordsOf(data) {
  const word = /(?:[^\s"\\]|\\.|"(?:[^"\\]|\\.)*")+/g;
  return data.replace(word, '').trim() === '' ? (data.match(word) ?? []) : undefined;
}

/** Where a type's values have a host name, for vendors that spell those their own way. */
export function mapHosts(type, value, change) {
  const fields = FORMATS[type]?.fields ?? [];
  const isHost = (word, index) => word !== '.' && (fields[index] === host || fields[index] === hostOrRoot);
  if (!fields.includes(host) && !fields.includes(hostOrRoot)) return value;
  return (wordsOf(value) ?? [value]).map((word, index) => (isHost(word, index) ? change(word) : word)).join(' ');
}

function parse(type, data, origin) {
  const { fields, rest } = FORMATS[type] ?? UNMODELLED;
  const words = wordsOf(data);
  if (!words?.length || words.length < fields.length || (!rest && words.length > fields.length)) return undefined;
  const parts = fields.map((field, index) => field(words[index], origin));
  if (rest) parts.push(rest(words.slice(fields.length)));
  return parts.includes(undefined) ? undefined : parts.join(' ').trim();
}

/**
 * A value as a vendor holds it, with TXT already unquoted. `origin` is the zone, for vendors at which a target
 * without a final dot is relative. What cannot be understood is shown as it is, and never refused.
 */
export function storedValue(type, data, origin) {
  return isText(type) ? data : (parse(type, data, origin) ?? data);
}

/** A value as a caller sent it. */
export function sentValue(type, value) {
  if (typeof value !== 'string' || /\p{Cs}/u.test(value)) invalid(`A value must be text, not ${shown(value)}.`);
  if (
    value.length > MAX_TEXT_BYTES ||
    (value.length * 3 > MAX_TEXT_BYTES && $.utf8.encode(value).length > MAX_TEXT_BYTES)
  ) {
    invalid(`The value ${shown(value)} is longer than a record can be.`);
  }
  if (isText(type)) return value;
  const { example } = FORMATS[type] ?? {};
  const parsed = /\p{Cc}/u.test(value.trim().replaceAll('\t', ' ')) ? undefined : parse(type, value);
  return (
    parsed ?? invalid(`${shown(value)} is not a possible ${type} value.${example ? ` One looks like: ${example}` : ''}`)
  );
}
