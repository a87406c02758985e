import { seedable } from '../frame/names.js';
import { findCommand } from './commands/index.js';
import { type Domain, type DomainFields, newDomain } from './domain.js';
import { Failure } from './errors.js';
import { type Action, defaultPrices, type Price } from './prices.js';
import type { EmailType, HostInput, Zone } from './zone.js';

export interface Purchase {
  action: Action;
  domain: string;
  years: number;
  /** The whole term, ICANN fee included. */
  chargedCents: number;
  /** Of a registration, by parameter name, such as `TechCity`. */
  contacts?: Record<string, string>;
}

/** One Namecheap account. Names are lower-case punycode, and tests may read and change everything directly. */
export class NamecheapState {
  readonly domains = new Map<string, Domain>();
  readonly purchases: Purchase[] = [];
  balanceCents = 100_000;
  /** Names that someone else holds. */
  readonly taken = new Set<string>();
  readonly premium = new Map<string, Price>();
  /** By TLD. A TLD that is not here is not supported. */
  readonly prices = defaultPrices();
  readonly #mishaps: { command: string; failure?: Failure }[] = [];
  #lastId = 5000;

  /** The domain comes with a parked zone. */
  addDomain(name: string, fields: DomainFields = {}): Domain {
    seedable(name);
    const domain = newDomain(++this.#lastId, name, fields);
    this.domains.set(name, domain);
    return domain;
  }

  /** Adds the domain if it is missing. Rows are not checked, so that a zone can hold what the dashboard allows. */
  addZone(name: string, hosts: HostInput[] = [], emailType?: EmailType): Zone {
    const { zone } = this.domains.get(name) ?? this.addDomain(name);
    zone.replace(hosts);
    zone.emailType =
      emailType ?? (['MX', 'MXE'] as const).find((mail) => hosts.some(({ type }) => type === mail)) ?? 'NONE';
    return zone;
  }

  domain(name: string): Domain {
    const domain = this.domains.get(name);
    if (domain) return domain;
    if (this.taken.has(name)) throw new Failure('foreignDomain', `Domain ${name} is not associated with your account`);
    throw new Failure('unknownDomain', `Domain ${name} not found`);
  }

  zone(name: string): Zone {
    return this.domain(name).zone;
  }

  isAvailable(name: string): boolean {
    return !this.domains.has(name) && !this.taken.has(name);
  }

  /** The command's next call does no work, and answers this error beside a hollow result. */
  failNext(command: string, number = 5050900, message = 'Unhandled exception'): void {
    this.#mishaps.push({ command: knownCommand(command), failure: new Failure(number, message) });
  }

  /** The command's next call does no work, and answers `Status="OK"` with a hollow result whose flag is false. */
  declineNext(command: string): void {
    this.#mishaps.push({ command: knownCommand(command) });
  }

  takeMishap(command: string): { failure?: Failure } | undefined {
    const index = this.#mishaps.findIndex((mishap) => mishap.command === command);
    return index < 0 ? undefined : { failure: this.#mishaps.splice(index, 1)[0]?.failure };
  }
}

/** A mishap that never struck would let the test that relies on it pass for no reason. */
function knownCommand(fullName: string): string {
  const command = findCommand(fullName);
  if (!command) throw new RangeError(`There is no command ${fullName}: give one such as namecheap.domains.getList.`);
  return command.name;
}
