import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { readQuery } from './input.js';
import type { DnsRecord } from './record.js';

const SUBSTRING = ['name', 'content'] as const;
const EXACT = ['ttl', 'priority', 'port', 'weight', 'flags'] as const;
const ANY_OF = ['type', 'tag'] as const;

const sorting = z.object({
  sortBy: z.enum(['id', 'type', 'name', 'content', 'ttl', 'priority', 'port', 'weight']).default('id'),
  descending: z.stringbool().default(false),
});

/** Only the bracket form of `filters` is read. A JSON string or a body filters nothing. */
export function selectRecords(request: FastifyRequest, records: DnsRecord[]): DnsRecord[] {
  const query = request.query as Record<string, string | string[] | undefined>;
  const keep = (key: string, test: (record: DnsRecord, wanted: string) => boolean) => {
    const wanted = [query[key] ?? []].flat();
    return (record: DnsRecord) => wanted.length === 0 || wanted.some((one) => test(record, one));
  };
  const filters = [
    ...SUBSTRING.map((key) => keep(`filters[${key}]`, (r, text) => r[key].toLowerCase().includes(text.toLowerCase()))),
    ...EXACT.map((key) => keep(`filters[${key}]`, (record, text) => String(record[key]) === text)),
    ...ANY_OF.map((key) => keep(`filters[${key}][]`, (record, text) => record[key] === text)),
    // No call can give a record a note.
    keep('filters[note]', (_record, text) => text === ''),
  ];
  const { sortBy, descending } = readQuery(request, sorting);
  return records
    .filter((record) => filters.every((passes) => passes(record)))
    .sort((a, b) => {
      const [x, y] = [a[sortBy] ?? -1, b[sortBy] ?? -1];
      return (x < y ? -1 : x > y ? 1 : 0) * (descending ? -1 : 1);
    });
}
