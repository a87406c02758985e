// Name.com's console exports a table, not a zone file. Its rows become the entries that a zone file would have.
import { quoteText } from '../txt.js';
import { isText, wordsOf } from '../values.js';
import { refuse } from './refuse.js';

/** A spreadsheet may have saved it with another separator, or with every field in quotes. */
const HEADER = /^"?Type"?([,;\t])"?Host"?\1"?Answer"?\1"?TTL"?\1"?Priority"?[ \t]*(?:\n|$)/i;
const UNREADABLE = 'A row has a type, host, answer, TTL and priority. Put an answer that has a comma in double quotes.';

export function isCsv(text) {
  return HEADER.test(text);
}

/** As `entriesOf`. A name of several labels is a whole one. */
export function* csvEntries(text) {
  const [, separator] = HEADER.exec(text);
  const field = new RegExp(`(?:"([^"]*(?:""[^"]*)*)"|([^"${separator}][^${separator}]*|))(${separator}|$)`, 'y');
  let line = 0;
  for (const row of text.split('\n')) {
    if (++line === 1 || /^[\s,;]*$/.test(row)) continue;
    const fields = fieldsOf(row, field, line);
    const [type, host, , ttl, priority = ''] = fields.map((each) => each.trim());
    if (fields.length < 4 || fields.length > 5 || !/^[a-z]/i.test(type) || !/^\d+$/.test(ttl)) refuse(line, UNREADABLE);
    if (host.startsWith('$')) refuse(line, UNREADABLE);
    const owner = /\..*[^.]$/.test(host) ? `${host}.` : host || '@';
    const data = dataOf(type.toUpperCase(), fields[2], priority) ?? refuse(line, UNREADABLE);
    yield { line, indented: false, words: [owner, ttl, 'IN', type, ...data], comment: '' };
  }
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

function dataOf(type, answer, priority) {
  if (isText(type)) return wordsOf(quoteText(answer, { unicode: true }));
  return wordsOf(type === 'MX' || type === 'SRV' ? `${priority} ${answer}` : answer);
}
