import type { ScriptId } from '../gateway/plan/script.js';
import { Semaphore } from '../gateway/state/semaphore.js';
import { type Blueprint, Isolate } from './isolate.js';
import { IsolatePool } from './isolate-pool.js';
import type { Gate, Probation } from './probation.js';
import type { BodyInput, Input, Result } from './protocol.js';

export interface ScriptedStage {
  id: number;
  /** As `defineStage` takes it. */
  spec: string;
  scripts: ScriptId[];
  /** Until this time its runs stay off the main thread, because one of them overran. */
  suspectUntil: number;
  probation: Probation;
}

export interface Job {
  stage: ScriptedStage;
  input: Input | BodyInput;
  bytes: number;
  timeoutMs: number;
}

interface Queued {
  job: Job;
  resolve(result: Result | Promise<Result>): void;
}

/** A larger message would hold up the event loop for longer than a thread switch costs. */
const MAIN_THREAD_BYTES = 128 * 1024;
const BATCH_SIZE = 64;
const BATCH_BYTES = 512 * 1024;
/**
 * An isolate that runs out of memory on the main thread can take the process with it. So there it gets
 * little time, from this to twice this, and more memory than it could fill in that time. The configured
 * limits judge the run alone.
 */
const MAIN_THREAD_MS = 50;
const MAIN_THREAD_MEMORY = 2 ** 30;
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
  readonly #sideGate: Gate = (job) => this.#sideTurns.run(job);
  #shared?: Promise<Isolate>;
  #queue: Queued[] = [];
  #closed = false;

  constructor(blueprint: Blueprint) {
    this.#blueprint = { ...blueprint, memoryBytes: Math.max(blueprint.memoryBytes, MAIN_THREAD_MEMORY) };
    this.#side = new IsolatePool(blueprint);
  }

  /** Rejects if the job runs out of time or memory. */
  run(job: Job): Promise<Result> {
    if (job.bytes > MAIN_THREAD_BYTES || job.stage.suspectUntil > Date.now()) return this.#runAlone(job);
    return new Promise((resolve) => {
      if (this.#queue.push({ job, resolve }) === 1) setImmediate(() => void this.#flush());
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#side.close();
    (await this.#shared?.catch(() => undefined))?.dispose();
  }

  async #flush(): Promise<void> {
    if (!this.#closed) this.#shared ??= Isolate.create(this.#blueprint, 'main');
    const isolate = await this.#shared?.catch(() => undefined);
    const queue = this.#queue;
    this.#queue = [];
    for (const batch of batchesOf(queue)) {
      const outputs = isolate?.alive
        ? runTogether(
            isolate,
            batch.map(({ job }) => job),
          )
        : undefined;
      for (const [index, { job, resolve }] of batch.entries()) resolve(outputs?.[index] ?? this.#runAlone(job));
    }
    if (!isolate?.alive) this.#shared = undefined;
  }

  async #runAlone({ stage, input, bytes, timeoutMs }: Job): Promise<Result> {
    try {
      return await stage.probation.run(this.#sideGate, timeoutMs, () =>
        this.#side.lend(async (isolate) => {
          isolate.needStage(stage);
          const before = isolate.cpuMs;
          const [result] = await isolate.call('runStages', [[stage.id], [input]], timeoutMs);
          const overran = bytes <= MAIN_THREAD_BYTES && isolate.cpuMs - before > MAIN_THREAD_MS / 2;
          if (overran) stage.suspectUntil = Date.now() + SUSPECT_MS;
          return result as Result;
        }),
      );
    } catch (error) {
      stage.suspectUntil = Date.now() + SUSPECT_MS;
      throw error;
    }
  }
}

function* batchesOf(queue: Queued[]): Generator<Queued[]> {
  let batch: Queued[] = [];
  let bytes = 0;
  for (const queued of queue) {
    const { job } = queued;
    if (batch.length === BATCH_SIZE || bytes + job.bytes > BATCH_BYTES) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    batch.push(queued);
    bytes += job.bytes;
  }
  if (batch.length > 0) yield batch;
}

/** Each deadline wakes a thread of isolated-vm's, even when its call is long over. Batches that share one wake it less. */
function untilSharedDeadline(): number {
  return Math.ceil(2 * MAIN_THREAD_MS - (performance.now() % MAIN_THREAD_MS));
}

function runTogether(isolate: Isolate, batch: Job[]): Result[] | undefined {
  try {
    for (const { stage } of batch) isolate.needStage(stage);
    const timeoutMs = Math.min(untilSharedDeadline(), ...batch.map(({ timeoutMs }) => timeoutMs));
    const stages = batch.map(({ stage }) => stage.id);
    return isolate.callSync('runStages', [stages, batch.map(({ input }) => input)], timeoutMs);
  } catch {
    isolate.dispose();
    return undefined;
  }
}
