// The character strings of RFC 1035, section 5.1.

const ESCAPE = String.raw`\\(?:[01]\d\d|2[0-4]\d|25[0-5]|[ -/:-~])`;
const QUOTED = String.raw`"(?:[^"\\\p{Cc}\p{Cs}\ufffd]|${ESCAPE})*"`;
const BARE = String.raw`(?:[^\s"\\;()\p{Cc}\p{Cs}\ufffd]|${ESCAPE})+`;
const STRING = new RegExp(`^(?:${QUOTED}|${BARE})$`, 'u');

/** Whether a word is one string, quoted or not. */
export function isString(word) {
  return word !== '\\#' && STRING.test(word);
}
