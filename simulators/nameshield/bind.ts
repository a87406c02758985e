import { invalid } from './errors.js';
import type { RecordFields } from './record.js';
import { soaOf } from './views.js';
import type { Zone } from './zone.js';

const TOKENS = /;.*|[()]|(?:"(?:[^"\\]|\\.)*"|[^\s();])+/g;

export function writeBind(zone: Zone, showUpdates: boolean): string {
  const lines = (showUpdates ? zone.staged() : zone.records).map(({ name, ttl, type, data, comment, tags }) => {
    const note = [comment, tags && `nms_tags=${tags}`]
      .filter(Boolean)
      .join(' ')
      .replace(/[\r\n]/g, ' ');
    return [name || '@', ttl, 'IN', type, data, note && `; ${note}`].filter(Boolean).join(' ');
  });
  const ttl = (showUpdates && zone.pendingTtl) || zone.properties.ttl;
  const soa = `@ IN SOA ${Object.values(soaOf(zone)).join(' ')}`;
  return [`$ORIGIN ${zone.name}.`, `$TTL ${ttl}`, soa, ...lines, ''].join('\n');
}

/** The SOA is read past: an import cannot set its master or serial. */
export function readBind(file: string, zone: string): { records: RecordFields[]; ttl?: number } {
  const result: ReturnType<typeof readBind> = { records: [] };
  let name = '';
  for (const { words, indented, note, line } of entriesOf(file)) {
    const [first = '', second = ''] = words;
    if (first === '$TTL') result.ttl = Number(second);
    if (first === '$TTL' || (first === '$ORIGIN' && second.toLowerCase() === `${zone}.`)) continue;
    if (!indented) name = relative(first, zone);
    const parts = /^(?:IN )?(?:(\d+) )?(?:IN )?([a-z][a-z\d]*) (.+)$/i.exec(words.slice(indented ? 0 : 1).join(' '));
    if (!parts) throw invalid('zone file', `cannot read line ${line}`);
    const [, ttl, type = '', data = ''] = parts;
    const [comment, tags] = note.split('nms_tags=').map((part) => part.trim() || undefined);
    const record = { name, type: type.toUpperCase(), data, ttl: ttl ? Number(ttl) : undefined, comment, tags };
    if (record.type !== 'SOA') result.records.push(record);
  }
  return result;
}

function relative(name: string, zone: string): string {
  if (name === '@' || name.toLowerCase() === `${zone}.`) return '';
  return name.toLowerCase().endsWith(`.${zone}.`) ? name.slice(0, -zone.length - 2) : name;
}

function* entriesOf(file: string) {
  let entry = { words: [] as string[], indented: false, note: '', line: 0 };
  let open = false;
  for (const [index, text] of file.split(/\r?\n/).entries()) {
    if (!open) entry = { words: [], indented: /^\s/.test(text), note: '', line: index + 1 };
    for (const token of text.match(TOKENS) ?? []) {
      if (token.startsWith(';')) entry.note = token.slice(1);
      else if (token === '(' || token === ')') open = token === '(';
      else entry.words.push(token);
    }
    if (!open && entry.words.length > 0) yield entry;
  }
  if (open) throw invalid('zone file', `the parenthesis on line ${entry.line} is not closed`);
}
