// The character strings of RFC 1035, section 5.1.

const ESCAPE = String.raw`\\(?:[01]\d\d|2[0-4]\d|25[0-5]|[ -/:-~])`;
const QUOTED = String.raw`"(?:[^"\\\p{Cc}\p{Cs}\ufffd]|${ESCAPE})*"`;
const BARE = String.raw`(?:[^\s"\\;()\p{Cc}\p{Cs}\ufffd]|${ESCAPE})+`;
const STRING = new RegExp(`^(?:${QUOTED}|${BARE})$`, 'u');
const NOT_ASCII = /[^\0-\x7f]/;

/** Whether a word is one string, quoted or not. */
export function isString(word) {
  return word !== '\\#' && STRING.test(word);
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
