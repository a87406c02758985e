import { yearsAfter } from '../frame/dates.js';
import { HeldWork } from '../frame/held-work.js';
import { seedable } from '../frame/names.js';
import { Refusal } from './errors.js';
import { isHostName, type RecordFields } from './record.js';
import { NAME_SERVERS, Zone, type ZoneProperties } from './zone.js';

export const CUSTOMER_ID = 42;

export interface Domain {
  domain: string;
  status:
    | ('ORDERED' | 'INVOICED' | 'PAID' | 'PENDING_CREATION')
    | ('CREATED' | 'PENDING_MODIFY' | 'BLOCKED' | 'PENDING_DELETION' | 'DELETED' | 'KILLED');
  statusList: string[];
  nameservers: string[];
  nicCreationDate: string | null;
  expirationDate: string | null;
}

export interface Contact {
  handle: string;
  extension: string;
  type: 'owner' | 'admin' | 'tech';
  [field: string]: unknown;
}

export interface Purchase {
  domain: string;
  period: number;
  owner: string;
  admin: string;
  tech: string;
}

export type Check = Record<'available' | 'reserved' | 'premium' | 'dpmlExists' | 'collision', boolean>;

/** One account. Maps are keyed by lower-case punycode, and tests may read and change everything directly. */
export class NameshieldState extends HeldWork {
  readonly zones = new Map<string, Zone>();
  readonly domains = new Map<string, Domain>();
  /** By handle. */
  readonly contacts = new Map<string, Contact>();
  readonly purchases: Purchase[] = [];
  /** What a check says of a name outside the account. A name that is not here is available. */
  readonly availability = new Map<string, Partial<Check>>();
  #lastId = 7000;

  /** Records are published as given, unchecked, after the apex NS. */
  addZone(name: string, records: RecordFields[] = [], properties: Partial<ZoneProperties> = {}): Zone {
    const all: ZoneProperties = {
      customer_id: CUSTOMER_ID,
      dnssec_status: 'UNSECURED',
      strategic: false,
      dns_hosting_only: false,
      managed_primary_dns: true,
      nameservers: [...NAME_SERVERS],
      ttl: 3600,
      ...properties,
    };
    const zone = new Zone(seedable(name, isHostName), all, () => ++this.#lastId);
    zone.seed(records);
    this.zones.set(name, zone);
    return zone;
  }

  /** Adds no zone: the registrar and the DNS are separate services. */
  addDomain(name: string, fields: Partial<Domain> = {}): Domain {
    const domain: Domain = {
      status: 'CREATED',
      statusList: ['ok'],
      nameservers: [...NAME_SERVERS],
      ...termFromToday(1),
      ...fields,
      domain: seedable(name, isHostName),
    };
    this.domains.set(name, domain);
    return domain;
  }

  addContact(fields: Pick<Contact, 'extension' | 'type'>): Contact {
    const contact = { ...fields, handle: `NMS${++this.#lastId}` };
    this.contacts.set(contact.handle, contact);
    return contact;
  }

  zone(name: string): Zone {
    return found(this.zones.get(name.toLowerCase()), `Zone ${name}`);
  }

  domain(name: string): Domain {
    return found(this.domains.get(name.toLowerCase()), `Domain ${name}`);
  }
}

export function termFromToday(years: number): Pick<Domain, 'nicCreationDate' | 'expirationDate'> {
  const end = yearsAfter(new Date(), years);
  return { nicCreationDate: new Date().toISOString(), expirationDate: end.toISOString() };
}

function found<T>(item: T | undefined, what: string): T {
  if (item === undefined) throw new Refusal(404, `${what} not found`);
  return item;
}
