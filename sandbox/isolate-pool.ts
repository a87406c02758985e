import { type Blueprint, Isolate } from './isolate.js';

const IDLE_MS = 30_000;

/** Lends isolates to one job at a time, so that whatever a job does to its isolate hurts no other. */
export class IsolatePool {
  readonly #blueprint: Blueprint;
  readonly #idle: { isolate: Isolate; timer: NodeJS.Timeout }[] = [];
  #closed = false;

  constructor(blueprint: Blueprint) {
    this.#blueprint = blueprint;
  }

  /** An isolate whose job threw is not used again. */
  async lend<T>(job: (isolate: Isolate) => Promise<T>): Promise<T> {
    const spare = this.#idle.pop();
    clearTimeout(spare?.timer);
    const isolate = spare?.isolate ?? (await Isolate.create(this.#blueprint, 'own'));
    try {
      return await job(isolate);
    } catch (error) {
      isolate.dispose();
      throw error;
    } finally {
      if (this.#closed) isolate.dispose();
      else if (isolate.alive) this.#keep(isolate);
    }
  }

  close(): void {
    this.#closed = true;
    for (const { isolate, timer } of this.#idle.splice(0)) {
      clearTimeout(timer);
      isolate.dispose();
    }
  }

  #keep(isolate: Isolate): void {
    // The most recent is lent first, so the one whose time runs out is always the oldest.
    const timer = setTimeout(() => this.#idle.shift()?.isolate.dispose(), IDLE_MS).unref();
    this.#idle.push({ isolate, timer });
  }
}
