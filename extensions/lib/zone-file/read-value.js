// A record's data, from the words of a zone file to the API's spelling.
import { shown } from '../input.js';
import { isTooLong, MAX_VALUE_BYTES } from '../record-limits.js';
import { unquoteText } from '../txt.js';
import { FORMATS, isHostField, spellWords } from '../value-formats.js';
import { isText } from '../values.js';
import { meetsRules } from './data-rules.js';
import { fromGeneric } from './generic-data.js';
import { targetName } from './read-name.js';
import { refuse } from './refuse.js';

const DAMAGED = /[\p{Cs}\ufffd]/u;
const CONTROL = /\p{Cc}/u;
const NOT_PRINTABLE_ASCII = /[^ -~]/;

export const TOO_LONG = 'This value is longer than a record can be.';

export function readValue(type, written, comment, place) {
  const { line } = place;
  if (written.length === 0) refuse(line, `This ${type} record has no value.${example(type)}`);
  const words = written[0] === '\\#' ? fromGeneric(type, written, line) : written;
  const value = isText(type) ? readText(words, comment, line) : readFields(type, words, place);
  if (NOT_PRINTABLE_ASCII.test(value)) {
    if (DAMAGED.test(words.join(' '))) refuse(line, 'This line has bytes that are not UTF-8. Save the file in UTF-8.');
    if (!isText(type) && CONTROL.test(value)) refuseValue(type, words, line);
  }
  if (isTooLong(value)) refuse(line, TOO_LONG);
  return value;
}

function readFields(type, words, place) {
  const absolute = [];
  for (let index = 0; index < words.length; index++) {
    absolute.push(isHostField(type, index) ? targetName(words[index], place) : words[index]);
  }
  const value = spellWords(type, absolute);
  return value !== undefined && meetsRules(type, value) ? value : refuseValue(type, words, place.line);
}

function readText(words, comment, line) {
  if (words[0][0] !== '"') checkUnquoted(words, comment, line);
  // BIND would make such a remark a part of the text.
  else if (words.some((word) => /^(?:#|\/\/)/.test(word))) refuse(line, 'In a zone file, a comment starts with ";".');
  let text = '';
  for (const word of words) {
    if (word[0] === '"' && word.indexOf('"', 1) === word.length - 1 && !word.includes('\\')) text += word.slice(1, -1);
    else text += withoutQuotes(word, line);
  }
  if (!text.includes('\\')) return text;
  // Undoing an escape is slow, so they are counted first.
  if (countCharacters(text) > MAX_VALUE_BYTES) refuse(line, TOO_LONG);
  // Escapes are undone last, because a string may end within a character.
  return unquoteText(`"${text}"`);
}

/** Checks the word's escapes, and keeps them. */
function withoutQuotes(word, line) {
  let text = '';
  let from = 0;
  for (let at = 0; at < word.length; at++) {
    if (word[at] === '"') {
      text += word.slice(from, at);
      from = at + 1;
    } else if (word[at] === '\\' && isDigit(word, ++at)) {
      if (!isDigit(word, at + 1) || !isDigit(word, at + 2) || word.slice(at, at + 3) > '255') {
        const [bad] = /\\\d{1,3}/.exec(word.slice(at - 1));
        refuse(line, `${bad} is no escape. Write \\000 to \\255 for a byte, or \\\\ for a backslash.`);
      }
    }
  }
  return text + word.slice(from);
}

function countCharacters(escaped) {
  let count = 0;
  for (let at = 0; at < escaped.length; count++) at += escaped[at] !== '\\' ? 1 : isDigit(escaped, at + 1) ? 4 : 2;
  return count;
}

function isDigit(text, at) {
  const code = text.charCodeAt(at);
  return code >= 48 && code <= 57;
}

/** BIND would take these, and serve a mail policy with its spaces or its end missing. */
function checkUnquoted([first, second], comment, line) {
  if (/^[“”„]/.test(first)) refuse(line, 'This text is in curly quotes. Use straight ones: "like this".');
  if (/^'?v=/i.test(first) && (second !== undefined || comment.startsWith(';'))) {
    refuse(line, 'Put this text in double quotes. Without them its spaces are lost, and a ";" ends it.');
  }
}

function refuseValue(type, words, line) {
  return refuse(line, `${shown(words.join(' '))} is not a possible ${type} value.${example(type)}`);
}

function example(type) {
  return FORMATS[type] ? ` One looks like: ${FORMATS[type].example}` : '';
}
