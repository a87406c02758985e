import { yearsAfter } from '../frame/dates.js';
import { seedable, tldOf } from '../frame/names.js';
import { costOf, defaultClosedExtensions, defaultPrices, type Price, type Reason } from './catalogue.js';
import { Refusal } from './envelope.js';
import { isDomainName } from './names.js';
import { Workflow, type WorkflowState } from './workflow.js';

export interface Registration {
  name: string;
  status:
    | 'active'
    | 'registration_pending'
    | 'transfer_pending'
    | 'expired'
    | 'suspended'
    | 'redemption_period'
    | 'pending_delete';
  createdAt: Date;
  expiresAt: Date | null;
  autoRenew: boolean;
  locked: boolean;
  privacyMode: 'redaction' | 'off';
}

interface Order extends Pick<Registration, 'name' | 'autoRenew' | 'privacyMode'> {
  years?: number;
  /** As sent. Absent where the account's default contact was used. */
  registrant?: object;
}

export interface Purchase extends Order {
  years: number;
  /** For the whole term, in US dollars. */
  cost: string;
}

/** The live registrar or its sandbox. Names are lower-case punycode, and tests may change everything directly. */
export class Registrar {
  readonly registrations = new Map<string, Registration>();
  readonly purchases: Purchase[] = [];
  readonly taken = new Set<string>();
  readonly premium = new Set<string>();
  /** By extension, such as `com`. One without a price is not supported. */
  readonly prices = defaultPrices();
  readonly closedExtensions = defaultClosedExtensions();
  /** The latest of each kind, by domain. */
  readonly workflows = { registration: new Map<string, Workflow>(), update: new Map<string, Workflow>() };
  /** The states of each workflow that starts from now on: the first in its answer, then one more with each poll. */
  script: WorkflowState[] = ['succeeded'];
  hasDefaultContact = true;
  readonly #onRegistered: ((name: string) => void) | undefined;

  constructor(onRegistered?: (name: string) => void) {
    this.#onRegistered = onRegistered;
  }

  /** Adds no zone. */
  addRegistration(name: string, fields: Partial<Omit<Registration, 'name'>> = {}): Registration {
    const registration: Registration = {
      name: seedable(name, isDomainName),
      status: 'active',
      createdAt: new Date(),
      expiresAt: yearsAfter(new Date(), 1),
      autoRenew: false,
      locked: true,
      privacyMode: 'redaction',
      ...fields,
    };
    this.registrations.set(name, registration);
    return registration;
  }

  registration(name: string): Registration {
    const registration = this.registrations.get(name);
    if (!registration) throw new Refusal(404, 10000, `There is no registration of ${name}.`);
    return registration;
  }

  /** The price of a name, or why it cannot be had. */
  offer(name: string): Price | Reason {
    const extension = tldOf(name);
    const offer = this.closedExtensions.get(extension) ?? this.prices.get(extension) ?? 'extension_not_supported';
    if (typeof offer === 'string') return offer;
    if (this.taken.has(name) || this.registrations.has(name)) return 'domain_unavailable';
    return this.premium.has(name) ? 'domain_premium' : offer;
  }

  register(order: Order): Workflow {
    const { name, autoRenew, privacyMode } = order;
    const price = this.offer(name);
    if (typeof price === 'string') throw new Refusal(400, 10000, `${name} cannot be registered: ${price}.`);
    const { minYears = 1 } = price;
    const { years = minYears } = order;
    if (years < minYears) throw new Refusal(400, 10000, `${name} needs at least ${minYears} years.`);
    if (!order.registrant && !this.hasDefaultContact) {
      throw new Refusal(400, 10000, 'The account has no default contact: send contacts.registrant.');
    }
    this.addRegistration(name, { status: 'registration_pending', expiresAt: null, autoRenew, privacyMode });
    return this.#start('registration', name, (succeeded) => {
      this.registrations.delete(name);
      if (!succeeded) return;
      this.addRegistration(name, { expiresAt: yearsAfter(new Date(), years), autoRenew, privacyMode });
      this.purchases.push({ ...order, years, cost: costOf(price, years) });
      this.#onRegistered?.(name);
    });
  }

  setAutoRenew(name: string, autoRenew: boolean): Workflow {
    const registration = this.registration(name);
    return this.#start('update', name, (succeeded) => {
      if (succeeded) registration.autoRenew = autoRenew;
    });
  }

  #start(kind: keyof Registrar['workflows'], name: string, onEnd: (succeeded: boolean) => void): Workflow {
    const workflow = new Workflow(this.script, onEnd);
    this.workflows[kind].set(name, workflow);
    return workflow;
  }
}
