import { HeldWork } from '../frame/held-work.js';
import { seedable } from '../frame/names.js';
import { type Domain, newDomain } from './domain.js';
import { notFound } from './errors.js';
import { type RecordSet, type RecordSetInput, Zone } from './zone.js';

export type CheckStatus =
  | `available${'' | '_reserved' | '_preorder'}`
  | `unavailable${'' | '_premium' | '_restricted'}`
  | 'reserved_corporate'
  | 'pending'
  | `error_${'invalid' | 'refused' | 'timeout' | 'unknown' | 'eoi'}`;

export interface Forward {
  /** The local part. */
  source: string;
  destinations: string[];
}

export interface Purchase {
  process: 'create' | 'renew';
  fqdn: string;
  years: number;
  /** For the whole term, before taxes. */
  price: number;
  currency: string;
  /** The payer, if the call named one. */
  sharingId?: string;
}

export interface CreateStatus {
  step: 'BILL' | 'WAIT' | 'RUN' | 'SUPPORT' | 'ERROR';
  errortype?: string;
  errortype_label?: string;
}

/** One Gandi account. Maps are keyed by lower-case punycode, and tests may read and change everything directly. */
export class GandiState extends HeldWork {
  readonly domains = new Map<string, Domain>();
  readonly zones = new Map<string, Zone>();
  readonly forwards = new Map<string, Forward[]>();
  readonly purchases: Purchase[] = [];
  /** What a check says of a name outside the account. A name that is not here is available. */
  readonly availability = new Map<string, CheckStatus>();
  /** Registrations that were accepted and are not done. */
  readonly registrations = new Map<string, CreateStatus>();

  /** Adds no zone: at Gandi a domain can exist without one. */
  addDomain(fqdn: string, fields: Partial<Omit<Domain, 'fqdn'>> = {}): Domain {
    const domain = newDomain(seedable(fqdn), fields);
    this.domains.set(fqdn, domain);
    return domain;
  }

  /** Here and in `addRecordSet`, values are given as to the API: they are checked, and text is quoted and split. */
  addZone(fqdn: string, sets: RecordSetInput[] = [], defaultTtl?: number): Zone {
    const zone = new Zone(seedable(fqdn), defaultTtl);
    zone.replace(() => true, sets);
    this.zones.set(fqdn, zone);
    return zone;
  }

  addRecordSet(fqdn: string, set: RecordSetInput): RecordSet {
    const zone = this.zones.get(fqdn);
    if (!zone) throw new Error(`There is no zone ${fqdn}: call addZone first.`);
    return zone.put(set);
  }

  addForward(fqdn: string, source: string, destinations: string[]): void {
    if (!this.domains.has(fqdn)) throw new Error(`There is no domain ${fqdn}: call addDomain first.`);
    const others = (this.forwards.get(fqdn) ?? []).filter((forward) => forward.source !== source);
    this.forwards.set(fqdn, [...others, { source, destinations }]);
  }

  domain(fqdn: string): Domain {
    return found(this.domains.get(fqdn.toLowerCase()));
  }

  zone(fqdn: string): Zone {
    return found(this.zones.get(fqdn.toLowerCase()));
  }
}

function found<T>(item: T | undefined): T {
  if (item === undefined) throw notFound();
  return item;
}
