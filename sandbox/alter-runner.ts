import type { ScriptId } from '../gateway/plan/script.js';
import { Semaphore } from '../gateway/state/semaphore.js';
import { type Blueprint, Isolate } from './isolate.js';
import { IsolatePool } from './isolate-pool.js';
import type { Input, Output } from './protocol.js';

export interface ScriptedStage {
  id: number;
  /** A `StageSpec`, as JSON. */
  spec: string;
  scripts: ScriptId[];
  /** Until this time its runs stay off the main thread, because one of them overran. */
  suspectUntil: number;
}

export interface Job {
  stage: ScriptedStage;
  input: Input;
  bytes: number;
  timeoutMs: number;
}

type Queued = Job & { resolve(output: Output | Promise<Output>): void };

/** A larger message would hold up the event loop for longer than a thread switch costs. */
const MAIN_THREAD_BYTES = 128 * 1024;
const BATCH_SIZE = 64;
const SIDE_ISOLATES = 4;
const SUSPECT_MS = 30_000;

/**
 * Runs stages that have `alter` scripts. Each call into an isolate has a fixed cost, so the jobs of one
 * event-loop turn go in as one. If that batch overruns, each member runs again alone, off the main thread,
 * and only the guilty one fails. An `alter` is pure, so running it twice is harmless.
 */
export class AlterRunner {
  readonly #blueprint: Blueprint;
  readonly #side: IsolatePool;
  readonly #sideTurns = new Semaphore(SIDE_ISOLATES);
  #shared?: Promise<Isolate>;
  #queue: Queued[] = [];

  constructor(blueprint: Blueprint) {
    this.#blueprint = blueprint;
    this.#side = new IsolatePool(blueprint);
  }

  /** Rejects if the job runs out of time or memory. */
  run(job: Job): Promise<Output> {
    if (job.bytes > MAIN_THREAD_BYTES || job.stage.suspectUntil > Date.now()) return this.#runAlone(job);
    return new Promise((resolve) => {
      if (this.#queue.push({ ...job, resolve }) === 1) setImmediate(() => void this.#flush());
    });
  }

  async close(): Promise<void> {
    this.#side.close();
    (await this.#shared?.catch(() => undefined))?.dispose();
  }

  async #flush(): Promise<void> {
    this.#shared ??= Isolate.create(this.#blueprint, 'main');
    const isolate = await this.#shared.catch(() => undefined);
    const queue = this.#queue;
    this.#queue = [];
    for (let start = 0; start < queue.length; start += BATCH_SIZE) {
      const batch = queue.slice(start, start + BATCH_SIZE);
      const outputs = isolate?.alive ? runTogether(isolate, batch) : undefined;
      for (const [index, job] of batch.entries()) job.resolve(outputs?.[index] ?? this.#runAlone(job));
    }
    if (!isolate?.alive) this.#shared = undefined;
  }

  async #runAlone({ stage, input, timeoutMs }: Job): Promise<Output> {
    try {
      return await this.#sideTurns.run(() =>
        this.#side.lend(async (isolate) => {
          isolate.needStage(stage);
          const [output] = await isolate.call('runStages', [[[stage.id, input]]], timeoutMs);
          return output as Output;
        }),
      );
    } catch (error) {
      stage.suspectUntil = Date.now() + SUSPECT_MS;
      throw error;
    }
  }
}

function runTogether(isolate: Isolate, batch: Job[]): Output[] | undefined {
  try {
    for (const { stage } of batch) isolate.needStage(stage);
    const jobs = batch.map(({ stage, input }): [number, Input] => [stage.id, input]);
    return isolate.callSync('runStages', [jobs], Math.min(...batch.map(({ timeoutMs }) => timeoutMs)));
  } catch {
    isolate.dispose();
    return undefined;
  }
}
