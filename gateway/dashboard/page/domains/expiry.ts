import type { Domain } from '../api/types.js';
import { DAY_MS } from '../format/time.js';

export type Renews = 'on' | 'off' | 'unknown' | 'expired';

export interface Period {
  /** `expired`, a month as `2027-03`, or `later`. */
  id: string;
  /** For a screen reader, a wide screen and a phone. */
  name: string;
  long: string;
  short: string;
  total: number;
  counts: Record<Renews, number>;
}

const MONTHS = 12;
const SOON_DAYS = 30;

export function isExpired({ status, expires_at }: Domain, now: number): boolean {
  return status === 'expired' || (expires_at !== null && Date.parse(expires_at) < now);
}

export function expiresSoon(domain: Domain, now: number): boolean {
  return (
    !isExpired(domain, now) && domain.expires_at !== null && Date.parse(domain.expires_at) <= now + SOON_DAYS * DAY_MS
  );
}

/** In the viewer's time zone, as the dates beside it are. Nothing for a domain whose vendor tells no date. */
export function periodOf(domain: Domain, now: number): string | undefined {
  if (isExpired(domain, now)) return 'expired';
  if (domain.expires_at === null) return undefined;
  const expiry = new Date(domain.expires_at);
  return expiry < monthAfter(now, MONTHS) ? monthId(expiry) : 'later';
}

export function periodsOf(domains: Domain[], now: number): Period[] {
  const months = Array.from({ length: MONTHS }, (_, index) => {
    const month = monthAfter(now, index);
    const format = (options: Intl.DateTimeFormatOptions) => month.toLocaleDateString('en', options);
    const year = month.getMonth() === 0 ? ` ’${format({ year: '2-digit' })}` : '';
    return period(
      monthId(month),
      format({ month: 'long', year: 'numeric' }),
      format({ month: 'short' }) + year,
      format({ month: 'narrow' }),
    );
  });
  const periods = [period('expired', 'Expired', 'Expired', '!'), ...months, period('later', 'Later', 'Later', '›')];
  const byId = new Map(periods.map((one) => [one.id, one]));
  for (const domain of domains) {
    const found = byId.get(periodOf(domain, now) ?? '');
    if (!found) continue;
    found.total++;
    found.counts[found.id === 'expired' ? 'expired' : renewsOf(domain)]++;
  }
  return periods;
}

function renewsOf({ auto_renew }: Domain): Renews {
  return auto_renew === null ? 'unknown' : auto_renew ? 'on' : 'off';
}

function period(id: string, name: string, long: string, short: string): Period {
  return { id, name, long, short, total: 0, counts: { on: 0, off: 0, unknown: 0, expired: 0 } };
}

function monthAfter(now: number, months: number): Date {
  const today = new Date(now);
  return new Date(today.getFullYear(), today.getMonth() + months, 1);
}

function monthId(date: Date): string {
  return `${date.getFullYear()}-${String(date.getMonth() + 1).padStart(2, '0')}`;
}
