import { isUtf8 } from 'node:buffer';
import { Failure } from './errors.js';
import { checkRecord, fieldsOf, type RecordInput, readTtl } from './record.js';

interface Entry {
  /** The line begins with white space, so it has the owner of the record before. */
  indented: boolean;
  words: string[];
}

/** Master-file syntax with `$ORIGIN`, `$TTL`, comments and parentheses. TTLs are plain seconds. */
export function readZoneFile(text: string, zone: string): { defaultTtl?: number; records: RecordInput[] } {
  const apex = `${zone}.`;
  const records: RecordInput[] = [];
  let origin = apex;
  let defaultTtl: number | undefined;
  const absolute = (name: string) => (name === '@' ? origin : name.endsWith('.') ? name : `${name}.${origin}`);

  for (const { indented, words } of entries(text)) {
    const [first = '', argument = ''] = words;
    if (first === '$ORIGIN' && words.length === 2) origin = absolute(argument);
    else if (first === '$TTL' && words.length === 2) defaultTtl = readTtl(argument);
    else {
      const name = indented ? records.at(-1)?.name : relative(absolute(first), apex);
      if (name === undefined) throw unreadable('the first record has no name');
      const record = toRecord(name, words.slice(indented ? 0 : 1), (host) => (origin === apex ? host : absolute(host)));
      checkRecord(record, zone);
      records.push(record);
    }
  }
  return { defaultTtl, records };
}

function toRecord(name: string, words: string[], qualify: (host: string) => string): RecordInput {
  const typeAt = words.findIndex((word) => !/^(\d+|IN)$/i.test(word));
  const ttls = words.slice(0, typeAt).filter((word) => /^\d/.test(word));
  const type = words[typeAt]?.toUpperCase();
  if (type === undefined || ttls.length > 1) throw unreadable(`${name} needs at most one TTL, then a type`);
  const values = words.slice(typeAt + 1);
  const fields = fieldsOf(type, values.length);
  const data = values.map((word, index) => (fields?.[index]?.kind === 'host' ? qualify(word) : unquote(word)));
  return { name, ...(ttls[0] && { ttl: readTtl(ttls[0]) }), type, data };
}

function entries(text: string): Entry[] {
  const found: Entry[] = [];
  let entry: Entry = { indented: false, words: [] };
  let depth = 0;
  for (const [token] of `${text}\n`.matchAll(
    /;[^\n]*|[ \t\r]+|"(?:[^"\\\n]|\\.)*"|(?:[^ \t\r\n;()"\\]|\\.)+|[\s\S]/g,
  )) {
    if (token === '"' || token === '\\') throw unreadable('a quote or an escape is not finished');
    if (token === '(') depth++;
    else if (token === ')') depth--;
    else if (token === '\n' && depth === 0) {
      if (entry.words.length > 0) found.push(entry);
      entry = { indented: false, words: [] };
    } else if (/^[ \t\r\n;]/.test(token)) entry.indented ||= entry.words.length === 0;
    else entry.words.push(token);
    if (depth < 0) break;
  }
  if (depth !== 0) throw unreadable('the parentheses do not match');
  return found;
}

function relative(name: string, apex: string): string {
  if (name.toLowerCase() === apex) return '@';
  if (name.toLowerCase().endsWith(`.${apex}`)) return name.slice(0, -apex.length - 1);
  throw unreadable(`${name} is outside the zone`);
}

function unquote(word: string): string {
  const raw = Buffer.from(word.startsWith('"') ? word.slice(1, -1) : word).toString('latin1');
  const unescaped = raw.replace(/\\(\d{3}|.)/g, (_all, code: string) => {
    if (code.length === 3 && Number(code) > 255) throw unreadable(`\\${code} is not a byte`);
    return code.length === 3 ? String.fromCharCode(Number(code)) : code;
  });
  const bytes = Buffer.from(unescaped, 'latin1');
  if (!isUtf8(bytes)) throw unreadable('a string is not UTF-8');
  return bytes.toString();
}

function unreadable(why: string): Failure {
  return new Failure('badZone', `Cannot read the zone file: ${why}.`);
}
