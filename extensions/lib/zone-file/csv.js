// Name.com's console exports a table, not a zone file. Its rows become the entries that a zone file would have.
import { shown } from '../input.js';
import { MAX_VALUE_BYTES } from '../record-limits.js';
import { quoteText } from '../txt.js';
import { isText, wordsOf } from '../values.js';
import { digitsIn } from './cell-numbers.js';
import { TOO_LONG } from './read-value.js';
import { refuse } from './refuse.js';
import { typeNamed } from './types.js';

const NEEDED = ['Type', 'Host', 'Answer', 'TTL'];
/** A header is looked for under a title too. */
const HEADER_LINES = 10;
/** An empty row, or Excel's note of the separator. */
const NO_DATA = /^(?:[\s,;]*|"?sep=."?\s*)$/i;

/** A spreadsheet may have saved it with another separator, with quotes, or with columns moved or added. */
export function tableHeader(text) {
  for (const [index, row] of text.split('\n', HEADER_LINES).entries()) {
    // It starts with a column's name, so that no record or comment of a zone file is taken for it.
    const separator = /^ *"?(?:Type|Host|Answer|TTL|Priority|[^\s",;]+(?="? *,))"? *([,;\t])/i.exec(row)?.[1];
    if (!separator) continue;
    const names = row.split(separator).map((name) => name.replaceAll('"', '').trim().toLowerCase());
    const known = NEEDED.filter((name) => names.includes(name.toLowerCase()));
    if (known.length >= 3) return { line: index + 1, separator, names, isPadded: row.includes(`${separator} `) };
  }
}

/** As `entriesOf`. A name of several labels is a whole one. */
export function* csvEntries(text, header) {
  const { separator, names, isPadded } = header;
  const columns = [...NEEDED, 'Priority'].map((name) => columnOf(name, header));
  // Where the header has a space after each separator, so have the rows, and it is no part of a text.
  const padding = isPadded ? ' *(?! )' : '';
  const field = new RegExp(
    `(?: *"([^"]*(?:""[^"]*)*)" *|${padding}([^"${separator}][^${separator}]*|))(${separator}|$)`,
    'y',
  );
  let line = 0;
  for (const row of text.split('\n')) {
    if (++line === header.line || NO_DATA.test(row)) continue;
    if (line < header.line) {
      if (isTitle(row, separator)) continue;
      refuse(line, `This may be a record, and is above the table's header on line ${header.line}. Move or remove it.`);
    }
    const fields = fieldsOf(row, field, line);
    if (fields.length > names.length) {
      refuse(line, `This row has more fields than the header. Put an answer that has "${separator}" in double quotes.`);
    }
    yield {
      line,
      indented: false,
      words: wordsOfRow(
        columns.map((at) => fields[at] ?? ''),
        line,
      ),
      comment: '',
      length: row.length,
    };
  }
}

/** Sorting a sheet can put records above its header, and one that was skipped would be pruned from the zone. */
function isTitle(row, separator) {
  const filled = row.split(separator).filter((cell) => /[^\s"]/.test(cell));
  return filled.length < 3 && !row.split(/[\s",;]+/).some(typeNamed);
}

function columnOf(name, { names, line }) {
  const at = names.indexOf(name.toLowerCase());
  if (at < 0 && NEEDED.includes(name)) refuse(line, `This table has no column "${name}".`);
  if (at !== names.lastIndexOf(name.toLowerCase())) refuse(line, `This table has two columns "${name}".`);
  return at;
}

function fieldsOf(row, field, line) {
  const fields = [];
  field.lastIndex = 0;
  for (;;) {
    const [, quoted, bare, more] = field.exec(row) ?? refuse(line, 'A double quote is not closed on this line.');
    fields.push(bare ?? quoted.replaceAll('""', '"'));
    if (!more) return fields;
  }
}

function wordsOfRow(fields, line) {
  const [type, host, answer, ttl, priority] = fields.map((each) => each.trim());
  if (!typeNamed(type)) refuse(line, `The type ${shown(type)} is not a record type, such as A or TXT.`);
  const seconds =
    digitsIn(ttl) ?? refuse(line, `The TTL ${shown(ttl)} is not plain seconds. Write digits alone, such as 3600.`);
  if (host.startsWith('$')) refuse(line, `The host ${shown(host)} is not a possible name.`);
  if (fields[2].length > MAX_VALUE_BYTES) refuse(line, TOO_LONG);
  const owner = host.includes('.') && !host.endsWith('.') ? `${host}.` : host || '@';
  const kind = type.toUpperCase();
  const data = isText(kind)
    ? wordsOf(quoteText(fields[2], { unicode: true }))
    : wordsOf(kind === 'MX' || kind === 'SRV' ? `${digitsIn(priority) ?? priority} ${answer}` : answer);
  return [owner, seconds, 'IN', type, ...(data ?? refuse(line, `${shown(answer)} is not a possible ${kind} value.`))];
}
