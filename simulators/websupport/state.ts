import { randomUUID } from 'node:crypto';
import type { z } from 'zod';
import { seedable } from '../frame/names.js';
import { found } from './errors.js';
import { type FtpAccount, ftpFields, type Hosting } from './hosting.js';
import type { Quote } from './prices.js';
import { type RecordSeed, Zone } from './zone.js';

const YEAR_SECONDS = 365 * 86_400;

/** As the service list gives it. Times are Unix seconds. */
export interface Service {
  id: number;
  serviceName: string;
  status: string;
  name: string;
  createTime: number;
  expireTime: number | null;
  price: number;
  autoExtend: boolean;
}

export type ServiceSeed = Partial<Omit<Service, 'name'>>;

export interface Order {
  id: number;
  quotes: Quote[];
  note?: string;
  /** In milliseconds; `Infinity` until `finishWork` for an order that is held or under review. */
  payableAt: number;
  paid: boolean;
}

/** One Websupport account. Tests may read and change everything directly. */
export class WebsupportState {
  readonly services: Service[] = [];
  /** These three are keyed by lower-case punycode. */
  readonly domains = new Map<string, Service>();
  readonly zones = new Map<string, Zone>();
  readonly hostings = new Map<string, Hosting>();
  /** Ids of services that are listed, but that this key may not use. */
  readonly forbidden = new Set<number>();
  /** Names that someone else has registered. */
  readonly taken = new Set<string>();
  readonly orders: Order[] = [];
  /** One for each domain that was paid for. */
  readonly purchases: (Quote & { orderId: number })[] = [];
  /** In euros. */
  credit = 1000;
  holding = false;
  readonly now: () => number;
  #lastId = 1000;

  constructor(now: () => number) {
    this.now = now;
  }

  /** One sequence serves everything, so an id of one kind never happens to work as another. */
  nextId(): number {
    return ++this.#lastId;
  }

  /** A domain service always comes with a zone. */
  addDomain(name: string, fields: ServiceSeed = {}): Service {
    if (this.domains.has(name)) throw new Error(`There is a domain ${name} already.`);
    const service = this.#addService(name, { serviceName: 'domain', ...fields });
    this.domains.set(name, service);
    this.zones.set(name, new Zone(name, this));
    return service;
  }

  /** Adds the domain service too if there is none, and makes `records` the zone's only records. */
  addZone(name: string, records: RecordSeed[] = []): Zone {
    if (!this.domains.has(name)) this.addDomain(name);
    const zone = this.zone(name);
    zone.records = [];
    for (const record of records) zone.seed(record);
    return zone;
  }

  addHosting(name: string, fields: ServiceSeed = {}): Hosting {
    const serviceId = this.#addService(name, { serviceName: 'hosting', price: 47.9, ...fields }).id;
    const hosting = { id: this.nextId(), serviceId, name, uuid: randomUUID(), ftpAccounts: [], assignments: [] };
    this.hostings.set(name, hosting);
    return hosting;
  }

  addFtpAccount(hostingName: string, fields: z.input<typeof ftpFields>): FtpAccount {
    const account = { id: this.nextId(), ...ftpFields.parse(fields) };
    found(this.hostings.get(hostingName), 'Hosting').ftpAccounts.push(account);
    return account;
  }

  domain(name: string): Service {
    return found(this.domains.get(name), 'Service');
  }

  zone(name: string): Zone {
    return found(this.zones.get(name), 'Zone');
  }

  /** New orders cannot be paid until `finishWork`. */
  holdWork(): void {
    this.holding = true;
  }

  /** Confirms every order now, those under manual review too. */
  finishWork(): void {
    this.holding = false;
    for (const order of this.orders) order.payableAt = Math.min(order.payableAt, this.now());
  }

  #addService(name: string, fields: ServiceSeed & { serviceName: string }): Service {
    seedable(name);
    const createTime = Math.floor(this.now() / 1000);
    const term = { createTime, expireTime: createTime + YEAR_SECONDS };
    const service = { id: this.nextId(), status: 'active', name, ...term, price: 12.5, autoExtend: false, ...fields };
    this.services.push(service);
    return service;
  }
}
