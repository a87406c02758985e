import { randomUUID } from 'node:crypto';
import { domainToASCII } from 'node:url';

export function newId(): string {
  return randomUUID().replaceAll('-', '');
}

/** Lower-case punycode without a final dot. Label by label, as `domainToASCII` takes digits for an IPv4 address. */
export function asciiName(name: string): string {
  const labels = name.replace(/\.$/, '').toLowerCase().split('.');
  return labels.map((label) => (/\P{ASCII}/u.test(label) ? domainToASCII(label) : label)).join('.');
}

export function isDomainName(name: string): boolean {
  return name.length <= 253 && /^((?!-)[a-z0-9-]{1,63}(?<!-)\.)+[a-z][a-z0-9-]{1,62}$/.test(name);
}

export function isDnsName(name: string): boolean {
  return name.length <= 253 && /^(\*\.)?([\w/-]{1,63}\.)*[\w-]{1,63}$/.test(name);
}

/** A name outside the zone is not refused: the zone's name is added to it. */
export function fullName(name: string, zone: string): string {
  const ascii = name === '@' ? zone : asciiName(name);
  return ascii === zone || ascii.endsWith(`.${zone}`) ? ascii : `${ascii}.${zone}`;
}

export function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
