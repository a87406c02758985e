/** Numbers that Namecheap does not publish for the case are marked. */
export const NUMBERS = {
  throttled: 500000,
  noApiUser: 1010101,
  noApiKey: 1010102,
  noUserName: 1010103, // A guess.
  noCommand: 1010104,
  noClientIp: 1010105,
  badKey: 1011102,
  badCommand: 1011104, // A guess.
  badClientIp: 1011105,
  refusedIp: 1011150,
  foreignUserName: 1016103,
  missingParameter: 2010324, // A guess.
  tooManyNames: 2011169,
  badYears: 2015167,
  badPhone: 2015182,
  foreignDomain: 2016166,
  unknownDomain: 2019166,
  expired: 2020166,
  invalidDomain: 2030166,
  unsupportedTld: 2030280,
  outsideDns: 2030288,
  badParameter: 2050900, // A guess.
  priceMismatch: 2515610,
  orderFailed: 2528166,
  tooManyRecords: 3013288,
  unavailable: 3019166,
} as const;

/** An answer with `Status="ERROR"`. */
export class Failure extends Error {
  readonly number: number;

  constructor(kind: keyof typeof NUMBERS | number, message: string) {
    super(message);
    this.number = typeof kind === 'number' ? kind : NUMBERS[kind];
  }
}

export function badParameter(name: string, reason: string): Failure {
  return new Failure('badParameter', `Parameter ${name} is invalid: ${reason}`);
}
