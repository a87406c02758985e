import { Failure } from './errors.js';
import { isZoneName } from './names.js';
import type { RecordInput } from './record.js';
import type { Tokens } from './tokens.js';
import { Zone } from './zone.js';

const FIRST_SERVICE = 'DEMO';

export interface Service {
  name: string;
  tariff: string;
  /** A secondary service has no records of its own. */
  primary: boolean;
  domainsLimit: number;
  /** For all of its zones together. */
  rrLimit: number;
}

/** One contract. It starts with one empty primary service, and tests may read and change everything directly. */
export class NicruState {
  readonly services: Service[] = [];
  /** Keyed by lower-case punycode. */
  readonly zones = new Map<string, Zone>();
  readonly contract: string;
  readonly tokens: Tokens;
  readonly now: () => number;
  #lastId = 9000;

  constructor(contract: string, tokens: Tokens, now: () => number) {
    this.contract = contract;
    this.tokens = tokens;
    this.now = now;
    this.addService(FIRST_SERVICE);
  }

  nextId(): number {
    return ++this.#lastId;
  }

  addService(name: string, fields: Partial<Omit<Service, 'name'>> = {}): Service {
    if (this.#findService(name)) throw new Error(`There is a service ${name} already.`);
    const tariff = fields.primary === false ? 'Secondary L' : 'DNS-master XL';
    const service = { name, tariff, primary: true, domainsLimit: 100, rrLimit: 10_000, ...fields };
    this.services.push(service);
    return service;
  }

  /** Published, with an SOA and apex NS added. The records are stored unchecked. */
  addZone(name: string, records: RecordInput[] = [], service = FIRST_SERVICE): Zone {
    if (!isZoneName(name)) throw new Failure('badName', `Invalid domain name ${name}.`);
    const key = name.toLowerCase();
    if (this.zones.has(key)) throw new Failure('zoneExists', `The zone ${key} exists already.`);
    const zone = new Zone(key, this.service(service).name, records, this);
    this.zones.set(key, zone);
    return zone;
  }

  service(name: string): Service {
    const service = this.#findService(name);
    if (!service) throw new Failure('noService', `There is no service ${name}.`);
    return service;
  }

  zone(name: string): Zone {
    const zone = this.zones.get(name.toLowerCase());
    if (!zone) throw new Failure('noZone', `There is no zone ${name}.`);
    return zone;
  }

  zonesOf(service: Service): Zone[] {
    return [...this.zones.values()].filter((zone) => zone.service === service.name);
  }

  recordCount(service: Service): number {
    return this.zonesOf(service).reduce((sum, zone) => sum + zone.staged.records.length, 0);
  }

  requireRoom(service: Service, { zones = 0, records = 0 }): void {
    if (zones > 0 && this.zonesOf(service).length + zones > service.domainsLimit) {
      throw new Failure('quota', `The service ${service.name} cannot hold more zones.`);
    }
    if (records > 0 && this.recordCount(service) + records > service.rrLimit) {
      throw new Failure('quota', `The service ${service.name} cannot hold more records.`);
    }
  }

  #findService(name: string): Service | undefined {
    return this.services.find((service) => service.name.toLowerCase() === name.toLowerCase());
  }
}
