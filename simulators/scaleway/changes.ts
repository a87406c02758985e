import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { invalid, notFound, Refusal } from './errors.js';
import { acceptRecord, type DnsRecord, recordInput } from './record.js';

const records = z.array(recordInput).min(1);
const identifier = z.object({
  id: z.string().nullish(),
  id_fields: z
    .object({ name: z.string().default(''), type: z.string(), data: z.string().nullish(), ttl: z.uint32().nullish() })
    .nullish(),
});
type Identifier = z.infer<typeof identifier>;
const oneWay = ({ id, id_fields }: Identifier) => Boolean(id) !== Boolean(id_fields);

export const change = z
  .object({
    add: z.object({ records }).nullish(),
    set: identifier.extend({ records }).refine(oneWay, 'give id or id_fields').nullish(),
    delete: identifier.refine(oneWay, 'give id or id_fields').nullish(),
    clear: z.object({}).nullish(),
  })
  .refine((kinds) => Object.values(kinds).filter(Boolean).length === 1, 'give one of add, set, delete and clear');

/** One change, whole or not at all: the zone's records after it, and those that it wrote. */
export function applyChange(before: DnsRecord[], input: z.infer<typeof change>, zone: string) {
  if (input.clear) return { after: [], written: [] };
  const target = input.set ?? input.delete;
  const kept = target ? before.filter((record) => !matches(record, target)) : before;
  if (target && kept.length === before.length && (target.id || input.set)) {
    throw notFound('record', target.id || `${target.id_fields?.name} ${target.id_fields?.type}`);
  }
  const written = ((input.add ?? input.set)?.records ?? []).map((record) => acceptRecord(record, zone));
  if (written[0] && input.set?.id) written[0].id = input.set.id;
  return { after: joined(kept, written), written };
}

export function joined(present: DnsRecord[], added: DnsRecord[]): DnsRecord[] {
  const all = [...present];
  for (const record of added) {
    const { name, type, data } = record;
    const neighbours = all.filter((other) => other.name === name);
    if (neighbours.some((other) => other.type === type && other.data === data)) {
      throw new Refusal(409, `record already exists: ${name || '@'} ${type} ${data}`);
    }
    if (type === 'CNAME' ? name === '' || neighbours.length > 0 : neighbours.some((other) => other.type === 'CNAME')) {
      throw invalid('name', `a CNAME cannot share the name ${name || '@'} with another record`);
    }
    all.push(record);
  }
  return all;
}

/** The changes that lead from one version to the next, shaped as in a PATCH. */
export function difference(before: DnsRecord[], after: DnsRecord[]): object[] {
  const old = new Map(before.map((record) => [record.id, record]));
  const keptIds = new Set(after.map(({ id }) => id));
  const gone = before.filter(({ id }) => !keptIds.has(id));
  const changed = after.filter((record) => old.has(record.id) && !isDeepStrictEqual(old.get(record.id), record));
  const added = after.filter(({ id }) => !old.has(id));
  return [
    ...gone.map(({ name, type, data, ttl }) => ({ delete: { id_fields: { name, type, data, ttl } } })),
    ...changed.map((record) => ({ set: { id: record.id, records: [record] } })),
    ...(added.length > 0 ? [{ add: { records: added } }] : []),
  ];
}

/** Fields are compared exactly as stored: `@`, another case or unquoted text matches nothing. */
function matches(record: DnsRecord, { id, id_fields: fields }: Identifier): boolean {
  if (!fields) return record.id === id;
  return (
    record.name === fields.name &&
    record.type === fields.type &&
    record.data === (fields.data ?? record.data) &&
    record.ttl === (fields.ttl ?? record.ttl)
  );
}
