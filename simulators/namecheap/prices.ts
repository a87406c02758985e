export type Action = 'register' | 'renew';

export interface Price {
  /** The first year of a registration. */
  registerCents: number;
  /** Every other year. */
  renewCents: number;
}

export interface Tariff extends Price {
  /** Charged for each year, on top of the price. */
  icannFeeCents?: number;
  minYears?: number;
}

export const MAX_YEARS = 10;

export function defaultPrices(): Map<string, Tariff> {
  return new Map<string, Tariff>([
    ['com', { registerCents: 1098, renewCents: 1498, icannFeeCents: 20 }],
    ['net', { registerCents: 1198, renewCents: 1598, icannFeeCents: 20 }],
    ['org', { registerCents: 898, renewCents: 1398, icannFeeCents: 20 }],
    ['example', { registerCents: 1000, renewCents: 1200, icannFeeCents: 20 }],
    ['co.uk', { registerCents: 698, renewCents: 948 }],
    ['ai', { registerCents: 7998, renewCents: 7998, minYears: 2 }],
    ...['us', 'eu', 'ca', 'de'].map((tld): [string, Tariff] => [tld, { registerCents: 798, renewCents: 998 }]),
  ]);
}

/** The whole term, without the ICANN fee. */
export function termCents(price: Price, action: Action, years: number): number {
  return (action === 'register' ? price.registerCents : price.renewCents) + price.renewCents * (years - 1);
}

export function dollars(cents: number, decimals: 2 | 4): string {
  return (cents / 100).toFixed(decimals);
}
