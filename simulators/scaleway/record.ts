import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { invalid } from './errors.js';
import { isName } from './names.js';
import { RECORD_TYPES, storedData } from './record-data.js';

const ip = z.union([z.ipv4(), z.ipv6()]);
const codes = z.array(z.string().regex(/^[A-Z]{2}$/)).optional();
const text = z.string().min(1);
const configs = z.object({
  geo_ip_config: z
    .object({ matches: z.array(z.object({ countries: codes, continents: codes, data: text })), default: z.string() })
    .nullish(),
  http_service_config: z
    .object({
      ips: z.array(ip).min(1),
      url: z.url(),
      must_contain: z.string().nullish(),
      user_agent: z.string().nullish(),
      strategy: z.enum(['random', 'hashed', 'all']).default('random'),
    })
    .nullish(),
  weighted_config: z.object({ weighted_ips: z.array(z.object({ ip, weight: z.uint32() })).min(1) }).nullish(),
  view_config: z
    .object({ views: z.array(z.object({ subnet: z.union([z.cidrv4(), z.cidrv6()]), data: text })).min(1) })
    .nullish(),
});
type Configs = z.infer<typeof configs>;

const CONFIG_TYPES: Record<keyof Configs, string[]> = {
  geo_ip_config: RECORD_TYPES,
  http_service_config: ['A', 'AAAA'],
  weighted_config: ['A', 'AAAA'],
  view_config: ['A', 'AAAA', 'CNAME', 'TXT'],
};

export const recordInput = configs.extend({
  name: z.string().default(''),
  type: z.string(),
  data: text,
  ttl: z.uint32().nullish(),
  priority: z.uint32().nullish(),
  comment: z.string().nullish(),
});
export type RecordInput = z.infer<typeof recordInput>;

export interface DnsRecord extends Configs {
  id: string;
  name: string;
  type: string;
  data: string;
  ttl: number;
  priority: number;
  comment: string | null;
  updated_at: string;
}
export type RecordSeed = Pick<DnsRecord, 'name' | 'type' | 'data'> & Partial<DnsRecord>;

/** Fills in what is left out, and checks nothing. */
export function newRecord(seed: RecordSeed): DnsRecord {
  const priority = seed.type === 'MX' || seed.type === 'SRV' ? Number.parseInt(seed.data, 10) || 0 : 0;
  return { id: randomUUID(), ttl: 3600, priority, comment: null, updated_at: new Date().toISOString(), ...seed };
}

/** What the API makes of a record that it is sent. */
export function acceptRecord(input: RecordInput, zone: string): DnsRecord {
  const { type, comment = null } = input;
  const ttl = input.ttl || 3600;
  if (ttl < 60 || ttl > 2_592_000) throw invalid('ttl', 'must be between 60 and 2592000');
  const data = storedData(type, input.data, input.priority ?? 0, zone);
  const priority = type === 'MX' || type === 'SRV' ? Number.parseInt(data, 10) : (input.priority ?? 0);
  return newRecord({ name: storedName(input.name, zone), type, data, ttl, priority, comment, ...configOf(input) });
}

/** Only the final dot makes a name absolute: `www.example.com` without one stays whole, as a relative name. */
function storedName(name: string, zone: string): string {
  if (name === '' || name === '@' || name.toLowerCase() === `${zone}.`) return '';
  const relative = name.toLowerCase().endsWith(`.${zone}.`) ? name.slice(0, -zone.length - 2) : name;
  if (isName(`${relative}.${zone}`.replace(/^\*\./, ''))) return relative;
  throw invalid('name', `${JSON.stringify(name)} is not a Unicode name within ${zone}`, 'format');
}

function configOf(input: RecordInput): Configs {
  const [key, second] = (Object.keys(CONFIG_TYPES) as (keyof Configs)[]).filter((name) => input[name]);
  if (key === undefined) return {};
  if (second) throw invalid(second, 'a record takes at most one dynamic configuration');
  if (!CONFIG_TYPES[key].includes(input.type)) throw invalid(key, `not available on ${input.type} records`);
  return { [key]: input[key] };
}
