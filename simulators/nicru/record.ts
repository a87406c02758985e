import { isIPv4, isIPv6 } from 'node:net';
import { NOT_XML } from '../frame/write-xml.js';
import { Failure } from './errors.js';
import { isOwnerName, isTarget } from './names.js';

export interface RecordInput {
  /** Relative, in the case it was written in. `@` is the apex. */
  name: string;
  /** Left out, the zone's default applies. */
  ttl?: number;
  type: string;
  /** The fields in zone-file order and unquoted, such as `['10', 'mx.example.net.']`. For TXT, its strings. */
  data: string[];
  /** For a seeded record of an unknown type: an element name for each field. Without them the fields are plain text. */
  elements?: string[];
}

export interface DnsRecord extends RecordInput {
  id: number;
}

const upTo = (max: number) => (text: string) => /^\d+$/.test(text) && Number(text) <= max;

const KINDS = {
  ipv4: isIPv4,
  ipv6: (text) => isIPv6(text) && !text.includes('%'),
  u16: upTo(65_535),
  u32: upTo(2 ** 32 - 1),
  host: isTarget,
  text: (text) => Buffer.byteLength(text) <= 255 && !NOT_XML.test(text),
} satisfies Record<string, (text: string) => boolean>;

/** An empty `element` means that the value sits right in the type's own element. A host is always in a `<name>`. */
export interface Field {
  element: string;
  kind: keyof typeof KINDS;
}

const LAYOUTS: Readonly<Record<string, Record<string, Field['kind']>>> = {
  A: { '': 'ipv4' },
  AAAA: { '': 'ipv6' },
  CNAME: { '': 'host' },
  DNAME: { '': 'host' },
  NS: { '': 'host' },
  PTR: { '': 'host' },
  MX: { preference: 'u16', exchange: 'host' },
  SRV: { priority: 'u16', weight: 'u16', port: 'u16', target: 'host' },
  SOA: { mname: 'host', rname: 'host', serial: 'u32', refresh: 'u32', retry: 'u32', expire: 'u32', minimum: 'u32' },
  NAPTR: { order: 'u16', preference: 'u16', flags: 'text', service: 'text', regexp: 'text', replacement: 'host' },
  HINFO: { hardware: 'text', os: 'text' },
  RP: { 'mbox-dname': 'host', 'txt-dname': 'host' },
};

/** Undefined for an unknown type. Only TXT has a choice of `count`, which is at least one. */
export function fieldsOf(type: string, count: number): Field[] | undefined {
  if (type === 'TXT') return Array.from({ length: Math.max(count, 1) }, () => ({ element: 'string', kind: 'text' }));
  const layout = Object.hasOwn(LAYOUTS, type) ? LAYOUTS[type] : undefined;
  return layout && Object.entries(layout).map(([element, kind]) => ({ element, kind }));
}

export function readTtl(text: string): number {
  if (upTo(604_800)(text) && Number(text) >= 30) return Number(text);
  throw new Failure('badRecord', `The TTL must be from 30 to 604800, not "${text}".`);
}

export function checkRecord({ name, type, data }: RecordInput, zone: string): void {
  const refuse = (why: string) => new Failure('badRecord', `Invalid record ${name} ${type}: ${why}.`);
  const fields = fieldsOf(type, data.length);
  if (!fields) throw refuse('unknown type');
  if (!isOwnerName(name) || (name !== '@' && `${name}.${zone}`.length > 253)) throw refuse('bad name');
  if (data.length !== fields.length) throw refuse(`it needs ${fields.length} fields`);
  const bad = fields.find(({ kind }, index) => !KINDS[kind](data[index] ?? ''));
  if (bad) throw refuse(`bad ${bad.element || 'value'}`);
}
