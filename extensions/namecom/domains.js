import { plainName } from '../lib/names.js';
import { isPast, utcTime } from '../lib/vendor.js';

/** `ns1.name.com` reads back with three more letters, as `ns1abc.name.com`. */
const OWN_NAMESERVER = /^(ns\d)(?:[a-z]{3})?\.name\.com$/;

export function isOwnNameserver(host) {
  return OWN_NAMESERVER.test(host);
}

/** Name.com has no status. Its own name servers are shown as they are set, so that a read equals the write. */
export function toDomain({ domainName, expireDate, autorenewEnabled, nameservers }) {
  const expires_at = utcTime(expireDate);
  return {
    name: plainName(domainName),
    status: expires_at && (isPast(expires_at) ? 'expired' : 'active'),
    expires_at,
    auto_renew: typeof autorenewEnabled === 'boolean' ? autorenewEnabled : null,
    nameservers: nameservers?.map((host) => plainName(host).replace(OWN_NAMESERVER, '$1.name.com')),
  };
}

export async function readDomain(domain) {
  return toDomain((await $.call('getDomain', { params: { domain } })).body);
}
