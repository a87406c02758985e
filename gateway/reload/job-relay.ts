import type { JobDefinition, Jobs } from '../state/jobs.js';

export type JobKinds = Map<string, JobDefinition<never>>;

/** Gives each job, as it starts, to the edition that serves. */
export class JobRelay {
  readonly #jobs: Jobs;
  readonly #defined = new Set<string>();
  readonly #running = new Set<Promise<void>>();
  #kinds: JobKinds = new Map();

  constructor(jobs: Jobs) {
    this.#jobs = jobs;
  }

  /** Resolves when the jobs that run now have ended. */
  async handOver(kinds: JobKinds): Promise<void> {
    this.#kinds = kinds;
    for (const [kind, { concurrency, retryMs }] of kinds) {
      if (!this.#defined.has(kind)) this.#jobs.define(kind, { concurrency, retryMs, run: this.#runnerOf(kind) });
      this.#defined.add(kind);
    }
    await Promise.allSettled(this.#running);
  }

  #runnerOf(kind: string): JobDefinition<never>['run'] {
    return async (payload, context) => {
      const run = this.#kinds.get(kind)?.run(payload, context);
      if (!run) throw new Error(`no job of the kind "${kind}" is defined any more`);
      this.#running.add(run);
      await run.finally(() => this.#running.delete(run));
    };
  }
}
