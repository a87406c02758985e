import { isIPv4, isIPv6 } from 'node:net';
import { invalid } from './errors.js';
import { isName } from './names.js';

const QUOTED = /"(?:[^"\\\n]|\\.)*"/g;

/** A pattern's `target` group, always last, is a host name. */
const SHAPES: Record<string, RegExp | ((data: string) => boolean)> = {
  A: isIPv4,
  AAAA: isIPv6,
  CNAME: /^(?<target>\S+)$/,
  ALIAS: /^(?<target>\S+)$/,
  DNAME: /^(?<target>\S+)$/,
  NS: /^(?<target>\S+)$/,
  PTR: /^(?<target>\S+)$/,
  MX: /^\d{1,5} (?<target>\S+)$/,
  SRV: /^(\d{1,5} ){3}(?<target>\S+)$/,
  TXT: isText,
  CAA: /^\d{1,3} [a-z\d]+ ".*"$/i,
  TLSA: /^(\d{1,3} ){3}[\da-f]+$/i,
  SSHFP: /^(\d{1,3} ){2}[\da-f]+$/i,
  DS: /^\d{1,5} (\d{1,3} ){2}[\da-f]+$/i,
  LOC: /^[\d. ]+ [NS] [\d. ]+ [EW] [-\d.m ]+$/,
  HINFO: /^\S+ .+$/,
  RP: /^\S+ \S+$/,
  URI: /^(\d{1,5} ){2}".+"$/,
  NAPTR: /^(\d{1,5} ){2}("(?:[^"\\]|\\.)*" ){3}(?<target>\S+)$/,
  SVCB: /^\d{1,5} \S.*$/,
  HTTPS: /^\d{1,5} \S.*$/,
};

export const RECORD_TYPES = Object.keys(SHAPES);

/** Checks `data` and gives it as it will read back. */
export function storedData(type: string, sent: string, priority: number, zone: string): string {
  const shape = RECORD_TYPES.includes(type) ? SHAPES[type] : undefined;
  if (!shape) throw invalid('type', `${JSON.stringify(type)} is not a record type`, 'unknown');
  const bad = () => invalid('data', `${JSON.stringify(sent)} is not valid for ${type}`, 'format');

  let data = sent;
  if (type === 'TXT' && !sent.startsWith('"')) data = `"${sent}"`;
  if (type === 'MX' && !sent.includes(' ')) data = `${priority} ${sent}`;
  if (typeof shape === 'function' ? !shape(data) : !shape.test(data)) throw bad();

  const target = shape instanceof RegExp ? shape.exec(data)?.groups?.target : undefined;
  if (target === undefined) return data;
  const lead = data.slice(0, -target.length);
  if (lead.split(' ', 3).some((number) => Number(number) > 65_535)) throw bad();
  if (target === '.' && lead !== '') return data;
  const absolute = target === '@' ? `${zone}.` : target.endsWith('.') ? target : `${target}.${zone}.`;
  if (!isName(absolute.slice(0, -1))) throw bad();
  return lead + absolute.toLowerCase();
}

/** Quoted strings of at most 255 bytes each: nothing is split for the client. */
function isText(data: string): boolean {
  const strings = data.match(QUOTED) ?? [];
  const bytes = (quoted: string) =>
    Buffer.byteLength(quoted.slice(1, -1).replace(/\\(?:\d{3}|(.))/gu, (_, c = '?') => c));
  return strings.join(' ') === data && strings.every((quoted) => bytes(quoted) <= 255);
}
