import { isIPv4, isIPv6 } from 'node:net';
import { isDnsName, isRecordName } from '../frame/names.js';
import { NOT_XML } from '../frame/write-xml.js';
import { badParameter } from './errors.js';
import type { Params } from './params.js';
import { type HostInput, WRITABLE_TYPES } from './zone.js';

const isTarget = (address: string) => isDnsName(address.replace(/\.$/, ''));
const isUrl = (address: string) => URL.canParse(address);

const ADDRESS_RULES: Record<(typeof WRITABLE_TYPES)[number], (address: string) => boolean> = {
  A: isIPv4,
  AAAA: isIPv6,
  ALIAS: isTarget,
  CAA: (address) => /^\d{1,3} (issue|issuewild|iodef) "[^"]*"$/.test(address),
  CNAME: isTarget,
  MX: isTarget,
  MXE: isIPv4,
  NS: isTarget,
  TXT: (address) => !address.includes('"'),
  URL: isUrl,
  URL301: isUrl,
  FRAME: isUrl,
};

/** The numbered rows of a `setHosts` call. Counting starts at 1 and stops at the first gap; other rows are ignored. */
export function readHosts(params: Params): HostInput[] {
  const hosts: HostInput[] = [];
  const isSent = (n: number) => ['HostName', 'RecordType', 'Address'].some((field) => params.optional(field + n));
  for (let n = 1; isSent(n); n++) hosts.push(readHost(params, n));
  return hosts;
}

function readHost(params: Params, n: number): HostInput {
  const name = params.required(`HostName${n}`).toLowerCase();
  const address = params.required(`Address${n}`);
  const type = params.choice(`RecordType${n}`, WRITABLE_TYPES);
  if (!type) throw badParameter(`RecordType${n}`, 'it is empty');
  if (name !== '@' && !isRecordName(name)) {
    throw badParameter(`HostName${n}`, 'give a relative name in ASCII, or @');
  }
  if (type === 'NS' && name === '@') throw badParameter(`HostName${n}`, 'NS records cannot be set for @');
  if (NOT_XML.test(address) || !ADDRESS_RULES[type](address)) {
    throw badParameter(`Address${n}`, `it does not suit a record of type ${type}`);
  }
  const mxPref = params.integer(`MXPref${n}`, 0, 65_535);
  return { name, type, address, mxPref, ttl: params.integer(`TTL${n}`, 60, 60_000) };
}
