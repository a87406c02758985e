/** Lets a fixed number of jobs run at once, and the rest in order of arrival. */
export class Semaphore {
  readonly #size: number;
  readonly #waiting = new Set<() => void>();
  #running = 0;

  constructor(size: number) {
    this.#size = size;
  }

  get idle(): boolean {
    return this.#running === 0;
  }

  /** A job that has not started within `patience.ms` never runs, and fails with `patience.error()`. */
  async run<T>(job: () => Promise<T>, patience?: { ms: number; error(): Error }): Promise<T> {
    if (this.#running < this.#size) this.#running++;
    else await this.#turn(patience);
    try {
      return await job();
    } finally {
      const [next] = this.#waiting;
      if (next) next();
      else this.#running--;
    }
  }

  #turn(patience?: { ms: number; error(): Error }): Promise<void> {
    return new Promise((resolve, reject) => {
      const start = (): void => {
        this.#waiting.delete(start);
        clearTimeout(timer);
        resolve();
      };
      const timer =
        patience &&
        setTimeout(() => {
          this.#waiting.delete(start);
          reject(patience.error());
        }, patience.ms);
      this.#waiting.add(start);
    });
  }
}
