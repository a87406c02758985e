// A zone as Namecheap has it: all its hosts and its mail setting, which are read and written only together.
import { plainName } from '../lib/names.js';
import { expected, Failure } from '../lib/vendor.js';
import { command, isTrue, splitName } from './command.js';

export const REDIRECTS = ['URL', 'URL301', 'FRAME'];

/** Whatever this gives may be written back as the whole zone, so any doubt is a failure. */
export async function readHosts(zone) {
  const result = await command('domains.dns.getHosts', splitName(zone));
  expected(plainName(result['@domain']) === zone);
  if (!isTrue(result['@isusingourdns'])) {
    throw new Failure(409, 'conflict', `${zone} uses other name servers, so its records are not at Namecheap.`);
  }
  // Even an empty zone should show parking records. No host at all is believed only on a second word.
  if (result.host.length === 0) {
    expected((await command('domains.getInfo', { DomainName: zone })).dnsdetails?.['@hostcount'] === '0');
  }
  const hosts = result.host.map((host) => ({
    name: host['@name'],
    type: host['@type'],
    address: host['@address'],
    mxPref: host['@mxpref'],
    ttl: Number(host['@ttl']),
    dynamic: isTrue(host['@isddnsenabled']),
  }));
  expected(hosts.every(({ type, mxPref }) => type !== 'MX' || /^\d+$/.test(mxPref)));
  return { hosts, mail: result['@emailtype'] };
}

/** Replaces the zone. A host that is not among these is deleted. */
export function writeHosts(zone, { hosts, mail }) {
  const fields = hosts.flatMap(({ name, type, address, mxPref, ttl }, index) =>
    Object.entries({ HostName: name, RecordType: type, Address: address, MXPref: mxPref, TTL: ttl }).map(
      ([field, value]) => [field + (index + 1), value],
    ),
  );
  return command('domains.dns.setHosts', { ...splitName(zone), EmailType: mail, ...Object.fromEntries(fields) });
}
