import { isIPv4, isIPv6 } from 'node:net';
import { z } from 'zod';
import { isDnsName } from '../frame/names.js';
import { invalid } from './errors.js';
import { parse } from './input.js';
import { isOwnerName } from './names.js';

export const DEFAULT_TTL = 600;

export interface DnsRecord {
  id: number;
  type: string;
  /** Relative, in the case it was written in. `@` is the apex. */
  name: string;
  content: string;
  ttl: number;
  priority: number | null;
  port: number | null;
  weight: number | null;
  /** CAA only. No call reads these two back. */
  flags?: number;
  tag?: string;
}

export type RecordFields = Omit<DnsRecord, 'id'>;

const like = (pattern: RegExp) => (text: string) => pattern.test(text);
const printable = like(/^[ -~]+$/);

const CONTENT = {
  A: isIPv4,
  AAAA: (text) => isIPv6(text) && !text.includes('%'),
  ANAME: isDnsName,
  CAA: like(/^[ !#-~]+$/),
  CERT: like(/^\w+ \d+ \w+ [a-z0-9+/= ]+$/i),
  CNAME: isDnsName,
  DNSSEC: printable,
  DS: like(/^\d+ \d+ \d+ [0-9a-f]+$/i),
  LOC: like(/^\d+( [\d.]+){0,2} [NS] \d+( [\d.]+){0,2} [EW]( -?[\d.]+m?){1,4}$/),
  MX: isDnsName,
  NS: isDnsName,
  SRV: isDnsName,
  SSHFP: like(/^\d+ \d+ [0-9a-f]+$/i),
  TLSA: like(/^\d+ \d+ \d+ [0-9a-f]+$/i),
  TXT: (text) => Buffer.byteLength(text) <= 65_000,
} satisfies Record<string, (text: string) => boolean>;

const u16 = z.int().min(0).max(65_535).nullish();

const written = z.object({
  type: z.enum(Object.keys(CONTENT) as (keyof typeof CONTENT)[]),
  name: z.string().refine(isOwnerName, 'Not a valid relative name.'),
  content: z
    .string()
    .transform((text) => text.trimEnd())
    .refine((text) => text !== '', 'This value should not be blank.'),
  ttl: z.int().min(120).max(86_400).nullish(),
  priority: u16,
  port: u16,
  weight: u16,
  flags: z.int().min(0).max(255).nullish(),
  tag: z.enum(['issue', 'issuewild', 'iodef']).nullish(),
});

/** What a write stores. Numbers that the type has no use for are dropped. */
export function readRecord(body: object): RecordFields {
  const { type, name, content, ttl, priority, port, weight, flags, tag } = parse(written, body);
  if (!CONTENT[type](content)) throw invalid('content', `Not valid content for a record of type ${type}.`);
  return {
    type,
    name,
    content,
    ttl: ttl ?? DEFAULT_TTL,
    priority: type === 'MX' || type === 'SRV' ? required('priority', priority) : null,
    port: type === 'SRV' ? required('port', port) : null,
    weight: type === 'SRV' ? required('weight', weight) : null,
    ...(type === 'CAA' && { flags: required('flags', flags), tag: required('tag', tag) }),
  };
}

function required<T>(field: string, value: T | null | undefined): T {
  if (value === null || value === undefined) throw invalid(field, 'This value should not be blank.');
  return value;
}
