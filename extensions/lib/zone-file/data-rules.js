// What BIND asks of a record's data, beyond the fields that the API checks.
import { byteLength } from '../record-limits.js';
import { unquoteText } from '../txt.js';
import { spellWords } from '../value-formats.js';
import { wordsOf } from '../values.js';
import { areServiceParameters } from './service-parameters.js';
import { isString } from './strings.js';
import { isSubstitution } from './substitution.js';

const DS_DIGITS = { 1: 40, 2: 64, 3: 64, 4: 96 };
const SSHFP_DIGITS = { 1: 40, 2: 64 };
const METRES = String.raw`\d{1,8}(?:\.\d{1,2})?m?`;
const ANGLE = String.raw`\d{1,3}(?: [0-5]?\d(?: [0-5]?\d(?:\.\d{1,3})?)?)?`;
const LOCATION = new RegExp(`^(${ANGLE}) [NS] (${ANGLE}) [EW] (-?${METRES})((?: ${METRES}){0,3})$`);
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
  const degrees = (angle) => angle.split(' ').reduce((sum, part, index) => sum + part / 60 ** index, 0);
  const [latitude, longitude, altitude] = [degrees(found[1]), degrees(found[2]), Number.parseFloat(found[3])];
  const sizesFit = found[4].split(' ').every((size) => size === '' || Number.parseFloat(size) <= 90_000_000);
  return latitude <= 90 && longitude <= 180 && altitude >= -100_000 && altitude <= 42_849_672.95 && sizesFit;
}
