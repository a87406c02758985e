import { refuse } from './codes.js';
import type { Call } from './command.js';
import type { Domain, Tld } from './registry.js';
import type { WedosState } from './state.js';
import type { Zone } from './zone.js';

export function soldTld(state: WedosState, tld: string): Tld {
  return state.tlds.get(tld) ?? refuse(2201);
}

/** An order that is still being processed is listed, but the registry has nothing to show for it yet. */
export function ownDomain({ data, state }: Call): Domain {
  const name = data.domainName();
  const domain = state.domain(name);
  if (domain && ['active', 'renew_processing', 'expired', 'disabled'].includes(domain.status)) return domain;
  return refuse(state.unavailable.has(name) ? 3223 : 3222);
}

/** Zone commands name the zone in `name`, row commands in `domain`. */
export function ownZone({ data, state }: Call, key: 'name' | 'domain'): Zone {
  const zone = state.zones.get(data.domainName(key)) ?? refuse(3222);
  if (zone.foreign) refuse(3223);
  return zone.status === 'deleted' ? refuse(3306) : zone;
}

export function primary(zone: Zone): Zone {
  return zone.type === 'secondary' ? refuse(2318) : zone;
}

export function unlocked(zone: Zone): Zone {
  return zone.status === 'locked' ? refuse(3305) : zone;
}
