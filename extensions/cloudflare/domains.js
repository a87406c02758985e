import { checkSameNameservers } from '../lib/domains.js';
import { plainName } from '../lib/names.js';
import { unless, utcTime } from '../lib/vendor.js';
import { outcomeOf } from './workflow.js';
import { findZone } from './zones.js';

const STATUSES = new Map([
  ['active', 'active'],
  ['registration_pending', 'pending'],
  ['transfer_pending', 'transferring'],
  ['suspended', 'suspended'],
  ['expired', 'expired'],
  ['redemption_period', 'expired'],
  ['pending_delete', 'expired'],
]);

export function toDomain({ domain_name, status, expires_at, auto_renew }) {
  return { name: plainName(domain_name), status: STATUSES.get(status), expires_at: utcTime(expires_at), auto_renew };
}

/** Only the zone tells the name servers, and a token for Registrar alone does not see it. */
export async function readDomain(domain) {
  const { result } = (await $.call('getDomain', { params: { domain } })).body;
  const zone = await unless('vendor-auth', findZone(domain));
  return { ...toDomain(result), nameservers: zone?.name_servers ?? null };
}

export async function setAutoRenew(name, auto_renew) {
  const domain = await readDomain(name);
  checkSameNameservers(domain);
  const { result } = (await $.call('editDomain', { params: { domain: name }, body: { auto_renew } })).body;
  const { done, warning } = outcomeOf(result);
  $.reply(done ? 200 : 202, { ...domain, auto_renew, warning });
}
