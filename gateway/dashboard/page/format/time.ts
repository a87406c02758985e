export const DAY_MS = 86_400_000;

const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const RELATIVE = new Intl.RelativeTimeFormat('en');

/** Each unit with its length, and the span from which it is used. Days go on for long, because expiry is counted in them. */
const UNITS: [Intl.RelativeTimeFormatUnit, number, number][] = [
  ['year', 365.25 * DAY_MS, 730 * DAY_MS],
  ['month', 30.44 * DAY_MS, 90 * DAY_MS],
  ['day', DAY_MS, DAY_MS],
  ['hour', 3_600_000, 3_600_000],
  ['minute', 60_000, 60_000],
];

export function dateOf(time: string): string {
  return DATE.format(new Date(time));
}

export function momentOf(time: string): string {
  return MOMENT.format(new Date(time));
}

export function relative(time: string, now = Date.now()): string {
  const span = Date.parse(time) - now;
  const [unit, length] = UNITS.find(([, , from]) => Math.abs(span) >= from) ?? [];
  return unit && length ? RELATIVE.format(Math.round(span / length), unit) : 'just now';
}
