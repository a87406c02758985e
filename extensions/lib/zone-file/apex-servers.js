// BIND loads a zone only if it has NS records, and an address for each of those servers that lies within it.
import { toIpv4 } from '../addresses.js';
import { relativeTo, toHostName } from '../names.js';
import { isApexNs } from '../record-sets.js';

/** `.invalid` is reserved (RFC 2606), so nobody takes it for a real server. */
const MADE_UP = 'unknown-name-server.invalid.';

/** Gives `{values, ttl, notes}` for the apex NS records of a file that holds `sets`. */
export function apexServers(zone, sets) {
  const own = sets.find(isApexNs);
  const known = (own?.values ?? []).map((server) => toHostName(server));
  const servers = [...new Set(known)].filter((server) => server && !toIpv4(server)).sort();
  const reachable = servers.filter((server) => isReachable(relativeTo(zone, server), sets));
  const notes = servers
    .filter((server) => !reachable.includes(server))
    .map((server) => `The name server ${server}. is left out, because the zone gives no address for it.`);
  if (reachable.length === 0)
    notes.push('This name server is made up. Put the real ones here before you serve the file.');
  return { values: reachable.length > 0 ? reachable.map((server) => `${server}.`) : [MADE_UP], ttl: own?.ttl, notes };
}

function isReachable(server, sets) {
  if (server === undefined) return true;
  const isAddress = ({ name, type }) => name === server && (type === 'A' || type === 'AAAA');
  const hides = ({ name, type }) =>
    type === 'DNAME' && name !== server && (name === '@' || server.endsWith(`.${name}`));
  return sets.some(isAddress) && !sets.some(hides);
}
