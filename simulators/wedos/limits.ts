import { RateWindow } from '../frame/rate-window.js';
import { refuse } from './codes.js';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const REGISTRY_QUOTA_CODES = new Map([
  ['domain-check', 2250],
  ['domain-create', 2250],
  ['domain-transfer-check', 2252],
  ['domain-transfer', 2252],
]);

/** The two hourly quotas, and the block on a caller that keeps failing. */
export class Limits {
  readonly #requests = new RateWindow(1000, HOUR_MS);
  readonly #registryRequests = new RateWindow(100, HOUR_MS);
  readonly #toleratedFailures = new RateWindow(10, HOUR_MS);
  #blockedUntil = 0;

  checkBlock(now: number): void {
    if (now < this.#blockedUntil) refuse(2052);
  }

  checkQuotas(command: string, now: number): void {
    if (!this.#requests.admit(now)) refuse(2006);
    const code = REGISTRY_QUOTA_CODES.get(command);
    if (code && !this.#registryRequests.admit(now)) refuse(code);
  }

  /** A request refused for the block is a failure too, so retrying prolongs it. */
  countFailure(now: number): void {
    if (!this.#toleratedFailures.admit(now)) this.#blockedUntil = Math.max(this.#blockedUntil, now) + MINUTE_MS;
  }
}
