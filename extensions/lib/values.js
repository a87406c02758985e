// A record's value in the API's one spelling, so that two values are the same exactly when their text is.
import { invalid, shown } from './input.js';
import { isTooLong } from './record-limits.js';
import { FORMATS, isHostField, spellWords } from './value-formats.js';

const PLAIN_WORDS = /^[!#-[\]-~]+(?: [!#-[\]-~]+){0,9}$/;

const OTHER_TYPES = 'CERT HINFO KEY LOC SPF TXT WKS'.split(' ');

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
  if (PLAIN_WORDS.test(data)) return data.includes(' ') ? data.split(' ') : [data];
  const word = /(?:[^\s"\\]|\\.|"(?:[^"\\]|\\.)*")+/g;
  return data.replace(word, '').trim() === '' ? (data.match(word) ?? []) : undefined;
}

/** Where a type's values have a host name, for vendors that spell those their own way. */
export function mapHosts(type, value, change) {
  if (!FORMATS[type]?.fields.some((_, index) => isHostField(type, index))) return value;
  const isHost = (word, index) => word !== '.' && isHostField(type, index);
  return (wordsOf(value) ?? [value]).map((word, index) => (isHost(word, index) ? change(word) : word)).join(' ');
}

/** A value whose host names have no final dot, as many vendors take it. The root stays a dot. */
export function withoutFinalDots(type, value) {
  return mapHosts(type, value, (host) => host.replace(/\.$/, ''));
}

function parse(type, data, origin) {
  return spellWords(type, wordsOf(data), origin);
}

/**
 * A value as a vendor holds it, with TXT already unquoted. `origin` is the zone, for vendors at which a target
 * without a final dot is relative. What cannot be understood is shown as it is, and never refused.
 */
export function storedValue(type, data, origin) {
  return isText(type) ? data : (parse(type, data, origin) ?? data);
}

/** A value as a caller sent it, in our spelling, or undefined if no record can have it. */
export function possibleValue(type, value) {
  if (!isWellFormed(value) || isTooLong(value)) return undefined;
  if (isText(type)) return value;
  return /\p{Cc}/u.test(value.trim().replaceAll('\t', ' ')) ? undefined : parse(type, value);
}

/** Why `possibleValue` gave nothing. */
export function valueRefusal(type, value) {
  if (!isWellFormed(value)) return `A value must be text, not ${shown(value)}.`;
  if (isTooLong(value)) return `The value ${shown(value)} is longer than a record can be.`;
  const { example } = FORMATS[type] ?? {};
  return `${shown(value)} is not a possible ${type} value.${example ? ` One looks like: ${example}` : ''}`;
}

/** As `possibleValue`, but an impossible one ends the request. */
export function sentValue(type, value) {
  return possibleValue(type, value) ?? invalid(valueRefusal(type, value));
}

function isWellFormed(value) {
  return typeof value === 'string' && !/\p{Cs}/u.test(value);
}
