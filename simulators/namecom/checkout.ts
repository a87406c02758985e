import { toCents } from '../frame/prices.js';
import { Refusal } from './errors.js';
import type { NameComState, Purchase } from './state.js';

interface Basket {
  kind: Purchase['kind'];
  domain: string;
  years: number;
  /** What the buyer agrees to pay for all the years together. */
  purchasePrice?: number;
}

/** Books an order, or refuses and charges nothing. */
export function checkOut(state: NameComState, basket: Basket): { order: number; totalPaid: number } {
  const { kind, domain, years, purchasePrice } = basket;
  const total = toCents(state.yearPrice(domain, kind) * years);
  const special = state.premium.has(domain) || (kind === 'register' && state.purchaseTypes.has(domain));
  if (purchasePrice === undefined) {
    if (special) throw new Refusal(400, `purchasePrice is required for ${domain}`);
  } else if (toCents(purchasePrice) !== total) {
    throw new Refusal(400, 'purchasePrice does not match the price of the whole term');
  }
  if (total > state.balance) throw new Refusal(402, 'Insufficient funds');

  const order = 7001 + state.purchases.length;
  state.balance = toCents(state.balance - total);
  state.purchases.push({ order, kind, domain, years, total });
  return { order, totalPaid: total };
}
