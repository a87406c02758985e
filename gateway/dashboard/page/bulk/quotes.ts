import type { JobItem, Money } from '../api/types.js';

/** No price is within this, so a dry run under it stops at the check of the price, which tells the price. */
export const NO_MONEY: Money = { amount: '0', currency: 'XXX' };

/** What renewing costs, `null` if the vendor does not tell, and nothing if it cannot be renewed or is not checked yet. */
export function quoteOf({ status, error }: JobItem): Money | null | undefined {
  if (error?.code === 'price-unknown' || error?.code === 'price-exceeded') return error.price ?? null;
  return status === 'succeeded' ? null : undefined;
}

/** One sum for each currency, added in cents. */
export function totalsOf(prices: Money[]): Money[] {
  const cents = new Map<string, number>();
  for (const { amount, currency } of prices)
    cents.set(currency, (cents.get(currency) ?? 0) + Math.round(Number(amount) * 100));
  return [...cents].map(([currency, sum]) => ({ amount: (sum / 100).toFixed(2), currency }));
}
