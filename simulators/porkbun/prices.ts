export type Action = 'register' | 'renew';

/** For each year. */
export interface Price {
  registerCents: number;
  renewCents: number;
}

export interface Tariff extends Price {
  /** The only term that is sold: one year if left out. */
  minYears?: number;
}

export function defaultPrices(): Map<string, Tariff> {
  // Several of these are not whole when their dollars are multiplied by 100 in floating point.
  return new Map<string, Tariff>([
    ['com', { registerCents: 1020, renewCents: 1108 }],
    ['net', { registerCents: 1252, renewCents: 1252 }],
    ['org', { registerCents: 803, renewCents: 1074 }],
    ['example', { registerCents: 995, renewCents: 1999 }],
    ['co.uk', { registerCents: 566, renewCents: 566 }],
    ['ai', { registerCents: 7240, renewCents: 7240, minYears: 2 }],
  ]);
}

export function dollars(cents: number): string {
  return (cents / 100).toFixed(2);
}
