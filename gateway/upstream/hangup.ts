/** Tells whoever is working for a caller that it has gone. An AbortSignal would cost more than some whole steps. */
export class Hangup {
  happened = false;
  #listeners?: Set<() => void>;

  trigger(): void {
    this.happened = true;
    for (const listener of this.#listeners ?? []) listener();
  }

  on(listener: () => void): void {
    this.#listeners ??= new Set();
    this.#listeners.add(listener);
  }

  off(listener: () => void): void {
    this.#listeners?.delete(listener);
  }
}
