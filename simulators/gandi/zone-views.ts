import type { RecordSet, Zone } from './zone.js';

export function zoneHref(origin: string, { fqdn }: Zone): string {
  return `${origin}/v5/livedns/domains/${fqdn}`;
}

export function recordSetHref(origin: string, zone: Zone, { name, type }: RecordSet): string {
  return `${zoneHref(origin, zone)}/records/${encodeURIComponent(name)}/${type}`;
}

export function recordSetView(origin: string, zone: Zone, set: RecordSet): object {
  return {
    rrset_name: set.name,
    rrset_type: set.type,
    rrset_ttl: set.ttl,
    rrset_values: set.values,
    rrset_href: recordSetHref(origin, zone, set),
  };
}

export function zoneFile(sets: RecordSet[]): string {
  return sets.flatMap(({ name, ttl, type, values }) => values.map((v) => `${name} ${ttl} IN ${type} ${v}\n`)).join('');
}
