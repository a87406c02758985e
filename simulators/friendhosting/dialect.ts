import { oneOf } from '../frame/options.js';

/** The forms of an answer that the manual leaves open. The first of each is the default. */
const CHOICES = {
  /** `keyed` is an object with the keys 0, 1, 2. */
  listShape: ['array', 'keyed'],
  /** `error` is code 10 or 26, and `[]` inside a plan. */
  emptyList: ['error', 'missing', 'array'],
  numbers: ['string', 'number'],
  /** `2025-01-15`, `2025-01-15 00:00:00` or `15.01.2025`. */
  dates: ['date', 'datetime', 'dotted'],
  /** The result fields that come with codes 30 and 31. */
  warningFields: ['none', 'orderid', 'all'],
  /** What `getOrders` says of an unknown id. */
  unknownOrderCode: [26, 19],
} as const;

export type Dialect = { [Option in keyof typeof CHOICES]: (typeof CHOICES)[Option][number] };

export function chooseDialect(options: Partial<Dialect>): Dialect {
  return {
    listShape: oneOf('listShape', options.listShape, CHOICES.listShape),
    emptyList: oneOf('emptyList', options.emptyList, CHOICES.emptyList),
    numbers: oneOf('numbers', options.numbers, CHOICES.numbers),
    dates: oneOf('dates', options.dates, CHOICES.dates),
    warningFields: oneOf('warningFields', options.warningFields, CHOICES.warningFields),
    unknownOrderCode: oneOf('unknownOrderCode', options.unknownOrderCode, CHOICES.unknownOrderCode),
  };
}

export function writeMoney(amount: number, { numbers }: Dialect): string | number {
  return numbers === 'string' ? amount.toFixed(2) : amount;
}

/** A date that is not set is all zeros, as MySQL keeps it. */
export function writeDate(date: string | undefined, { dates }: Dialect): string {
  const day = date ?? '0000-00-00';
  if (dates === 'dotted') return day.split('-').reverse().join('.');
  return dates === 'datetime' ? `${day} 00:00:00` : day;
}
