import { seedable } from '../frame/names.js';
import { type Action, YearPrices } from '../frame/prices.js';
import { type Domain, newDomain, usesOwnDns } from './domain.js';
import { accessDenied, Refusal } from './errors.js';
import { parse } from './input.js';
import { isHostName } from './names.js';
import { type DnsRecord, isApexNs, type RecordInput, recordList, stored } from './records.js';
import { Zone } from './zone.js';

export interface Purchase {
  orderId: number;
  kind: Action;
  domain: string;
  years: number;
  total: number;
}

/** One GoDaddy account. Names are lower-case punycode, money is millionths of a dollar, and tests may change it all. */
export class GoDaddyState extends YearPrices {
  readonly domains = new Map<string, Domain>();
  readonly zones = new Map<string, Zone>();
  readonly purchases: Purchase[] = [];
  balance = 10_000_000_000;

  /** Registered elsewhere. */
  readonly taken = new Set<string>();
  /** Registered elsewhere, but a `FAST` check still says that they are available. */
  readonly recentlyTaken = new Set<string>();
  /** Held by another GoDaddy account. */
  readonly foreign = new Set<string>();
  readonly unsupportedTlds = new Set<string>();
  /** Fields of a purchase that a TLD needs beyond `domain` and `consent`. */
  readonly requiredFields = new Map<string, string[]>();
  /** Requests left before `QUOTA_EXCEEDED`. */
  quota = Infinity;
  #lastDomainId = 1000;

  constructor() {
    super({ register: 19_990_000, renew: 24_990_000 }, { com: { register: 12_990_000, renew: 21_990_000 } });
  }

  /** A domain on GoDaddy's name servers, the default, gets a zone with its apex NS. */
  addDomain(name: string, fields: Partial<Omit<Domain, 'domain'>> = {}): Domain {
    seedable(name, isHostName);
    const domain = newDomain(name, ++this.#lastDomainId, fields);
    this.domains.set(name, domain);
    if (usesOwnDns(domain) && !this.zones.has(name)) this.addZone(name);
    return domain;
  }

  /** Adds the domain if it is missing, and apex NS unless given. Only the shape is checked, so `Parked` can be seeded. */
  addZone(name: string, records: RecordInput[] = []): Zone {
    const given = parse(recordList, records, 'records').map(stored);
    const { nameServers } = this.domains.get(name) ?? this.addDomain(name);
    const apex = nameServers.map((data): DnsRecord => ({ name: '@', data, ttl: 3600, type: 'NS' }));
    const zone = new Zone(given.some(isApexNs) ? given : [...apex, ...given]);
    this.zones.set(name, zone);
    return zone;
  }

  addRecords(name: string, records: RecordInput[]): void {
    const zone = this.zone(name);
    zone.records = [...zone.records, ...parse(recordList, records, 'records').map(stored)];
  }

  domain(name: string): Domain {
    return this.#find(this.domains, name, 'NOT_FOUND', `The domain ${name} was not found for this shopper`);
  }

  zone(name: string): Zone {
    return this.#find(this.zones, name, 'UNKNOWN_DOMAIN', `${name} is not registered here, or has no zone file`);
  }

  /** False once the name servers point elsewhere, although record calls still succeed. */
  isServed(name: string): boolean {
    return this.zones.has(name) && usesOwnDns(this.domain(name));
  }

  isAvailable(name: string): boolean {
    return ![this.domains, this.taken, this.recentlyTaken, this.foreign].some((names) => names.has(name));
  }

  #find<T>(items: Map<string, T>, name: string, code: string, message: string): T {
    if (this.foreign.has(name.toLowerCase())) throw accessDenied();
    const item = items.get(name.toLowerCase());
    if (item === undefined) throw new Refusal(404, code, message);
    return item;
  }
}
