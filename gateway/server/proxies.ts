import { isIP } from 'node:net';
import { type AddressRange, withinRanges, withoutPort } from '../access/addresses.js';
import type { Handler } from '../pipeline/visit.js';

/** `trustedProxies`: makes a handler take the caller's address from `X-Forwarded-For`. With none it adds nothing. */
export function behindProxies(proxies: AddressRange[]): (handler: Handler) => Handler {
  if (proxies.length === 0) return (handler) => handler;
  const isTrusted = withinRanges(proxies);

  return (handler) => (incoming) => {
    const { errand, headers } = incoming;
    const hops = String(headers['x-forwarded-for'] ?? '').match(/[^\s,]+/g) ?? [];
    // Each proxy appends its peer, so all that stands before the first stranger is that stranger's own claim.
    while (hops.length > 0 && isTrusted(errand.address)) errand.address = addressOf(hops.pop() ?? '');
    return handler(incoming);
  };
}

/** Empty if the proxy wrote no address: its own must not pass for the caller's. */
function addressOf(hop: string): string {
  const address = withoutPort(hop).replace(/^::ffff:(?=\d+\.)/i, '');
  return isIP(address) ? address : '';
}
