import { badParameter, invalid, shown } from './input.js';

const PLAIN_NAME = /^[a-z\d_-]{1,63}(?:\.[a-z\d_-]{1,63}){0,126}\.?$/;
const ALREADY_PLAIN = /^[a-z\d_.*@-]*[a-z\d_*@-]$/;

/** Lower-case punycode with no final dot, or undefined if the text is no DNS name. */
export function toHostName(text, { wildcard = false } = {}) {
  if (typeof text !== 'string' || text.length > 1000) return undefined;
  // Most names need no conversion, which is slow.
  if (text.length <= 253 && PLAIN_NAME.test(text)) return text.endsWith('.') ? text.slice(0, -1) : text;
  if (/[\p{C}\p{Z}]/u.test(text)) return undefined;
  const name = (/^[!-~]*$/.test(text) ? text.toLowerCase() : $.punycode.toAscii(text)).replace(/\.$/, '');
  const isLabel = (label, index) => /^[a-z\d_-]{1,63}$/.test(label) || (wildcard && index === 0 && label === '*');
  return name.length <= 253 && name.split('.').every(isLabel) ? name : undefined;
}

/** A domain's or zone's name. `refuse` ends the request if it is none. */
export function domainName(text, refuse = invalid) {
  const name = toHostName(text);
  const possible = name?.includes('.') && !/(?:^|\.)-|-(?:\.|$)|\.\d+$/.test(name);
  return possible ? name : refuse(`${shown(text)} is not a possible domain name.`);
}

/** For `(x-proxy-canonical)`: puts a URI parameter that is a domain's or zone's name into its one spelling. */
export function canonicalDomain(parameter) {
  $.params[parameter] = domainName($.params[parameter], badParameter);
}

/** A record's name, relative to its zone. One that ends in a dot is absolute, and must be in the zone. */
export function recordName(text, zone, refuse = badParameter) {
  if (text === '@') return text;
  const name = toHostName(text, { wildcard: true });
  if (name === undefined) return refuse(`${shown(text)} is not a possible record name.`);
  if (name === text || !$.punycode.toAscii(text).endsWith('.')) {
    return name.length + zone.length < 253 ? name : refuse(`The name ${shown(text)} is too long for this zone.`);
  }
  return (
    relativeTo(zone, name) ??
    refuse(`${shown(text)} is not in the zone ${zone}. Leave the final dot off a relative name.`)
  );
}

/** Undefined for a name outside the zone. */
export function relativeTo(zone, name) {
  if (name === zone) return '@';
  return name.endsWith(`.${zone}`) ? name.slice(0, -zone.length - 1) : undefined;
}

/** What a domain is registered under: `co.uk` for `example.co.uk`. */
export function endingOf(domain) {
  return domain.slice(domain.indexOf('.') + 1);
}

/** A name as a vendor gave it, in our spelling. It is never refused: what a vendor holds has to be listed. */
export function plainName(text) {
  const name = String(text);
  if (ALREADY_PLAIN.test(name)) return name;
  try {
    return (/^[!-~]*$/.test(name) ? name.toLowerCase() : $.punycode.toAscii(name)).replace(/\.$/, '');
  } catch {
    return name;
  }
}

export function unicodeName(name) {
  try {
    return $.punycode.toUnicode(name);
  } catch {
    return name;
  }
}

export function recordType(text, refuse = badParameter) {
  const possible = typeof text === 'string' && /^[a-z][a-z\d_-]{0,19}$/i.test(text);
  return possible ? text.toUpperCase() : refuse(`${shown(text)} is not a possible record type.`);
}
