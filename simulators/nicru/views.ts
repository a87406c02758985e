import { element } from '../frame/write-xml.js';
import { toUnicode } from './names.js';
import type { DnsRecord } from './record.js';
import { recordElement } from './record-xml.js';
import type { NicruState, Service } from './state.js';
import type { Zone } from './zone.js';

export function serviceElement(state: NicruState, service: Service): string {
  return element('service', [], {
    admin: state.contract,
    'domains-limit': service.domainsLimit,
    'domains-num': state.zonesOf(service).length,
    enable: true,
    'has-primary': service.primary,
    name: service.name,
    payer: state.contract,
    tariff: service.tariff,
    ...(service.primary && { 'rr-limit': service.rrLimit, 'rr-num': state.recordCount(service) }),
  });
}

export function zoneElement(state: NicruState, zone: Zone): string {
  const { primary } = state.service(zone.service);
  return element('zone', [], { ...common(state, zone), enable: true, 'has-primary': primary, payer: state.contract });
}

export function zoneWithRecords(state: NicruState, zone: Zone, records: DnsRecord[]): string {
  return element('zone', records.map(recordElement), common(state, zone));
}

function common({ contract }: NicruState, { id, name, service, hasChanges }: Zone) {
  return { admin: contract, 'has-changes': hasChanges, id, 'idn-name': toUnicode(name), name, service };
}
