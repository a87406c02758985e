import { fieldsOf } from './record.js';
import type { Content } from './zone.js';

export function writeZoneFile(name: string, { defaultTtl, records }: Content): string {
  const lines = records.map((record) => {
    const fields = fieldsOf(record.type, record.data.length);
    const data = record.data.map((value, index) => (fields?.[index]?.kind === 'text' ? quote(value) : value));
    return [record.name, record.ttl ?? '', 'IN', record.type, data.join(' ')].join('\t');
  });
  return [`$ORIGIN ${name}.`, `$TTL ${defaultTtl}`, ...lines, ''].join('\n');
}

function quote(text: string): string {
  const bytes = Buffer.from(text).toString('latin1').replace(/["\\]/g, '\\$&');
  return `"${bytes.replace(/[^ -~]/g, (byte) => `\\${String(byte.charCodeAt(0)).padStart(3, '0')}`)}"`;
}
