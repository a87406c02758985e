import { type Domain, newDomain } from './domain.js';
import { Refusal } from './errors.js';
import { hostName, splitName } from './names.js';
import { type DnsRecord, type RecordInput, readRecord } from './records.js';
import { Zone } from './zone.js';

export interface Purchase {
  order: number;
  kind: 'register' | 'renew';
  domain: string;
  years: number;
  total: number;
}

export interface Price {
  register: number;
  renew: number;
}

const USUAL_PRICE: Price = { register: 18.99, renew: 22.99 };

/** One Name.com account. Names are lower-case punycode, money is dollars, and tests may change it all. */
export class NameComState {
  readonly domains = new Map<string, Domain>();
  readonly zones = new Map<string, Zone>();
  readonly purchases: Purchase[] = [];
  balance = 10_000;
  /** For a year, by TLD. */
  readonly prices = new Map<string, Price>([['com', { register: 11.5, renew: 14.5 }]]);
  /** The price of a year, by name, to register or renew. */
  readonly premium = new Map<string, number>();
  /** Names that are sold as something other than a `registration`. */
  readonly purchaseTypes = new Map<string, string>();
  /** Registered elsewhere. */
  readonly taken = new Set<string>();
  readonly unsupportedTlds = new Set<string>();
  /** The keys that a registration's `tldRequirements` must have, by TLD. */
  readonly tldRequirements = new Map<string, string[]>();
  #lastRecordId = 9000;

  /** Every domain has a zone, wherever its name servers point. */
  addDomain(name: string, fields: Partial<Omit<Domain, 'domainName'>> = {}): Domain {
    if (hostName.safeParse(name).data !== name) {
      throw new Error(`Give ${JSON.stringify(name)} as lower-case punycode without a final dot.`);
    }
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

  yearPrice(name: string, kind: Purchase['kind']): number {
    return this.premium.get(name) ?? (this.prices.get(splitName(name).tld) ?? USUAL_PRICE)[kind];
  }
}

function found<T>(item: T | undefined): T {
  if (item === undefined) throw new Refusal(404);
  return item;
}
