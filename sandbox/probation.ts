import { setTimeout as sleep } from 'node:timers/promises';
import { Semaphore } from '../gateway/state/semaphore.js';
import { Overrun } from './isolate.js';

/** Starts a job once there is a place for it among those of all scripts. */
export type Gate = <T>(job: () => Promise<T>) => Promise<T>;

const STRIKES = 3;
/** As a multiple of the time that the run was allowed, so a script gets at most a fifth of one core. */
const REST = 4;

/**
 * Keeps a script that overruns every time from taking the processor, and the places, from the others. After a few
 * overruns in a row it runs once at a time, with a rest after each further one. One run that ends in time lifts that.
 */
export class Probation {
  readonly #lane = new Semaphore(1);
  readonly #patience: { ms: number; error(): Error };
  #strikes = 0;
  #restUntil = 0;

  constructor(longestWaitMs: number) {
    this.#patience = { ms: longestWaitMs, error: () => new Error('Not run, because its other runs keep overrunning') };
  }

  async run<T>(gate: Gate, budgetMs: number, job: () => Promise<T>): Promise<T> {
    const judged = (): Promise<T> => this.#judge(job, budgetMs);
    if (!this.#inForce) {
      // It may have come into force during the wait at the gate.
      const ran = await gate(async () => (this.#inForce ? undefined : { result: await judged() }));
      if (ran) return ran.result;
    }
    return this.#lane.run(async () => {
      if (this.#inForce) await sleep(Math.max(0, this.#restUntil - performance.now()), undefined, { ref: false });
      return gate(judged);
    }, this.#patience);
  }

  get #inForce(): boolean {
    return this.#strikes >= STRIKES;
  }

  async #judge<T>(job: () => Promise<T>, budgetMs: number): Promise<T> {
    try {
      const result = await job();
      this.#strikes = 0;
      return result;
    } catch (error) {
      if (error instanceof Overrun) {
        this.#strikes++;
        this.#restUntil = performance.now() + REST * budgetMs;
      }
      throw error;
    }
  }
}
