import { z } from 'zod';
import { invalidRecord } from './envelope.js';
import { parse } from './input.js';
import { fullName, isDnsName, newId } from './names.js';
import { type RecordType, type RecordValue, readValue, recordType } from './record-values.js';

export const PLANS = {
  free: { minTtl: 60, commentLength: 100, batchSize: 200 },
  pro: { minTtl: 60, commentLength: 500, batchSize: 3500 },
  enterprise: { minTtl: 30, commentLength: 500, batchSize: 3500 },
};

export type Plan = keyof typeof PLANS;

const AUTOMATIC = 1;

const recordInput = z.object({
  type: recordType,
  name: z.string(),
  content: z.string().optional(),
  data: z.record(z.string(), z.unknown()).optional(),
  priority: z.int().min(0).max(65_535).optional(),
  ttl: z.int().default(AUTOMATIC),
  proxied: z.boolean().default(false),
  comment: z.string().nullish(),
  tags: z.array(z.string().min(1)).default([]),
  settings: z
    .object({ ipv4_only: z.boolean(), ipv6_only: z.boolean(), flatten_cname: z.boolean() })
    .partial()
    .default({}),
});

export type RecordInput = z.input<typeof recordInput>;

/** A record exactly as the API shows it. */
export interface DnsRecord extends RecordValue {
  id: string;
  name: string;
  type: RecordType;
  proxiable: boolean;
  proxied: boolean;
  ttl: number;
  settings: RecordInput['settings'];
  meta: object;
  comment: string | null;
  tags: string[];
  created_on: string;
  modified_on: string;
}

export function isAddressOrAlias(type: RecordType): boolean {
  return type === 'A' || type === 'AAAA' || type === 'CNAME';
}

/** Whatever `input` leaves out gets its default. Of `replaced`, only the id and the time of creation live on. */
export function buildRecord(zone: { name: string; plan: Plan }, input: unknown, replaced?: DnsRecord): DnsRecord {
  const sent = parse(recordInput, input);
  const { type, ttl, proxied, comment, tags, settings } = sent;
  const { minTtl, commentLength } = PLANS[zone.plan];
  const name = fullName(sent.name, zone.name);
  const proxiable = isAddressOrAlias(type);

  if (!isDnsName(name)) throw invalidRecord(9000, 'The DNS name is invalid.');
  if (replaced && replaced.type !== type) throw invalidRecord(9020, 'The type of a record cannot be changed.');
  if (type === 'SRV' && !/^_[^.]+\._/.test(name)) throw invalidRecord(9000, 'An SRV name starts _service._protocol.');
  if (ttl !== AUTOMATIC && (ttl < minTtl || ttl > 86_400)) {
    throw invalidRecord(9021, `TTL must be from ${minTtl} to 86400 seconds, or 1 for automatic.`);
  }
  if (proxied && !proxiable) throw invalidRecord(9004, 'This record type cannot be proxied.');
  if ([...(comment ?? '')].length > commentLength) {
    throw invalidRecord(9313, `A comment holds at most ${commentLength} characters.`);
  }

  const now = new Date().toISOString().replace('Z', '000Z');
  return {
    id: replaced?.id ?? newId(),
    name,
    type,
    ...readValue(type, sent),
    proxiable,
    proxied,
    ttl: proxied ? AUTOMATIC : ttl,
    settings,
    meta: {},
    comment: comment || null,
    tags,
    created_on: replaced?.created_on ?? now,
    modified_on: now,
  };
}
