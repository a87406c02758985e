import { RateWindow } from '../frame/rate-window.js';

const LIMIT = 1200;
const WINDOW_MS = 300_000;

/** 1,200 requests in five minutes and 200 in a second. Going over either blocks every call for five minutes. */
export class Quota {
  readonly #burst = new RateWindow(200, 1000);
  #used = 0;
  #resetsAt = -Infinity;
  #blocked = false;

  /** Uses up requests as the dashboard or another client of the same user would. */
  spend(requests: number, now = performance.now()): void {
    if (now >= this.#resetsAt) {
      this.#used = 0;
      this.#blocked = false;
      this.#resetsAt = now + WINDOW_MS;
    }
    this.#used += requests;
  }

  admit(now = performance.now()): { admitted: boolean; headers: Record<string, string> } {
    this.spend(1, now);
    if (!this.#blocked && (this.#used > LIMIT || !this.#burst.admit(now))) {
      this.#blocked = true;
      this.#resetsAt = now + WINDOW_MS;
    }
    const seconds = Math.ceil(Math.round(this.#resetsAt - now) / 1000);
    const headers = {
      ratelimit: `"default";r=${this.#blocked ? 0 : LIMIT - this.#used};t=${seconds}`,
      'ratelimit-policy': `"default";q=${LIMIT};w=${WINDOW_MS / 1000}`,
      ...(this.#blocked && { 'retry-after': String(seconds) }),
    };
    return { admitted: !this.#blocked, headers };
  }
}
