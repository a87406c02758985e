import { Refusal, transient } from './errors.js';
import type { Zone } from './zone.js';

/** Records, import and export work only on the default name servers. */
export function hosted(zone: Zone): Zone {
  if (!zone.usesDefaultNameServers) throw new Refusal(403, 'zone does not use the default name servers');
  return zone;
}

/** A `pending` zone keeps accepting writes. */
export function writable(zone: Zone): Zone {
  if (zone.status === 'locked') throw transient('dns_zone', zone.name, 'locked');
  return hosted(zone);
}
