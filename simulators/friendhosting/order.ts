import { DAY_MS } from '../frame/dates.js';
import type { Addon, Plan } from './plan.js';

export const STATUS = { unprocessed: 0, active: 1, suspended: 2, inProgress: 3 } as const;

export interface Order {
  orderid: number;
  plan: Plan;
  addons: Addon[];
  domain: string;
  /** No registration, with registration, with transfer. */
  domainReg: 0 | 1 | 3;
  status: (typeof STATUS)[keyof typeof STATUS];
  /** `YYYY-MM-DD`. An order that is not processed yet has neither a start nor an end. */
  orderdate: string;
  startdate?: string;
  todate?: string;
  serverpassword?: string;
  restarts: number;
  reinstalls: number;
}

export function dateOf(ms: number): string {
  return new Date(ms).toISOString().slice(0, 10);
}

export function monthsAfter(date: string, months: number): string {
  const later = new Date(date);
  return dateOf(later.setUTCMonth(later.getUTCMonth() + months));
}

/** Negative once the order has expired. */
export function daysLeft({ todate }: Order, today: string): number {
  return todate ? (Date.parse(todate) - Date.parse(today)) / DAY_MS : 0;
}
