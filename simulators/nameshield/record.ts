import { isIPv4, isIPv6 } from 'node:net';
import { z } from 'zod';
import { invalid } from './errors.js';

export interface RecordFields {
  name: string;
  type: string;
  data: string;
  /** Absent when the record follows the zone's default. */
  ttl?: number;
  comment?: string;
  tags?: string;
}

export interface DnsRecord extends RecordFields {
  id: string;
}

export const TTLS = [300, 600, 3600, 43_200, 86_400];

export const recordInput = z.object({
  name: z.string(),
  type: z.string(),
  data: z.string(),
  ttl: z.int().optional(),
  comment: z.string().optional(),
});

const HOST = String.raw`(?:[\w-]{1,63}\.)+`;
const STRING = String.raw`"(?:[^"\\\n]|\\.)*"`;
const shaped = (pattern: string) => {
  const whole = new RegExp(`^${pattern}$`);
  return (data: string) => whole.test(data);
};
const isServiceBinding = shaped(String.raw`\d{1,5} (${HOST}|\.)( .+)?`);

const CHECKS = new Map<string, (data: string) => boolean>([
  ['A', isIPv4],
  ['AAAA', isIPv6],
  ['ALIAS', shaped(HOST)],
  ['CAA', shaped(String.raw`\d{1,3} [a-zA-Z\d]+ ${STRING}`)],
  ['CNAME', shaped(HOST)],
  ['HTTPS', isServiceBinding],
  ['LOC', shaped(String.raw`[\d. ]+ [NS] [\d. ]+ [EW] [-\d.m ]+`)],
  ['MX', shaped(String.raw`\d{1,5} (${HOST}|\.)`)],
  ['NAPTR', shaped(String.raw`(\d{1,5} ){2}(${STRING} ){3}(${HOST}|\.)`)],
  ['NS', shaped(HOST)],
  ['PTR', shaped(HOST)],
  ['RP', shaped(String.raw`(${HOST}|\.) (${HOST}|\.)`)],
  ['SPF', isText],
  ['SRV', shaped(String.raw`(\d{1,5} ){3}(${HOST}|\.)`)],
  ['SSHFP', shaped(String.raw`(\d{1,3} ){2}[\da-fA-F]+`)],
  ['SVCB', isServiceBinding],
  ['TLSA', shaped(String.raw`(\d{1,3} ){3}[\da-fA-F]+`)],
  ['TXT', isText],
]);

/** Nothing is repaired: what passes is stored as it was sent. */
export function checkRecord({ name, type, data, ttl }: RecordFields, zone: string): void {
  const isRelative = /^(\*|[\w-]{1,63})(\.[\w-]{1,63})*$/.test(name) && `${name}.${zone}`.length <= 253;
  if (name !== '' && !isRelative) throw invalid('name', `${JSON.stringify(name)} is not a relative ASCII name`);
  const check = CHECKS.get(type);
  if (!check) throw invalid('type', `${JSON.stringify(type)} is not supported`);
  if (!check(data)) throw invalid('data', `${JSON.stringify(data)} is not valid for ${type}`);
  if (ttl !== undefined) checkTtl(ttl);
}

export function checkTtl(ttl: number): void {
  if (!TTLS.includes(ttl)) throw invalid('ttl', `must be one of ${TTLS.join(', ')}`);
}

export function isHostName(name: string): boolean {
  return name.length <= 253 && /^([a-z\d-]{1,63}\.)+[a-z\d-]{2,63}$/.test(name);
}

/** Quoted strings of at most 255 bytes each. */
function isText(data: string): boolean {
  const strings = data.match(new RegExp(STRING, 'g')) ?? [];
  const unescaped = strings.map((quoted) => quoted.slice(1, -1).replace(/\\(?:\d{3}|(.))/gu, (_, kept = '?') => kept));
  return data !== '' && strings.join(' ') === data && unescaped.every((text) => Buffer.byteLength(text) <= 255);
}
