import { isIP } from 'node:net';
import { type AddressRange, parseRange, withinRanges } from '../../access/addresses.js';

const ranges = (...texts: string[]): AddressRange[] => texts.flatMap((text) => parseRange(text) ?? []);

const SPECIAL_V4 = ranges(
  ...['0.0.0.0/8', '127.0.0.0/8', '169.254.0.0/16'], // This machine and its link.
  ...['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', '100.64.0.0/10'], // Private, and behind a carrier's NAT.
  ...['192.0.0.0/24', '192.88.99.0/24', '198.18.0.0/15'], // Protocols and benchmarks.
  ...['192.0.2.0/24', '198.51.100.0/24', '203.0.113.0/24'], // Documentation.
  '224.0.0.0/3', // Multicast, reserved and broadcast.
  '168.63.129.16', // Looks public, but on Azure it is the host.
);
const isSpecialV4 = withinRanges(SPECIAL_V4);

/** Global unicast, and NAT64, whose last 32 bits are the IPv4 address that is reached. */
const isRoutedV6 = withinRanges(ranges('2000::/3', '64:ff9b::/96'));
const isSpecialV6 = withinRanges([
  ...ranges('2001::/23', '2002::/16'), // Teredo and 6to4 lead to any IPv4 address.
  ...ranges('2001:db8::/32', '3fff::/20'),
  ...SPECIAL_V4.map(({ address, bits }) => ({ address: `64:ff9b::${address}`, bits: 96 + bits })),
]);

/** Tells whether a webhook may be sent to an IP address: a public one, or one that the config allows. */
export function targetGuard(allow: AddressRange[]): (address: string) => boolean {
  const isAllowed = withinRanges(allow);
  return (address) => {
    if (isAllowed(address)) return true;
    return isIP(address) === 4 ? !isSpecialV4(address) : isRoutedV6(address) && !isSpecialV6(address);
  };
}

/** The address that a URL names by itself. Parsing has already turned `0x7f.1` and the like into the usual form. */
export function addressIn({ hostname }: URL): string | undefined {
  const host = hostname.replace(/^\[|\]$/g, '');
  return isIP(host) ? host : undefined;
}

export const NOT_PUBLIC = "leads to an address that is not public, and that the gateway's webhooks.allow does not list";
