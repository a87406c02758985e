// Between plain text and the quoted strings of a zone file (RFC 1035, section 5.1).

const MAX_STRING_BYTES = 255;
const NEEDS_NO_ESCAPE = /^[ !#-[\]-~]*$/;
const ONE_PLAIN_STRING = /^"[^"\\]*"$/;

/** Pieces of at most 255 bytes, never cut inside a character. Empty text is one empty piece. */
export function splitText(text) {
  if (NEEDS_NO_ESCAPE.test(text)) return text.length <= MAX_STRING_BYTES ? [text] : text.match(/.{1,255}/g);
  const pieces = [''];
  let bytes = 0;
  for (const character of text) {
    const point = character.codePointAt(0);
    const size = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    if (bytes + size > MAX_STRING_BYTES) {
      pieces.push('');
      bytes = 0;
    }
    pieces[pieces.length - 1] += character;
    bytes += size;
  }
  return pieces;
}

/** With `unicode`, letters outside ASCII stay as they are, for vendors that want UTF-8. */
export function quoteText(text, { unicode = false } = {}) {
  if (NEEDS_NO_ESCAPE.test(text)) return `"${text.length <= MAX_STRING_BYTES ? text : splitText(text).join('" "')}"`;
  const asBytes = (run) =>
    $.utf8
      .encode(run)
      .map((byte) => `\\${String(byte).padStart(3, '0')}`)
      .join('');
  const unprintable = unicode ? /\p{Cc}+/gu : /[^ -~]+/g;
  return splitText(text)
    .map((piece) => `"${piece.replace(/["\\]/g, '\\$&').replace(unprintable, asBytes)}"`)
    .join(' ');
}

/** One quoted string however long, in which only quotes and backslashes are escaped. */
export function quoteWhole(text) {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** Joins the strings, wherever the vendor cut them. Data that is not quoted is taken as plain text. */
export function unquoteText(data) {
  if (ONE_PLAIN_STRING.test(data)) return data.slice(1, -1);
  const strings = /\s*"((?:[^"\\]|\\[\s\S])*)"\s*/y;
  let escaped = '';
  do {
    const found = strings.exec(data);
    if (!found) return data;
    escaped += found[1];
  } while (strings.lastIndex < data.length);
  return escaped.replace(/((?:\\(?:[01]\d\d|2[0-4]\d|25[0-5]))+)|\\([\s\S])/g, (_, run, character) =>
    run ? fromBytes(run.slice(1).split('\\').map(Number)) : character,
  );
}

/** Bytes that are not UTF-8 are shown as Latin-1. */
function fromBytes(bytes) {
  try {
    return $.utf8.decode(bytes);
  } catch {
    return bytes.map((byte) => String.fromCharCode(byte)).join('');
  }
}
