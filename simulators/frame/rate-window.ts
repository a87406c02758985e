/** At most `limit` requests in any `windowMs`. Refused requests do not count. */
export class RateWindow {
  readonly #limit: number;
  readonly #windowMs: number;
  readonly #admitted: number[] = [];

  constructor(limit: number, windowMs: number) {
    this.#limit = limit;
    this.#windowMs = windowMs;
  }

  admit(now = performance.now()): boolean {
    while ((this.#admitted[0] ?? Infinity) <= now - this.#windowMs) this.#admitted.shift();
    if (this.#admitted.length >= this.#limit) return false;
    this.#admitted.push(now);
    return true;
  }

  /** After a refusal, how long until a request is admitted again. */
  waitMs(now = performance.now()): number {
    return Math.max(0, (this.#admitted[0] ?? -Infinity) + this.#windowMs - now);
  }
}
