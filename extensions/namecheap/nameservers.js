import { flag } from '../lib/input.js';
import { plainName } from '../lib/names.js';
import { elements, unless } from '../lib/vendor.js';
import { command, isTrue, splitName, textOf } from './command.js';
import { REDIRECTS, readHosts } from './hosts.js';

const OWN = ['dns1.registrar-servers.com', 'dns2.registrar-servers.com'];

const same = (some, others) => some.toSorted().join() === others.toSorted().join();

export async function readDelegation(domain) {
  const result = await command('domains.dns.getList', splitName(domain));
  const nameservers = elements(result.nameserver).map((server) => plainName(textOf(server)));
  return { hosted: isTrue(result['@isusingourdns']), nameservers };
}

/** What works only on Namecheap's own name servers, and cannot be moved with the records. */
async function servicesOf(domain) {
  const { hosts = [], mail } = (await unless('conflict', readHosts(domain))) ?? {};
  return [
    hosts.some(({ type }) => REDIRECTS.includes(type)) && 'URL redirects',
    mail === 'FWD' && 'mail forwarding',
    hosts.some(({ dynamic }) => dynamic) && 'dynamic DNS',
  ].filter(Boolean);
}

export async function delegate(domain, nameservers) {
  const force = flag('force', false);
  const present = await readDelegation(domain);
  // Set as custom ones, Namecheap's own servers would not serve the zone.
  if (same(nameservers, OWN)) {
    if (!present.hosted || !same(present.nameservers, OWN)) await command('domains.dns.setDefault', splitName(domain));
    return;
  }
  if (same(nameservers, present.nameservers)) return;
  const ending = present.hosted && !force ? await servicesOf(domain) : [];
  if (ending.length > 0) {
    const detail = `Other name servers end what Namecheap does for ${domain}: ${ending.join(', ')}.`;
    $.fail(409, 'needs-force', `${detail} Add ?force=true if that is meant.`);
  }
  await command('domains.dns.setCustom', { ...splitName(domain), Nameservers: nameservers.join() });
}
