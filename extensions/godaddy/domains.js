import { plainName } from '../lib/names.js';
import { utcTime } from '../lib/vendor.js';

/**
 * GoDaddy has some 200 statuses. The first that matches counts.
 * @type {[RegExp, string][]}
 */
const STATUSES = [
  [/^ACTIVE$/, 'active'],
  [/^(?:EXPIRED|CANCELLED|PARKED_EXPIRED)/, 'expired'],
  [/^(?:PENDING|AWAITING)_.*TRANSFER/, 'transferring'],
  [/^(?:PENDING|AWAITING)_/, 'pending'],
  [/^(?:HELD|LOCKED|PARKED|SUSPENDED|CONFISCATED)/, 'suspended'],
];

/** The details also have the transfer secret and four contacts, which stop here. */
export function toDomain({ domain, status = '', expires, renewAuto, nameServers }) {
  return {
    name: plainName(domain),
    status: STATUSES.find(([pattern]) => pattern.test(status))?.[1],
    expires_at: utcTime(expires),
    auto_renew: typeof renewAuto === 'boolean' ? renewAuto : null,
    // Their case and order vary from read to read.
    nameservers: nameServers?.map(plainName).sort(),
  };
}

/** One that has been transferred out is still listed, and would contest the name with its new registrar. */
export async function heldDomains() {
  return (await $.call('listDomains')).body.filter(({ status }) => !status?.startsWith('TRANSFERRED_OUT'));
}

/** For a while after a domain has moved to other name servers, its zone takes writes that nobody will see. */
export function isServed({ nameservers = [] }) {
  return nameservers.length === 0 || nameservers.some((host) => host.endsWith('.domaincontrol.com'));
}
