import { isIPv4, isIPv6 } from 'node:net';
import { refuse } from './codes.js';
import type { Call } from './command.js';
import { Fields, isObject } from './fields.js';
import { isHandle, isHostName } from './names.js';
import { type Domain, type Server, wedosDelegation } from './registry.js';

/** A `dns` that is present but empty means the WEDOS servers. */
export function readDelegation({ data, state }: Call, tld: string): Pick<Domain, 'nsset' | 'servers'> {
  const dns = data.raw('dns');
  const nsset = data.optional('nsset');
  if (tld === 'cz' && !isEmpty(dns)) refuse(2209, '.cz takes nsset, not dns');
  if (nsset) {
    if (tld !== 'cz') refuse(2212);
    if (!isHandle(nsset)) refuse(2209);
    return state.nssets.has(nsset) ? { nsset, servers: [] } : refuse(3214);
  }
  if (dns === undefined) refuse(2100, 'dns or nsset');
  return isEmpty(dns) ? wedosDelegation(tld) : { servers: readServers(dns) };
}

/** Only the form `{server1, server2}` is understood. */
export function readServers(dns: unknown): Server[] {
  if (!isObject(dns) || Object.keys(dns).some((key) => !/^server\d+$/.test(key))) refuse(2210);
  const keys = Object.keys(dns).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const servers = keys.map((key) => readServer(new Fields(dns[key])));
  if (new Set(servers.map(({ name }) => name)).size < servers.length) refuse(2210);
  return servers.length >= 2 && servers.length <= 10 ? servers : refuse(2211);
}

function readServer(fields: Fields): Server {
  const name = fields.required('name', 2210).toLowerCase();
  const addr_ipv4 = fields.optional('addr_ipv4');
  const addr_ipv6 = fields.optional('addr_ipv6');
  if (!isHostName(name)) refuse(2210);
  if (addr_ipv4 && !isIPv4(addr_ipv4)) refuse(2213, 'addr_ipv4');
  if (addr_ipv6 && !isIPv6(addr_ipv6)) refuse(2214, 'addr_ipv6');
  return { name, ...(addr_ipv4 && { addr_ipv4 }), ...(addr_ipv6 && { addr_ipv6 }) };
}

function isEmpty(dns: unknown): boolean {
  return dns === undefined || dns === '' || (typeof dns === 'object' && Object.keys(dns ?? {}).length === 0);
}
