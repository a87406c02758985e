// How much a record can hold, at any vendor.

export const MAX_TTL = 2 ** 31 - 1;
/** A record's data has 65,535 bytes at most, and each 255 of text take one more. */
export const MAX_VALUE_BYTES = 65_000;

const NOT_ASCII = /[^\0-\x7f]/;

export function isTtl(ttl) {
  return Number.isInteger(ttl) && ttl >= 0 && ttl <= MAX_TTL;
}

export function isTooLong(value) {
  if (value.length * 3 <= MAX_VALUE_BYTES) return false;
  return value.length > MAX_VALUE_BYTES || byteLength(value) > MAX_VALUE_BYTES;
}

/** In UTF-8. */
export function byteLength(text) {
  if (!NOT_ASCII.test(text)) return text.length;
  let bytes = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    bytes += code < 0x80 ? 1 : code < 0x800 || (code >= 0xd800 && code < 0xe000) ? 2 : 3;
  }
  return bytes;
}
