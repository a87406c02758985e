/** Tells whoever is working for a caller that it has gone. An AbortSignal would cost more than some whole steps. */
export class Hangup {
  happened = false;
  readonly #listeners: (() => void)[] = [];

  trigger(): void {
    this.happened = true;
    for (let listener = this.#listeners.pop(); listener; listener = this.#listeners.pop()) listener();
  }

  on(listener: () => void): void {
    this.#listeners.push(listener);
  }

  off(listener: () => void): void {
    const at = this.#listeners.lastIndexOf(listener);
    if (at < 0) return;
    const last = this.#listeners.pop();
    if (last && at < this.#listeners.length) this.#listeners[at] = last;
  }
}
