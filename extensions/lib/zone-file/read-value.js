// A record's data, from the words of a zone file to the API's spelling.
import { shown } from '../input.js';
import { unquoteText } from '../txt.js';
import { FORMATS, isHostField, MAX_VALUE_BYTES, spellWords } from '../value-formats.js';
import { isText } from '../values.js';
import { meetsRules } from './data-rules.js';
import { fromGeneric } from './generic-data.js';
import { targetName } from './read-name.js';
import { refuse } from './refuse.js';
import { byteLength } from './strings.js';

const DAMAGED = /[\p{Cs}\ufffd]/u;
const CONTROL = /\p{Cc}/u;
const NOT_PRINTABLE_ASCII = /[^ -~]/;

export function readValue(type, written, comment, place) {
  const { line } = place;
  if (written.length === 0) refuse(line, `This ${type} record has no value.${example(type)}`);
  const words = written[0] === '\\#' ? fromGeneric(type, written, line) : written;
  const value = isText(type) ? readText(words, comment, line) : readFields(type, words, place);
  if (NOT_PRINTABLE_ASCII.test(value)) {
    if (DAMAGED.test(words.join(' '))) refuse(line, 'This line has bytes that are not UTF-8. Save the file in UTF-8.');
    if (!isText(type) && CONTROL.test(value)) refuseValue(type, words, line);
  }
  if (value.length * 3 > MAX_VALUE_BYTES && byteLength(value) > MAX_VALUE_BYTES) {
    refuse(line, 'This value is longer than a record can be.');
  }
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
    else text += word.replace(/\\(?:\d{1,3}|.)|"/gs, (piece) => (piece === '"' ? '' : checkedEscape(piece, line)));
  }
  // Escapes are undone last, because a string may end within a character.
  return text.includes('\\') ? unquoteText(`"${text}"`) : text;
}

function checkedEscape(piece, line) {
  const digits = piece.slice(1);
  const sound = digits[0] < '0' || digits[0] > '9' || (digits.length === 3 && digits <= 255);
  return sound
    ? piece
    : refuse(line, `${piece} is no escape. Write \\000 to \\255 for a byte, or \\\\ for a backslash.`);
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
