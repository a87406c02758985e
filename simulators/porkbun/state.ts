import { seedable } from '../frame/names.js';
import { type Domain, type DomainFields, newDomain } from './domain.js';
import { Refusal } from './errors.js';
import { type Action, defaultPrices, type Price } from './prices.js';
import type { RecordInput, Zone } from './zone.js';

export interface Purchase {
  action: Action;
  domain: string;
  years: number;
  chargedCents: number;
}

/** One Porkbun account. Names are lower-case punycode, and tests may read and change everything directly. */
export class PorkbunState {
  readonly domains = new Map<string, Domain>();
  readonly purchases: Purchase[] = [];
  balanceCents = 100_000;
  /** Names that someone else holds. */
  readonly taken = new Set<string>();
  readonly premium = new Map<string, Price>();
  /** By TLD. A TLD that is not here is not sold. */
  readonly prices = defaultPrices();
  /** The account is verified and has registered a domain before. */
  mayRegister = true;
  /** The caller's address is among those that the key is restricted to. */
  ipAllowed = true;
  #lastId = 7000;

  /** The domain comes with a parked zone. */
  addDomain(name: string, fields: DomainFields = {}): Domain {
    seedable(name);
    const domain = newDomain(name, fields, () => ++this.#lastId);
    this.domains.set(name, domain);
    return domain;
  }

  /** Adds the domain if it is missing. The records replace those there were, and are not checked. */
  addZone(name: string, records: RecordInput[] = []): Zone {
    const { zone } = this.domains.get(name) ?? this.addDomain(name);
    zone.records = [];
    for (const record of records) zone.add(record);
    return zone;
  }

  domain(name: string): Domain {
    const domain = this.domains.get(name);
    if (!domain) throw new Refusal('INVALID_DOMAIN', 'Invalid domain.');
    return domain;
  }

  zone(name: string): Zone {
    return this.domain(name).zone;
  }

  isAvailable(name: string): boolean {
    return !this.domains.has(name) && !this.taken.has(name);
  }
}
