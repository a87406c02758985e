import { seedable, tldOf } from '../frame/names.js';
import { toCents } from '../frame/prices.js';
import { pragueDate, pragueTime, yearsAfter } from './dates.js';
import { isHostName } from './names.js';
import type { Notification, Origin, Work } from './notifications.js';
import type { Contact, Domain, Nsset, Unavailable } from './registry.js';
import { defaultTlds, wedosDelegation, wedosServers } from './registry.js';
import { type RowInput, Zone } from './zone.js';

export interface Purchase {
  process: 'create' | 'renew' | 'transfer';
  name: string;
  years: number;
  price: number;
}

export interface Movement {
  id: number;
  description: string;
  /** Negative for a charge. */
  amount: number;
  createdDate: string;
}

/** A code from 2000 up, or one of the two bodies that are not JSON. */
export type Failure = number | 'protection-page' | 'agent-limit';

/** One WEDOS account and the registries behind it. Tests may read and change everything directly. */
export class WedosState {
  readonly zones = new Map<string, Zone>();
  readonly domains: Domain[] = [];
  readonly unavailable = new Map<string, Unavailable>();
  readonly tlds = defaultTlds();
  readonly contacts: Contact[] = [];
  readonly nssets = new Map<string, Nsset>();
  readonly purchases: Purchase[] = [];
  readonly movements: Movement[] = [];
  /** Oldest first, until acknowledged. */
  readonly notifications: Notification[] = [];
  /** The domains and NSSETs whose transfer code was mailed. */
  readonly authInfoMails: string[] = [];
  /** CZK. */
  credit = 10_000;
  polling = true;
  /** Chooses the HTTP channel, in place of the queue. */
  pushUrl: string | undefined;
  onNotify: (() => void) | undefined;
  allowedIps = ['127.0.0.1'];
  maxRows = 5000;
  maxZones = 1000;
  /** Answers with a code from 2000 up, counted whether or not limits apply. */
  failedRequests = 0;
  readonly now: () => number;
  #lastId = 5000;
  #held: Work[] | undefined;
  #failures: { command: string; failure: Failure; skip: number }[] = [];

  constructor(now: () => number) {
    this.now = now;
    this.addNsset('WEDOS', { foreign: true });
  }

  nextId(): number {
    return ++this.#lastId;
  }

  /** The rows are stored as given, unchecked, and published. */
  addZone(name: string, rows: RowInput[] = []): Zone {
    const zone = new Zone(seedable(name, isHostName), this);
    for (const row of rows) zone.add(row);
    zone.publish();
    this.zones.set(name, zone);
    return zone;
  }

  zone(name: string): Zone {
    const zone = this.zones.get(name);
    if (!zone) throw new Error(`There is no zone ${name}: call addZone first.`);
    return zone;
  }

  addDomain(name: string, fields: Partial<Domain> = {}): Domain {
    const expiration = yearsAfter(pragueDate(this.now()), 1);
    const usual = { expiration, setupDate: pragueTime(this.now()), owner: 'EX-1', ...wedosDelegation(tldOf(name)) };
    const domain: Domain = { status: 'active', ...usual, ...fields, name: seedable(name, isHostName) };
    this.domains.push(domain);
    return domain;
  }

  /** The order for this name that is neither deleted nor cancelled. */
  domain(name: string): Domain | undefined {
    return this.domains.find((domain) => domain.name === name && !['deleted', 'canceled'].includes(domain.status));
  }

  addContact(tld: string, cname: string, fields: Partial<Contact> = {}): Contact {
    const details = { fname: 'Domain', lname: 'Administrator', email: 'hostmaster@example.com' };
    const contact = { details, ...fields, tld, cname };
    this.contacts.push(contact);
    return contact;
  }

  contact(tld: string, cname: string): Contact | undefined {
    return this.contacts.find((contact) => contact.tld === tld && contact.cname === cname);
  }

  addNsset(name: string, fields: Partial<Nsset> = {}): Nsset {
    const createdDate = pragueTime(this.now());
    const nsset = { servers: wedosServers(), techContact: 'WEDOS', createdDate, ...fields, name };
    this.nssets.set(name, nsset);
    return nsset;
  }

  moveCredit(amount: number, description: string): Movement {
    const movement = { id: this.nextId(), description, amount, createdDate: pragueTime(this.now()) };
    this.credit = toCents(this.credit + amount);
    this.movements.push(movement);
    return movement;
  }

  notify(origin: Origin, code: number, data?: object): void {
    this.notifications.push({ ...origin, id: this.nextId(), code, timestamp: Math.floor(this.now() / 1000), data });
    this.onNotify?.();
  }

  transferAway(name: string): void {
    const domain = this.domain(name);
    if (!domain) throw new Error(`There is no domain ${name}: call addDomain first.`);
    domain.status = 'deleted';
    this.unavailable.set(name, { status: 'taken' });
    this.notify({ command: 'system-notify' }, 1200, { name });
  }

  /** From now on every registration answers 1001, and all that answers 1001 waits for `finishWork`. */
  holdWork(): void {
    this.#held ??= [];
  }

  get holdsWork(): boolean {
    return this.#held !== undefined;
  }

  /** With a code other than 1000 the work fails and is refunded. */
  finishWork(code = 1000): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const work of held) {
      if (code !== 1000) work.fail?.();
      this.notify(work.origin, code, code === 1000 ? work.finish() : undefined);
    }
  }

  accept(work: Work): void {
    if (this.#held) this.#held.push(work);
    else this.notify(work.origin, 1000, work.finish());
  }

  /** All commands share one path, so a fault cannot single one out. This fails it once, after `skip` calls. */
  failNext(command: string, failure: Failure, skip = 0): void {
    this.#failures.push({ command, failure, skip });
  }

  takeFailure(command: string): Failure | undefined {
    const next = this.#failures.find((waiting) => waiting.command === command);
    if (!next || next.skip-- > 0) return undefined;
    this.#failures.splice(this.#failures.indexOf(next), 1);
    return next.failure;
  }
}
