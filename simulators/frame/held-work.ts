/** Work that a vendor accepts and does later. It is done at once, unless a test holds it back. */
export class HeldWork {
  #held: ((failure?: string) => void)[] | undefined;

  /** From now on, accepted work waits for `finishWork`. */
  holdWork(): void {
    this.#held ??= [];
  }

  /** With a `failure`, work that can fail does so with that message. */
  finishWork(failure?: string): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const work of held) work(failure);
  }

  /** True if the work was done at once. */
  accept(work: (failure?: string) => void): boolean {
    if (this.#held) this.#held.push(work);
    else work();
    return !this.#held;
  }
}
