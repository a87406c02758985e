import { z } from 'zod';
import { DAY_MS, yearsAfter } from '../../frame/dates.js';
import { isHostName, tldOf } from '../../frame/names.js';
import { type Account, managed } from '../account.js';
import type { Api } from '../api.js';
import { Refusal } from '../errors.js';
import { parse } from '../input.js';
import { type Action, dollars, type Tariff } from '../prices.js';
import type { PorkbunState } from '../state.js';

const order = z.object({ cost: z.int(), dryRun: z.boolean().default(false) });
const registration = order.extend({ agreeToTerms: z.literal('yes'), whoisPrivacy: z.boolean().default(true) });

export function orderRoutes(api: Api, account: Account): void {
  const { state, limits } = account;

  api.read('/domain/checkDomain/:domain', ({ domain }) => {
    limits.attempt('check');
    const TTL = limits.attemptSeconds;
    const naturalLanguage = `1 out of 1 checks within ${TTL} seconds used.`;
    return { response: check(domain, state), limits: { TTL, limit: 1, used: 1, naturalLanguage } };
  });

  api.write('/domain/create/:domain', ({ domain, input }) => {
    limits.attempt('register');
    const { whoisPrivacy, ...terms } = parse(registration, input);
    if (!state.mayRegister) {
      throw new Refusal('ACCOUNT_NOT_ELIGIBLE', 'The account must be verified and have registered a domain before.');
    }
    if (!state.isAvailable(domain)) throw new Refusal('DOMAIN_NOT_AVAILABLE', 'This domain is not available.');
    return buy(account, { action: 'register', domain, ...terms }, (years) => {
      const createdAt = new Date();
      state.addDomain(domain, { createdAt, expiresAt: yearsAfter(createdAt, years), whoisPrivacy });
      return {};
    });
  });

  api.write('/domain/renew/:domain', ({ domain, input }) => {
    limits.attempt('renew');
    const held = managed(state, domain);
    const terms = parse(order, input);
    if ((held.renewedAt ?? held.createdAt).getTime() > Date.now() - 30 * DAY_MS) {
      throw new Refusal('RENEWAL_TOO_SOON', 'This domain was registered or renewed within the last 30 days.');
    }
    return buy(account, { action: 'renew', domain, ...terms }, (years) => {
      held.renewedAt = new Date();
      held.expiresAt = yearsAfter(held.expiresAt, years);
      return { expirationDate: held.expiresAt.toISOString().slice(0, 10) };
    });
  });
}

function tariffOf(domain: string, state: PorkbunState): Required<Tariff> {
  const tariff = state.prices.get(tldOf(domain));
  if (!isHostName(domain) || !tariff) throw new Refusal('INVALID_DOMAIN', 'Invalid domain.');
  return { ...tariff, minYears: tariff.minYears ?? 1, ...state.premium.get(domain) };
}

function check(domain: string, state: PorkbunState): object {
  const { registerCents, renewCents, minYears } = tariffOf(domain, state);
  const word = (flag: boolean) => (flag ? 'yes' : 'no');
  return {
    avail: word(state.isAvailable(domain)),
    type: 'registration',
    price: dollars(registerCents),
    regularPrice: dollars(Math.max(registerCents, renewCents)),
    firstYearPromo: word(registerCents < renewCents),
    premium: word(state.premium.has(domain)),
    minDuration: minYears,
    additional: { renewal: { type: 'renewal', price: dollars(renewCents), regularPrice: dollars(renewCents) } },
  };
}

/** `deliver` runs once the order is paid for, and gives further fields of the answer. */
function buy(
  { state, limits }: Account,
  { action, domain, cost, dryRun }: { action: Action; domain: string } & z.infer<typeof order>,
  deliver: (years: number) => object,
): object {
  const { registerCents, renewCents, minYears: years } = tariffOf(domain, state);
  if (state.premium.has(domain)) throw new Refusal('PREMIUM_NOT_SUPPORTED', 'Premium domains are not sold by API.');
  const due = (action === 'register' ? registerCents : renewCents) * years;
  if (cost !== due) throw new Refusal('COST_MISMATCH', 'The cost does not match the price of the minimum term.');
  const sufficientFunds = cost <= state.balanceCents;
  if (dryRun) return { dryRun, wouldSucceed: sufficientFunds, domain, cost, sufficientFunds };
  if (!sufficientFunds) throw new Refusal('INSUFFICIENT_FUNDS', 'The account has too little credit.');

  limits.order(action);
  state.balanceCents -= cost;
  const count = state.purchases.push({ action, domain, years, chargedCents: cost });
  return { domain, cost, orderId: 80_000 + count, balance: state.balanceCents, ...deliver(years) };
}
