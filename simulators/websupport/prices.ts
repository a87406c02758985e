import { tldOf } from '../frame/names.js';
import { toCents } from '../frame/prices.js';

export interface Market {
  currency: string;
  perEuro: number;
  vatPercent: number;
}

export const MARKETS = {
  sk: { currency: 'eur', perEuro: 1, vatPercent: 23 },
  cz: { currency: 'czk', perEuro: 25, vatPercent: 21 },
  hu: { currency: 'huf', perEuro: 400, vatPercent: 27 },
  at: { currency: 'eur', perEuro: 1, vatPercent: 20 },
} as const satisfies Record<string, Market>;

const EUROS_A_YEAR: Readonly<Record<string, number>> = {
  sk: 14.9,
  cz: 9.9,
  hu: 8.9,
  at: 15.9,
  eu: 7.9,
  com: 10,
  net: 13.5,
  org: 12.5,
  example: 11,
  test: 11,
};

export interface Quote {
  domain: string;
  price: number;
  priceWithVat: number;
  currency: string;
  period: 1;
  periodLength: 'year';
}

export function priceList({ perEuro }: Market): { tld: string; price: number }[] {
  return Object.entries(EUROS_A_YEAR).map(([tld, euros]) => ({ tld, price: toCents(euros * perEuro) }));
}

/** Undefined if that ending is not sold. */
export function quote(domain: string, market: Market): Quote | undefined {
  const price = priceList(market).find(({ tld }) => tld === tldOf(domain))?.price;
  if (price === undefined) return undefined;
  const priceWithVat = toCents(price * (1 + market.vatPercent / 100));
  return { domain, price, priceWithVat, currency: market.currency, period: 1, periodLength: 'year' };
}
