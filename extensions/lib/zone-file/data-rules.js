// What BIND asks of a record's data, beyond the fields that the API checks.
import { unquoteText } from '../txt.js';
import { spellWords } from '../value-formats.js';
import { wordsOf } from '../values.js';
import { areServiceParameters } from './service-parameters.js';
import { byteLength, isString } from './strings.js';

const DS_DIGITS = { 1: 40, 2: 64, 3: 64, 4: 96 };
const SSHFP_DIGITS = { 1: 40, 2: 64 };
const METRES = String.raw`\d{1,8}(?:\.\d{1,2})?m?`;
const angle = (max, sides) =>
  String.raw`(?:${max}(?: 0+(?: 0+(?:\.0{1,3})?)?)?|(?!${max} )\d{1,3}(?: [0-5]?\d(?: [0-5]?\d(?:\.\d{1,3})?)?)?) [${sides}]`;
const LOCATION = new RegExp(`^(${angle(90, 'NS')}) (${angle(180, 'EW')}) (-?${METRES})((?: ${METRES}){0,3})$`);
const CERTIFICATE_KINDS = /^(?:I?PKIX|I?SPKI|I?PGP|I?ACPKIX|URI|OID)$/;
const ALGORITHMS = /^(?:RSAMD5|DH|DSA|RSASHA(?:1|256|512)|ECDSAP256SHA256|ECDSAP384SHA384|ED25519|ED448)$/;

const upTo = (max, word) => /^\d{1,5}$/.test(word) && word <= max;
const isShortString = (word) => isString(word) && byteLength(textOf(word)) <= 255;
const textOf = (word) => unquoteText(word.startsWith('"') ? word : `"${word}"`);
const isDigest = ([, , kind, hex]) => hex.length === (DS_DIGITS[kind] ?? hex.length);
// With both of its top flags set, a key has no key data.
const isKey = ([flags]) => flags < 0xc000;
const isService = (words) => areServiceParameters(words.slice(2));

const RULES = {
  CAA: (words) => isString(words[2]),
  CDNSKEY: isKey,
  CDS: isDigest,
  CERT: ([kind, tag, algorithm, ...data]) =>
    (upTo(65535, kind) || CERTIFICATE_KINDS.test(kind)) &&
    upTo(65535, tag) &&
    (upTo(255, algorithm) || ALGORITHMS.test(algorithm)) &&
    spellWords('OPENPGPKEY', data) !== undefined,
  DNSKEY: isKey,
  DS: isDigest,
  HINFO: (words) => words.length === 2 && words.every(isShortString),
  HTTPS: isService,
  LOC: (words) => isLocation(words.join(' ')),
  NAPTR: (words) => words.slice(2, 5).every(isShortString) && isSubstitution(textOf(words[4])),
  SSHFP: ([, kind, hex]) => hex.length === (SSHFP_DIGITS[kind] ?? hex.length),
  SVCB: isService,
  URI: (words) => isString(words[2]),
};

/** `value` is in the API's spelling, and is not text. */
export function meetsRules(type, value) {
  const rule = RULES[type];
  if (!rule) return true;
  const words = wordsOf(value);
  return words !== undefined && rule(words);
}

/** RFC 1876. */
function isLocation(value) {
  const found = LOCATION.exec(value);
  if (!found) return false;
  const [latitude, longitude, altitude] = found.slice(1, 4).map(Number.parseFloat);
  const sizesFit = found[4].split(' ').every((size) => size === '' || Number.parseFloat(size) <= 90_000_000);
  return latitude <= 90 && longitude <= 180 && altitude >= -100_000 && altitude <= 42_849_672.95 && sizesFit;
}

/** `!pattern!replacement!flags` (RFC 3402), or nothing. */
function isSubstitution(text) {
  if (text === '') return true;
  const [delimiter] = text;
  if (/[\d\\i]/.test(delimiter) || /[^ -~]/.test(text)) return false;
  const parts = [''];
  for (const piece of text.slice(1).match(/\\?./g) ?? []) {
    if (piece === delimiter) parts.push('');
    else parts[parts.length - 1] += piece;
  }
  const [pattern, replacement, flags] = parts;
  if (parts.length !== 3 || !/^i*$/.test(flags)) return false;
  const groups = groupsIn(pattern);
  const references = (replacement.match(/\\./g) ?? []).filter((piece) => /\d/.test(piece));
  return groups !== undefined && references.every(([, digit]) => digit > 0 && digit <= groups);
}

/** How many groups a POSIX pattern has. Undefined unless it keeps to the syntax that all engines share. */
function groupsIn(pattern) {
  const shape = pattern.replace(/\\\D|\[\^?(?:\[:(?:alpha|digit|alnum|xdigit):\]|\w-\w|[^\][\\-])+-?\]/g, 'x');
  const unquantified = shape.replace(/(?<=[^(|^$*+?}])(?:[*+?]|\{\d{1,2}(?:,\d{0,2})?\})/g, '');
  if (/[\\[\]{}*+?]|^$|^\||\|$|\(\||\|[|)]/.test(unquantified)) return undefined;
  try {
    new RegExp(pattern.replace(/\[:\w+:\]/g, 'x'));
    return shape.split('(').length - 1;
  } catch {
    return undefined;
  }
}
