import type { DnsRecord } from './record.js';
import type { NameshieldState } from './state.js';
import type { Zone } from './zone.js';

export function zoneSummary(state: NameshieldState, zone: Zone) {
  const { ttl: _ttl, nameservers, ...properties } = zone.properties;
  const labels = zone.name.split('.');
  const parent_zone = labels.map((_, index) => labels.slice(index + 1).join('.')).find((name) => state.zones.has(name));
  const { id, name, status } = zone;
  return { id, name, status, ...properties, nameservers: nameservers.map((host) => ({ name: host })), parent_zone };
}

export function soaOf(zone: Zone) {
  const names = { master: `${zone.properties.nameservers[0]}.`, email: `hostmaster.${zone.name}.` };
  return { ...names, serial: zone.serial, refresh: 21_600, retry: 3600, expire: 604_800, minimum: 300 };
}

/** With updates, pending creations join the list and pending deletions stay in it, both marked in `pendingField`. */
export function recordViews(zone: Zone, showUpdates: boolean, pendingField: string): DnsRecord[] {
  if (!showUpdates) return zone.records;
  const actions = new Map(zone.pending.map(({ record, action }) => [record.id, action.toUpperCase()]));
  const created = zone.pending.filter(({ action }) => action === 'create').map(({ record }) => record);
  return [...zone.records, ...created].map((record) => ({ ...record, [pendingField]: actions.get(record.id) }));
}
