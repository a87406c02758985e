import { isIP, isIPv4, isIPv6 } from 'node:net';
import { z } from 'zod';
import { invalidRecord } from './envelope.js';
import { asciiName, isDnsName } from './names.js';
import { quoted, storedTxt } from './txt.js';

export type RecordData = Record<string, string | number>;

export interface RecordValue {
  content: string;
  data?: RecordData;
  priority?: number;
}

interface Sent {
  content?: string;
  data?: Record<string, unknown>;
  priority?: number;
}

type Reader = (sent: Sent) => RecordValue;

const upTo = (most: number) => z.int().min(0).max(most);
const byte = upTo(255);
const short = upTo(65_535);
const text = z.string();
const base64 = z.base64().min(1);
const hex = text.regex(/^([0-9a-f]{2})+$/i).toUpperCase();
const host = text.transform(asciiName).refine((name) => isDnsName(name) && !isIP(name), 'must be a host name');
const target = z.union([z.literal('.'), host]);
const ipv6 = text
  .refine((address) => isIPv6(address) && !address.includes('%'))
  .transform((address) => new URL(`http://[${address}]`).hostname.slice(1, -1));
const seconds = z.number().min(0).max(59.999);
const metres = z.number().min(0).max(90_000_000);

function fromContent(code: number, kind: string, schema: z.ZodType<string>): Reader {
  return ({ content }) => {
    const result = schema.safeParse(content);
    if (!result.success) throw invalidRecord(code, `content must be ${kind}.`);
    return { content: result.data };
  };
}

/** A `content` that is sent is ignored. The stored one is the fields in order, unless `format` says otherwise. */
function fromData<Shape extends Record<string, z.ZodType<string | number>>>(
  shape: Shape,
  format: (data: z.infer<z.ZodObject<Shape>>) => unknown[] = Object.values,
): Reader {
  const schema = z.object(shape);
  return ({ data = {} }) => {
    const missing = Object.keys(shape).filter((field) => data[field] === undefined);
    if (missing.length > 0) throw invalidRecord(9101, ...missing.map((field) => `${field} is a required data field.`));
    const result = schema.safeParse(data);
    if (result.success) return { content: format(result.data).join(' ').trim(), data: result.data as RecordData };
    throw invalidRecord(9100, ...result.error.issues.map(({ path, message }) => `data.${path.join('.')}: ${message}`));
  };
}

function withPriority(read: Reader): Reader {
  return (sent) => {
    if (sent.priority === undefined) throw invalidRecord(9100, 'priority is a required field.');
    return { ...read(sent), priority: sent.priority };
  };
}

const hostName = fromContent(9007, 'a host name', host);
const association = fromData({ usage: byte, selector: byte, matching_type: byte, certificate: hex });
const binding = fromData({ priority: short, target, value: text });
const service = fromData({ priority: short, weight: short, port: short, target }, (d) => [d.weight, d.port, d.target]);

const READERS = {
  A: fromContent(9005, 'an IPv4 address', text.refine(isIPv4)),
  AAAA: fromContent(9006, 'an IPv6 address', ipv6),
  CAA: fromData({ flags: byte, tag: text.regex(/^[a-z0-9]+$/i), value: text }, (d) => [
    d.flags,
    d.tag,
    quoted(d.value),
  ]),
  CERT: fromData({ type: short, key_tag: short, algorithm: byte, certificate: base64 }),
  CNAME: hostName,
  DNSKEY: fromData({ flags: short, protocol: byte, algorithm: byte, public_key: base64 }),
  DS: fromData({ key_tag: short, algorithm: byte, digest_type: byte, digest: hex }),
  HTTPS: binding,
  LOC: fromData(
    {
      lat_degrees: upTo(90),
      lat_minutes: upTo(59),
      lat_seconds: seconds,
      lat_direction: z.enum(['N', 'S']),
      long_degrees: upTo(180),
      long_minutes: upTo(59),
      long_seconds: seconds,
      long_direction: z.enum(['E', 'W']),
      altitude: z.number().min(-100_000).max(42_849_672.95),
      size: metres,
      precision_horz: metres,
      precision_vert: metres,
    },
    (d) => [
      ...[d.lat_degrees, d.lat_minutes, d.lat_seconds.toFixed(3), d.lat_direction],
      ...[d.long_degrees, d.long_minutes, d.long_seconds.toFixed(3), d.long_direction],
      ...[d.altitude, d.size, d.precision_horz, d.precision_vert].map((length) => length.toFixed(2)),
    ],
  ),
  MX: withPriority(fromContent(9009, 'a host name', target)),
  NAPTR: fromData(
    { order: short, preference: short, flags: text, service: text, regex: text, replacement: target },
    (d) => [d.order, d.preference, ...[d.flags, d.service, d.regex].map(quoted), d.replacement],
  ),
  NS: hostName,
  OPENPGPKEY: fromContent(9100, 'Base64', base64),
  PTR: hostName,
  SMIMEA: association,
  SRV: (sent) => {
    const value = service(sent);
    return { ...value, priority: Number(value.data?.priority) };
  },
  SSHFP: fromData({ algorithm: byte, type: byte, fingerprint: hex }),
  SVCB: binding,
  TLSA: association,
  TXT: ({ content = '' }) => ({ content: storedTxt(content) }),
  URI: withPriority(fromData({ weight: short, target: text.min(1) }, (d) => [d.weight, quoted(d.target)])),
} satisfies Record<string, Reader>;

export type RecordType = keyof typeof READERS;

export const recordType = z.enum(Object.keys(READERS) as RecordType[]);

export function readValue(type: RecordType, sent: Sent): RecordValue {
  return READERS[type](sent);
}
