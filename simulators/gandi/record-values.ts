import { isIPv4, isIPv6 } from 'node:net';
import { isDnsName } from '../frame/names.js';
import { storedTxt } from './txt.js';

type Check = (text: string) => boolean;

const like = (pattern: RegExp) => (text: string) => pattern.test(text);
const upTo = (max: number) => (text: string) => /^\d+$/.test(text) && Number(text) <= max;
const u8 = upTo(255);
const u16 = upTo(65_535);
const host: Check = (text) => text === '@' || isDnsName(text.replace(/\.$/, ''));
const hostOrRoot: Check = (text) => text === '.' || host(text);
const quoted = like(/^"(?:[^"\\]|\\.)*"$/);
const hex = like(/^(?:[0-9a-f]{2})+$/i);
const base64 = like(/^[a-z0-9+/]+={0,2}$/i);
const word = like(/^[a-z0-9-]+$/i);
const serviceParameter = like(/^[a-z0-9-]+(=.+)?$/);

/** Zone-file data: the `required` fields in order, then any number that pass `rest`. */
function fields(required: Check[], rest: Check = () => false): Check {
  return (value) => {
    const found = value.match(/(?:"(?:[^"\\]|\\.)*"|[^ "])+|"/g) ?? [];
    return found.length >= required.length && found.every((field, index) => (required[index] ?? rest)(field));
  };
}

const digest = fields([u16, u8, u8, hex], hex);
const service = fields([u16, hostOrRoot], serviceParameter);
const duration = upTo(2 ** 32 - 1);

const DATA = {
  A: isIPv4,
  AAAA: (value) => isIPv6(value) && !value.includes('%'),
  ALIAS: host,
  CAA: fields([u8, like(/^[a-z0-9]{1,15}$/i), quoted]),
  CDS: digest,
  CNAME: host,
  DNAME: host,
  DS: digest,
  HTTPS: service,
  KEY: fields([u16, u8, u8, base64], base64),
  LOC: like(/^\d+( [\d.]+){0,2} [NS] \d+( [\d.]+){0,2} [EW] -?[\d.]+m?( [\d.]+m?){0,3}$/),
  MX: fields([u16, hostOrRoot]),
  NAPTR: fields([u16, u16, quoted, quoted, quoted, hostOrRoot]),
  NS: host,
  OPENPGPKEY: fields([base64], base64),
  PTR: host,
  RP: fields([hostOrRoot, hostOrRoot]),
  SOA: fields([host, host, duration, duration, duration, duration, duration]),
  SRV: fields([u16, u16, u16, hostOrRoot]),
  SSHFP: fields([u8, u8, hex], hex),
  SVCB: service,
  TLSA: fields([u8, u8, u8, hex], hex),
  WKS: fields([isIPv4, word], word),
} satisfies Record<string, Check>;

export type RecordType = keyof typeof DATA | 'SPF' | 'TXT';

export const RECORD_TYPES = [...Object.keys(DATA), 'SPF', 'TXT'].sort() as RecordType[];

/** What Gandi stores for this value, or undefined if it refuses it. Only text is rewritten; targets stay as sent. */
export function storedValue(type: RecordType, value: string): string | undefined {
  if (value === '' || value.length > 65_535) return undefined;
  if (type === 'TXT' || type === 'SPF') return storedTxt(value);
  return /^[ -~]+$/.test(value) && DATA[type](value) ? value : undefined;
}
