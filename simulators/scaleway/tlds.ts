import { BASE } from './account.js';

export interface Tld {
  name: string;
  /** Euro cents a year. The prices are invented. */
  create: number;
  renew: number;
  minYears: number;
  idn: boolean;
}

export const POPULAR_TLDS = ['com', 'net', 'org', 'fr'];
export const MAX_YEARS = 10;

const TLDS: Tld[] = [
  { name: 'com', create: 1099, renew: 1150, minYears: 1, idn: true },
  { name: 'net', create: 1305, renew: 1450, minYears: 1, idn: true },
  { name: 'org', create: 1200, renew: 1350, minYears: 1, idn: true },
  { name: 'fr', create: 599, renew: 750, minYears: 1, idn: true },
  { name: 'eu', create: 599, renew: 750, minYears: 1, idn: true },
  { name: 'ai', create: 7900, renew: 7900, minYears: 2, idn: false },
  { name: 'example', create: 990, renew: 1150, minYears: 1, idn: true },
  { name: 'test', create: 990, renew: 1150, minYears: 1, idn: true },
];

/** Nothing for a name that Scaleway does not sell. */
export function tldOf(domain: string): Tld | undefined {
  const name = domain.slice(domain.indexOf('.') + 1);
  return TLDS.find((tld) => tld.name === name);
}

export function tldView(tld: Tld): object {
  const offer = (action: string, cents: number) => ({
    action,
    operation_path: `${BASE}/${tld.name}/${action}`,
    price: { currency_code: 'EUR', units: Math.floor(cents / 100), nanos: (cents % 100) * 10_000_000 },
  });
  return {
    name: tld.name,
    dnssec_support: true,
    idn_support: tld.idn,
    duration_in_years_min: tld.minYears,
    duration_in_years_max: MAX_YEARS,
    specifications: {},
    offers: { renew: offer('renew', tld.renew), trade: offer('trade', 0), create: offer('create', tld.create) },
  };
}
