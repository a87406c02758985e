import { joined } from './changes.js';
import { invalid } from './errors.js';
import { acceptRecord, type DnsRecord, type RecordInput } from './record.js';
import type { Zone } from './zone.js';

export function exportBind(zone: Zone): string {
  const soa = `@ 1800 IN SOA ${zone.ns_default[0]}. hostmaster.${zone.name}. ${zone.serial} 1800 600 604800 1800`;
  const lines = zone.records.map(({ name, ttl, type, data }) => `${name || '@'} ${ttl} IN ${type} ${data}`);
  return [`$ORIGIN ${zone.name}.`, soa, ...lines, ''].join('\n');
}

export function importBind(content: string, zone: string): DnsRecord[] {
  const inputs: RecordInput[] = [];
  let defaultTtl: number | undefined;
  let name = '';
  for (const { words, indented } of entriesOf(content)) {
    if (words[0] === '$TTL' && /^\d+$/.test(words[1] ?? '')) defaultTtl = Number(words[1]);
    else if (words[0] === '$ORIGIN' && words[1]?.toLowerCase() === `${zone}.`) continue;
    else {
      if (!indented) name = words.shift() ?? '';
      const typeAt = words.findIndex((word) => !/^(\d+|IN)$/i.test(word));
      const [type, ...data] = words.slice(typeAt);
      if (typeAt < 0 || !type || data.length === 0)
        throw invalid('content', `cannot read the line of ${name}`, 'format');
      const ttl = words.slice(0, typeAt).map(Number).find(Number.isInteger) ?? defaultTtl;
      if (type.toUpperCase() !== 'SOA') inputs.push({ name, ttl, type: type.toUpperCase(), data: data.join(' ') });
    }
  }
  return joined(
    [],
    inputs.map((input) => acceptRecord(input, zone)),
  );
}

/** Entries end at a line break outside parentheses. Comments are dropped. */
function entriesOf(content: string): { words: string[]; indented: boolean }[] {
  const entries: ReturnType<typeof entriesOf> = [];
  let open = false;
  for (const line of content.split(/\r?\n/)) {
    if (!open) entries.push({ words: [], indented: /^\s/.test(line) });
    for (const word of line.match(/;.*|[()]|(?:"(?:[^"\\]|\\.)*"|[^\s();])+/g) ?? []) {
      if (word === '(' || word === ')') open = word === '(';
      else if (!word.startsWith(';')) entries.at(-1)?.words.push(word);
    }
  }
  if (open) throw invalid('content', 'a parenthesis is not closed', 'format');
  return entries.filter(({ words }) => words.length > 0);
}
