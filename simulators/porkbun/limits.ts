import { DAY_MS } from '../frame/dates.js';
import { RateWindow } from '../frame/rate-window.js';
import { TooFast } from './errors.js';
import type { Action } from './prices.js';
import type { Settings } from './settings.js';

const RULES = {
  2024: { requests: 2, requestsMs: 1000, status: 503, attemptSeconds: 10, ordersADay: 50 },
  2026: { requests: 20, requestsMs: 2000, status: 429, attemptSeconds: 1, ordersADay: 1000 },
} as const;

/** Each method counts one more of its kind, or throws `TooFast`. */
export class Limits {
  readonly #rules: (typeof RULES)[Settings['form']];
  readonly #enforced: boolean;
  readonly #windows = new Map<string, RateWindow>();

  constructor(form: Settings['form'], enforced: boolean) {
    this.#rules = RULES[form];
    this.#enforced = enforced;
  }

  get attemptSeconds(): number {
    return this.#rules.attemptSeconds;
  }

  request(): void {
    this.#count('request', this.#rules.requests, this.#rules.requestsMs, this.#rules.status);
  }

  attempt(kind: Action | 'check'): void {
    this.#count(`attempt ${kind}`, 1, this.attemptSeconds * 1000, 429);
  }

  order(action: Action): void {
    this.#count(`order ${action}`, this.#rules.ordersADay, DAY_MS, 429);
  }

  #count(kind: string, limit: number, windowMs: number, status: 429 | 503): void {
    if (!this.#enforced) return;
    const window = this.#windows.get(kind) ?? new RateWindow(limit, windowMs);
    this.#windows.set(kind, window);
    if (!window.admit()) throw new TooFast(status, window.waitMs());
  }
}
