import { isIPv4, isIPv6 } from 'node:net';
import { z } from 'zod';
import { isDnsName, isRecordName } from '../frame/names.js';
import { Refusal } from './errors.js';

export const recordType = z.enum(['A', 'AAAA', 'CAA', 'CNAME', 'MX', 'NS', 'SOA', 'SRV', 'TXT']);

const word = z.int().min(0).max(65_535);
const prefixed = z
  .string()
  .regex(/^_[\w-]{1,62}$/, 'Must start with an underscore')
  .toLowerCase();
const common = z.object({
  name: z.string().min(1).max(255),
  data: z.string().min(1),
  ttl: z.int().min(600).max(604_800).default(3600),
});

export const recordList = z.array(
  z.discriminatedUnion('type', [
    common.extend({ type: z.enum(['A', 'AAAA', 'CNAME', 'NS', 'TXT']) }),
    common.extend({ type: z.literal('MX'), priority: word }),
    common.extend({ type: z.literal('CAA'), flags: word.max(255), tag: z.enum(['issue', 'issuewild', 'iodef']) }),
    common.extend({
      type: z.literal('SRV'),
      service: prefixed,
      protocol: prefixed,
      priority: word,
      weight: word,
      port: word.min(1),
    }),
  ]),
);

export type DnsRecord = z.output<typeof recordList>[number];
export type RecordInput = z.input<typeof recordList>[number];

/** Names and targets lose their case and their final dot. Addresses and text stay as typed. */
export function stored(record: DnsRecord): DnsRecord {
  const hasTarget = ['CNAME', 'MX', 'NS', 'SRV'].includes(record.type);
  return { ...record, name: plainName(record.name), data: hasTarget ? plainName(record.data) : record.data };
}

export function plainName(name: string): string {
  return name.toLowerCase().replace(/\.$/, '');
}

export function isApexNs({ type, name }: DnsRecord): boolean {
  return type === 'NS' && name === '@';
}

/** Takes a stored record. `Parked`, which a read may give, is not an address and so cannot be written. */
export function checkContent(record: DnsRecord, index: number): void {
  const { name } = record;
  const goodName = name === '@' || isRecordName(name);
  if (goodName && hasGoodData(record)) return;
  const field = goodName ? 'data' : 'name';
  const message = `${JSON.stringify(record[field])} is not valid as the ${field} of this ${record.type} record`;
  throw new Refusal(422, 'INVALID_RECORDS', message, {
    fields: [{ code: 'INVALID_RECORDS', message, path: `records[${index}].${field}` }],
  });
}

function hasGoodData({ type, data }: DnsRecord): boolean {
  if (type === 'A') return isIPv4(data);
  if (type === 'AAAA') return isIPv6(data) && !data.includes('%');
  if (type === 'TXT' || type === 'CAA') return true;
  return data === '@' ? type === 'CNAME' || type === 'MX' : isDnsName(data);
}

/** Refuses a zone that holds one record twice, whatever the TTLs, or a CNAME beside anything else. */
export function checkClashes(records: DnsRecord[]): void {
  const seen = new Set<string>();
  const typeAt = new Map<string, string>();
  for (const record of records) {
    const owner = record.type === 'SRV' ? srvOwner(record) : record.name;
    const identity = JSON.stringify({ ...record, ttl: 0 });
    const other = typeAt.get(owner);
    if (seen.has(identity) || other === 'CNAME' || (other && record.type === 'CNAME')) {
      throw new Refusal(422, 'DUPLICATE_RECORD', `Another record conflicts with the ${record.type} record at ${owner}`);
    }
    seen.add(identity);
    typeAt.set(owner, record.type);
  }
}

function srvOwner({ service, protocol, name }: Extract<DnsRecord, { type: 'SRV' }>): string {
  return `${service}.${protocol}${name === '@' ? '' : `.${name}`}`;
}
