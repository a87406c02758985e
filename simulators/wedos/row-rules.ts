import { isIPv4, isIPv6 } from 'node:net';
import { isDnsName } from '../frame/names.js';
import { refuse } from './codes.js';
import { isRowName } from './names.js';
import type { Row } from './zone.js';

const matches = (pattern: RegExp) => (rdata: string) => pattern.test(rdata);

/** So many 16-bit numbers, then a host. A lone dot says that there is no such service. */
const numbersAndTarget = (count: number) => (rdata: string) => {
  const parts = rdata.split(' ');
  const target = parts.pop() ?? '';
  const numbers = parts.length === count && parts.every((part) => /^\d{1,5}$/.test(part) && Number(part) < 65_536);
  return numbers && (target === '.' || isDnsName(target));
};

const RDATA = new Map<string, (rdata: string) => boolean>([
  ['A', isIPv4],
  ['AAAA', isIPv6],
  ['ALIAS', isDnsName],
  ['CAA', matches(/^\d{1,3} [a-z\d]+ ".*"$/i)],
  ['CNAME', isDnsName],
  ['DNAME', isDnsName],
  ['HTTPS', matches(/^\d{1,5} \S+( .+)?$/)],
  ['MX', numbersAndTarget(1)],
  ['NAPTR', matches(/^\d{1,5} \d{1,5}( ".*"){3} \S+$/)],
  ['NS', isDnsName],
  ['SRV', numbersAndTarget(3)],
  ['SSHFP', matches(/^\d \d [\da-f]+$/i)],
  ['TLSA', matches(/^\d \d \d [\da-f]+$/i)],
  ['TXT', matches(/^\P{Cc}*$/u)],
]);

export function checkNameAndType(name: string, type: string, rows: readonly Row[]): void {
  if (!RDATA.has(type)) refuse(2309);
  if (!isRowName(name) || (name === '' && type === 'NS')) refuse(2311);
  if (name === '' && type === 'CNAME') refuse(2313);
  if (named(rows, name).some(({ rdtype }) => (rdtype === 'CNAME') !== (type === 'CNAME'))) refuse(2313);
}

export function checkTtl(ttl: string): string {
  if (!/^\d+$/.test(ttl)) refuse(2315);
  if (Number(ttl) < 300 || Number(ttl) > 172_800) refuse(2317);
  return String(Number(ttl));
}

/** A seeded row of a type that cannot be added takes any data. */
export function checkRdata(name: string, type: string, rdata: string, others: readonly Row[]): void {
  if (RDATA.get(type)?.(rdata) === false) refuse(2314);
  const set = named(others, name).filter(({ rdtype }) => rdtype === type);
  if (set.some((row) => row.rdata === rdata)) refuse(2316);
  if (type === 'CNAME' && set.length > 0) refuse(2313);
}

function named(rows: readonly Row[], name: string): Row[] {
  const lower = name.toLowerCase();
  return rows.filter((row) => row.name.toLowerCase() === lower);
}
