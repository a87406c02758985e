import { checkSameNameservers } from '../lib/domains.js';
import { plainName } from '../lib/names.js';
import { expected, isPast, utcTime, vendorFailure } from '../lib/vendor.js';

/** Flags come as numbers or as text. */
const FLAGS = new Map([0, 1].flatMap((flag) => [flag, String(flag)].map((spelt) => [spelt, flag === 1])));

export function toDomain({ domain, status, expireDate, autoRenew }) {
  const expires_at = utcTime(expireDate);
  return {
    name: plainName(domain),
    status: isPast(expires_at) ? 'expired' : status === 'ACTIVE' ? 'active' : 'unknown',
    expires_at,
    auto_renew: FLAGS.get(autoRenew),
  };
}

async function nameserversOf(domain) {
  return (await $.call('getNameservers', { params: { domain } })).body.ns.map(plainName);
}

/** Where the list ignores its filter, as it did in 2024, the domain may be on a later page. */
export async function readDomain(domain) {
  const among = (listed) => listed.map(toDomain).find(({ name }) => name === domain);
  const { domains: first } = (await $.call('findDomain', { body: { domain } })).body;
  const found = among(first) ?? (first.length > 0 && among((await $.call('listDomains')).body));
  if (!found) $.fail(404, 'not-found', `This account has no domain ${domain}.`);
  return { ...found, nameservers: await nameserversOf(domain) };
}

/** The answer says SUCCESS even if the one domain in it failed. */
export async function setAutoRenew(domain, auto_renew) {
  const before = await readDomain(domain);
  checkSameNameservers(before);
  const { body } = await $.call('setAutoRenew', { params: { domain }, body: { status: auto_renew ? 'on' : 'off' } });
  const { status, message } = expected(body.results?.[domain]);
  if (status !== 'SUCCESS') vendorFailure(422, undefined, message);
  return { ...before, auto_renew };
}

/** Porkbun tells only where the domain points. Other servers than its own are not this zone's. */
export async function zoneNameservers(zone) {
  const own = (await nameserversOf(zone)).filter((name) => name.endsWith('.porkbun.com'));
  return own.length > 0 ? own : null;
}
