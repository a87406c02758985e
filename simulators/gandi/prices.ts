import { z } from 'zod';
import { tldOf } from '../frame/names.js';
import { toCents } from '../frame/prices.js';

export type Process = 'create' | 'renew' | 'transfer';

export const VAT = { name: 'vat', rate: 20, type: 'service' } as const;
export const currency = z.enum(['EUR', 'USD', 'GBP']).default('EUR');

type Currency = z.infer<typeof currency>;

const PER_EURO = { EUR: 1, USD: 1.1, GBP: 0.9 } as const;
/** Euros a year, and the shortest term that the registry sells. */
const TARIFFS: Readonly<Record<string, [number, number]>> = { com: [16, 1], net: [18, 1], org: [17, 1], ai: [80, 2] };
const FIRST_YEAR_DISCOUNT = 3.5;

export interface Band {
  duration_unit: 'y';
  min_duration: number;
  max_duration: number;
  discount: boolean;
  /** For each year of a term in this band. */
  price_before_taxes: number;
  price_after_taxes: number;
}

export function priceBands(fqdn: string, process: Process, money: Currency): Band[] {
  const tld = tldOf(fqdn);
  const [euros, shortest] = (Object.hasOwn(TARIFFS, tld) && TARIFFS[tld]) || [20, 1];
  const band = (min: number, max: number, discount = false): Band => {
    const price = toCents((euros - (discount ? FIRST_YEAR_DISCOUNT : 0)) * PER_EURO[money]);
    return {
      duration_unit: 'y',
      min_duration: min,
      max_duration: max,
      discount,
      price_before_taxes: price,
      price_after_taxes: toCents(price * (1 + VAT.rate / 100)),
    };
  };
  if (process === 'transfer') return [band(shortest, shortest)];
  if (process === 'renew') return [band(shortest, 9)];
  return shortest === 1 ? [band(1, 1, true), band(2, 10)] : [band(shortest, 10)];
}

/** The price of the whole term before taxes, or undefined if that term is not sold. */
export function termPrice(fqdn: string, process: Process, years: number, money: Currency): number | undefined {
  const band = priceBands(fqdn, process, money).find((one) => one.min_duration <= years && years <= one.max_duration);
  return band && toCents(band.price_before_taxes * years);
}
