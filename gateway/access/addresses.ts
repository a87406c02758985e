import { BlockList, isIP } from 'node:net';

export interface AddressRange {
  address: string;
  /** The length of the prefix. */
  bits: number;
}

/** An address, or one with a `/prefix`. */
export function parseRange(text: string): AddressRange | undefined {
  const [, address = '', prefix] = /^([^/%]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const most = isIP(address) === 4 ? 32 : 128;
  const bits = prefix === undefined ? most : Number(prefix);
  return isIP(address) && bits <= most ? { address, bits } : undefined;
}

/** Tells whether a text is an address in one of the ranges. */
export function withinRanges(ranges: AddressRange[]): (address: string) => boolean {
  const list = new BlockList();
  for (const { address, bits } of ranges) list.addSubnet(address, bits, familyOf(address));
  return (address) => isIP(address) !== 0 && list.check(address, familyOf(address));
}

/** Only what cannot be made to mean another machine: no name but `localhost`. */
export function isLoopback(host: string): boolean {
  if (isIP(host) === 6) return withinRanges([{ address: '::1', bits: 128 }])(host);
  return isIP(host) === 4 ? host.startsWith('127.') : host.toLowerCase() === 'localhost';
}

/** `[::1]:80` gives `::1`, and `a.example:80` gives `a.example`. */
export function withoutPort(text: string): string {
  const [, bracketed, plain] = /^(?:\[(.*)\]|([^:]*))(?::\d+)?$/.exec(text) ?? [];
  return bracketed ?? plain ?? text;
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 4 ? 'ipv4' : 'ipv6';
}
