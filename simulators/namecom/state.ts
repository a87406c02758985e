import { seedable } from '../frame/names.js';
import { type Action, YearPrices } from '../frame/prices.js';
import { type Domain, newDomain } from './domain.js';
import { Refusal } from './errors.js';
import { hostName } from './names.js';
import { type DnsRecord, type RecordInput, readRecord } from './records.js';
import { Zone } from './zone.js';

export interface Purchase {
  order: number;
  kind: Action;
  domain: string;
  years: number;
  total: number;
}

/** One Name.com account. Names are lower-case punycode, money is dollars, and tests may change it all. */
export class NameComState extends YearPrices {
  readonly domains = new Map<string, Domain>();
  readonly zones = new Map<string, Zone>();
  readonly purchases: Purchase[] = [];
  balance = 10_000;

  /** Names that are sold as something other than a `registration`. */
  readonly purchaseTypes = new Map<string, string>();
  /** Registered elsewhere. */
  readonly taken = new Set<string>();
  readonly unsupportedTlds = new Set<string>();
  /** The keys that a registration's `tldRequirements` must have, by TLD. */
  readonly tldRequirements = new Map<string, string[]>();
  #lastRecordId = 9000;

  constructor() {
    super({ register: 18.99, renew: 22.99 }, { com: { register: 11.5, renew: 14.5 } });
  }

  /** Every domain has a zone, wherever its name servers point. */
  addDomain(name: string, fields: Partial<Omit<Domain, 'domainName'>> = {}): Domain {
    seedable(name, (given) => hostName.safeParse(given).success);
    const domain = newDomain(name, fields);
    this.domains.set(name, domain);
    if (!this.zones.has(name)) this.zones.set(name, new Zone());
    return domain;
  }

  /** Adds the domain if it is missing. Each record is checked as by the API, but not against the others. */
  addZone(name: string, records: RecordInput[] = []): Zone {
    if (!this.domains.has(name)) this.addDomain(name);
    this.zones.set(name, new Zone());
    this.addRecords(name, records);
    return this.zone(name);
  }

  addRecords(name: string, records: RecordInput[]): DnsRecord[] {
    const zone = this.zone(name);
    const added = records.map((record) => ({ id: this.newRecordId(), ...readRecord(record) }));
    for (const record of added) zone.put(record);
    return added;
  }

  newRecordId(): number {
    return ++this.#lastRecordId;
  }

  domain(name: string): Domain {
    return found(this.domains.get(name.toLowerCase()));
  }

  zone(name: string): Zone {
    return found(this.zones.get(name.toLowerCase()));
  }
}

function found<T>(item: T | undefined): T {
  if (item === undefined) throw new Refusal(404);
  return item;
}
