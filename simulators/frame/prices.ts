import { tldOf } from './names.js';

export type Action = 'register' | 'renew';
type Price = Record<Action, number>;

/** A vendor at which each year of a term costs the same. */
export class YearPrices {
  /** For a year, by TLD. */
  readonly prices = new Map<string, Price>();
  /** The price of a year, by name, to register or renew. */
  readonly premium = new Map<string, number>();
  readonly #usual: Price;

  /** `usual` is for a TLD that has no price of its own. */
  constructor(usual: Price, byTld: Record<string, Price>) {
    this.#usual = usual;
    for (const [tld, price] of Object.entries(byTld)) this.prices.set(tld, price);
  }

  yearPrice(name: string, action: Action): number {
    return this.premium.get(name) ?? (this.prices.get(tldOf(name)) ?? this.#usual)[action];
  }
}

export function toCents(amount: number): number {
  return Math.round(amount * 100) / 100;
}
