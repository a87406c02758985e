import { yearsAfter } from '../../frame/dates.js';
import { isHostName, tldOf } from '../../frame/names.js';
import { element } from '../../frame/write-xml.js';
import type { Command } from '../command.js';
import { readContacts } from '../contacts.js';
import { longDate } from '../dates.js';
import { isExpired } from '../domain.js';
import { Failure } from '../errors.js';
import { readNameservers } from '../names.js';
import type { Params } from '../params.js';
import { type Action, dollars, MAX_YEARS, termCents } from '../prices.js';
import type { NamecheapState, Purchase } from '../state.js';

const NO_RECEIPT = { ChargedAmount: 0, DomainID: 0, OrderID: 0, TransactionID: 0 };

export const create: Command = {
  name: 'domains.create',
  hollow: [element('DomainCreateResult', [], { Domain: '', Registered: false, ...NO_RECEIPT })],
  run(params, { state }) {
    const name = params.required('DomainName').toLowerCase();
    if (!isHostName(name)) throw new Failure('invalidDomain', 'Domain is invalid');
    const order = quote('register', name, params, state);
    const contacts = readContacts(params, tldOf(name));
    if (name.startsWith('xn--')) params.required('IdnCode');
    const list = params.optional('Nameservers');
    const nameservers = list === undefined ? undefined : readNameservers(list);
    const privacy = ['AddFreeWhoisguard', 'WGEnabled'].map((flag) => params.choice(flag, ['yes', 'no']));
    if (!state.isAvailable(name)) throw new Failure('unavailable', `Domain ${name} is not available`);

    const receipt = pay({ ...order, contacts }, state);
    const whoisGuard = privacy.every((answer) => answer === 'yes');
    const { id } = state.addDomain(name, { expiresAt: yearsAfter(new Date(), order.years), nameservers, whoisGuard });
    return [
      element('DomainCreateResult', [], {
        Domain: name,
        Registered: true,
        DomainID: id,
        ...receipt,
        WhoisguardEnable: whoisGuard,
        NonRealTimeDomain: false,
      }),
    ];
  },
};

export const renew: Command = {
  name: 'domains.renew',
  hollow: [element('DomainRenewResult', [], { DomainName: '', Renew: false, ...NO_RECEIPT })],
  run(params, { state }) {
    const domain = state.domain(params.required('DomainName').toLowerCase());
    if (isExpired(domain)) throw new Failure('expired', 'Domain has expired. Please reactivate your domain');
    const order = quote('renew', domain.name, params, state);
    const expiresAt = yearsAfter(domain.expiresAt, order.years);
    if (expiresAt > yearsAfter(new Date(), MAX_YEARS)) {
      throw new Failure('badYears', `A domain cannot run for more than ${MAX_YEARS} years from today`);
    }

    const receipt = pay(order, state);
    domain.expiresAt = expiresAt;
    const details = element('DomainDetails', [element('ExpiredDate', longDate(expiresAt))]);
    return [
      element('DomainRenewResult', [details], {
        DomainName: domain.name,
        DomainID: domain.id,
        Renew: true,
        ...receipt,
      }),
    ];
  },
};

function quote(action: Action, domain: string, params: Params, state: NamecheapState): Purchase {
  const tariff = state.prices.get(tldOf(domain));
  if (!tariff) throw new Failure('unsupportedTld', 'TLD is not supported in API');
  const { minYears = 1, icannFeeCents = 0 } = tariff;
  const text = params.optional('Years') ?? '2';
  const years = Number(text);
  if (!/^\d+$/.test(text) || years < minYears || years > MAX_YEARS) {
    throw new Failure('badYears', `Number of years should be from ${minYears} to ${MAX_YEARS}`);
  }
  const premium = state.premium.get(domain);
  confirmPremium(params, premium && termCents(premium, action, 1));
  return { action, domain, years, chargedCents: termCents(premium ?? tariff, action, years) + icannFeeCents * years };
}

function confirmPremium(params: Params, cents: number | undefined): void {
  const claimed = params.choice('IsPremiumDomain', ['true', 'false']) === 'true';
  if (claimed !== (cents !== undefined)) {
    throw new Failure('priceMismatch', claimed ? 'Domain is not premium' : 'Domain is premium: confirm its price');
  }
  if (claimed && Math.round(Number(params.optional('PremiumPrice')) * 100) !== cents) {
    throw new Failure('priceMismatch', 'Prices do not match');
  }
}

function pay(purchase: Purchase, state: NamecheapState): Record<string, string | number> {
  if (purchase.chargedCents > state.balanceCents)
    throw new Failure('orderFailed', 'Order creation failed: insufficient funds');
  state.balanceCents -= purchase.chargedCents;
  const count = state.purchases.push(purchase);
  return { ChargedAmount: dollars(purchase.chargedCents, 4), OrderID: 70_000 + count, TransactionID: 90_000 + count };
}
