import type { Logger } from 'pino';
import type { JobDefinition } from './jobs.js';
import type { Store } from './store/store.js';
import { reasonOf } from './unavailable.js';

/** One coming run of a job. Only one node can take it, and only while the job's row still reads like this. */
export interface Turn {
  id: string;
  attempt: number;
  due_at: number;
}

interface Run {
  kind: string;
  abort: AbortController;
  ended: Promise<unknown>;
}

/** A job that has taken its node down this many times more than it may fail is dropped. */
const SPARE_ATTEMPTS = 5;

/** Jobs as rows of the store, and the running of one. When, and on which node, is for a `Jobs` to say. */
export class JobRows {
  readonly #store: Store;
  readonly #logger: Logger;
  /** How long after its node has died a job runs again. */
  readonly #leaseMs: number;
  readonly #runs = new Map<string, Run>();
  #stopping = false;

  constructor(store: Store, logger: Logger, leaseMs: number) {
    this.#store = store;
    this.#logger = logger;
    this.#leaseMs = leaseMs;
  }

  get stopping(): boolean {
    return this.#stopping;
  }

  /** How many of a kind run on this node. */
  running(kind: string): number {
    return [...this.#runs.values()].filter((run) => run.kind === kind).length;
  }

  /** Gives its first turn, or nothing if the job is there already. */
  async add(kind: string, id: string, payload: unknown, delayMs: number): Promise<Turn | undefined> {
    const db = await this.#store.open();
    const turn = { id: `${kind} ${id}`, attempt: 0, due_at: Math.ceil(Date.now() + delayMs) };
    const { numInsertedOrUpdatedRows: added } = await db
      .insertInto('jobs')
      .values({ ...turn, kind, payload: JSON.stringify(payload) ?? 'null' })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirst();
    return added ? turn : undefined;
  }

  /** The longest overdue first. */
  async due(kind: string, most: number): Promise<Turn[]> {
    const db = await this.#store.open();
    const turns = await db
      .selectFrom('jobs')
      .select(['id', 'attempt', 'due_at'])
      .where('kind', '=', kind)
      .where('due_at', '<=', Date.now())
      .orderBy('due_at')
      .limit(most + this.running(kind))
      .execute();
    return turns.filter(({ id }) => !this.#runs.has(id)).slice(0, most);
  }

  /** Runs the turn unless another node has taken it, and gives the job's next one if it has one. Never rejects. */
  async run(kind: string, definition: JobDefinition<never>, turn: Turn): Promise<Turn | undefined> {
    const { id } = turn;
    if (this.#stopping || this.#runs.has(id)) return undefined;
    const abort = new AbortController();
    const ended = this.#attempt(definition, turn, abort)
      // Its lease then runs out, and it runs again.
      .catch((error) => void this.#logger.warn({ job: id, reason: reasonOf(error) }, 'a job could not be updated'))
      .finally(() => this.#runs.delete(id));
    this.#runs.set(id, { kind, abort, ended });
    return ended;
  }

  async close(): Promise<void> {
    this.#stopping = true;
    const runs = [...this.#runs.values()];
    for (const { abort } of runs) abort.abort();
    await Promise.all(runs.map(({ ended }) => ended));
  }

  async #attempt(definition: JobDefinition<never>, turn: Turn, abort: AbortController): Promise<Turn | undefined> {
    const db = await this.#store.open();
    const { id } = turn;
    const attempt = turn.attempt + 1;
    const lease = () => ({ attempt, due_at: Date.now() + this.#leaseMs });
    const taken = await db
      .updateTable('jobs')
      .set(lease())
      .where((row) => row.and({ id, attempt: turn.attempt, due_at: turn.due_at }))
      .returning('payload')
      .executeTakeFirst();
    if (!taken) return undefined;

    // Once another node has taken the job over, its attempt is a later one, and this node's updates find no row.
    const update = db.updateTable('jobs').where('id', '=', id).where('attempt', '=', attempt);
    let renewing: Promise<unknown> | undefined;
    const renew = async (): Promise<void> => {
      const result = await update
        .set(lease())
        .executeTakeFirst()
        .catch(() => undefined);
      if (result && !result.numUpdatedRows) abort.abort();
      renewing = undefined;
    };
    const timer = setInterval(() => {
      renewing ??= renew();
    }, this.#leaseMs / 3).unref();

    const next = await this.#perform(definition, id, taken.payload, attempt, abort.signal);
    clearInterval(timer);
    await renewing;
    if (next) await update.set(next).execute();
    else await db.deleteFrom('jobs').where('id', '=', id).where('attempt', '=', attempt).execute();
    return next && { id, ...next };
  }

  async #perform(
    definition: JobDefinition<never>,
    job: string,
    payload: string,
    attempt: number,
    signal: AbortSignal,
  ): Promise<Omit<Turn, 'id'> | undefined> {
    try {
      signal.throwIfAborted();
      if (attempt > definition.retryMs.length + 1 + SPARE_ATTEMPTS) throw new Error('its nodes keep dying');
      await definition.run(JSON.parse(payload) as never, { attempt, signal });
      return undefined;
    } catch (error) {
      if (signal.aborted) return { attempt: attempt - 1, due_at: Date.now() };
      // The gateway's own outage is no fault of the job's.
      const outage = Object(error).code === 'store-unavailable';
      const waitMs = outage ? this.#leaseMs / 3 : definition.retryMs[attempt - 1];
      this.#logger.warn(
        { job, attempt, reason: String(error) },
        waitMs === undefined ? 'a job was given up' : 'a job failed',
      );
      if (waitMs === undefined) return undefined;
      return { attempt: outage ? attempt - 1 : attempt, due_at: Math.ceil(Date.now() + waitMs) };
    }
  }
}
