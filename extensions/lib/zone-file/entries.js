// Cuts a zone file into entries: one line each, or several that parentheses join (RFC 1035, section 5.1).
import { refuse } from './refuse.js';

/** The largest record, with each of its bytes written as an escape, fits in this. */
const MAX_ENTRY_LENGTH = 300_000;

// Text pasted from a web page has no-break spaces, and joined files have byte order marks within.
const BLANKS = ' \t\u00a0\ufeff';
const WORD = /(?:[^ \t\u00a0\ufeff"\\;()]+|\\[^\n]|"[^"\\]*(?:\\[^\n][^"\\]*)*")+/y;
const SPECIAL = /["\\;()\u00a0\ufeff]/;

/**
 * Yields `{line, indented, words, comment, length}` for each entry. Words keep their quotes and escapes. `comment` is
 * the entry's last one, from its `;` on, with a blank before that unless it touches a word.
 */
export function* entriesOf(text) {
  let entry;
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const source = text.slice(text[start] === '\ufeff' ? start + 1 : start, end);
    start = end + 1;

    entry ??= { line, indented: BLANKS.includes(source[0]), words: [], comment: '', depth: 0, opened: 0, length: 0 };
    entry.length += source.length;
    if (entry.length > MAX_ENTRY_LENGTH) {
      if (entry.depth > 0) break;
      refuse(line, 'This line is longer than any record can be.');
    }
    if (SPECIAL.test(source)) scan(source, line, entry);
    else scanPlain(source, entry.words);
    if (entry.depth > 0) continue;
    if (entry.words.length > 0) yield entry;
    entry = undefined;
  }
  if (entry) refuse(entry.opened, 'The "(" on this line is never closed. Add a ")" at the end of the record.');
}

function scanPlain(source, words) {
  let from = 0;
  for (let at = 0; at <= source.length; at++) {
    const code = at < source.length ? source.charCodeAt(at) : 32;
    if (code !== 32 && code !== 9) continue;
    if (at > from) words.push(source.slice(from, at));
    from = at + 1;
  }
}

function scan(source, line, entry) {
  for (let at = 0, wordEnd = -1; at < source.length; at++) {
    const character = source[at];
    if (character === ' ' || BLANKS.includes(character)) continue;
    if (character === ';') {
      entry.comment = at === wordEnd ? source.slice(at) : ` ${source.slice(at)}`;
      return;
    }
    if (character === '(') {
      if (entry.depth++ === 0) entry.opened = line;
    } else if (character === ')') {
      if (--entry.depth < 0) refuse(line, 'This ")" has no "(" before it. Put text that has one in double quotes.');
    } else {
      WORD.lastIndex = at;
      if (!WORD.test(source)) refuse(line, character === '"' ? UNCLOSED_QUOTE : LAST_BACKSLASH);
      wordEnd = WORD.lastIndex;
      entry.words.push(source.slice(at, wordEnd));
      at = wordEnd - 1;
    }
  }
}

const UNCLOSED_QUOTE =
  'A double quote is not closed on this line. Close it, or write \\" for one that is part of the text.';
const LAST_BACKSLASH = 'The line ends in a backslash. To go on with a record on the next line, put it in ( and ).';
