import { Queue, Worker } from 'bullmq';
import type { Logger } from 'pino';
import type { RedisConfig } from '../../config/config.js';
import type { JobRows, Turn } from '../job-rows.js';
import type { JobDefinition, Jobs } from '../jobs.js';
import { reasonOf } from '../unavailable.js';
import { type Connection, hashOf, RECONNECT } from './connection.js';

const SWEEP_MS = 1000;
const SWEEP_ROWS = 200;
/** BullMQ holds a ticket that a stopped node had drawn for up to a minute. So an overdue turn gets a new one this often. */
const SWEEPS_A_TICKET = 5;

/**
 * BullMQ times each turn of a job and gives it to one node that has room. The job itself stays in the store, so Redis
 * holds no payload and can lose nothing: a turn that is overdue, since Redis was away or a node died, is queued again.
 */
export function createRedisJobs(redis: Connection, { url, prefix }: RedisConfig, rows: JobRows, logger: Logger): Jobs {
  const kinds = new Map<string, JobDefinition<never>>();
  const queues = new Map<string, Queue<Turn>>();
  const workers: Worker<Turn>[] = [];
  const options = { prefix: `${prefix}:jobs` };
  let timer: NodeJS.Timeout | undefined;
  let sweeps = 0;
  let sweeping: Promise<void> | undefined;

  const nameOf = (kind: string): string => encodeURIComponent(kind);
  const queueOf = (kind: string): Queue<Turn> => {
    let queue = queues.get(kind);
    if (!queue) {
      queue = new Queue<Turn>(nameOf(kind), {
        ...options,
        connection: redis.commands,
        skipVersionCheck: true,
        defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
        streams: { events: { maxLen: 10 } },
      });
      // The connection tells of its own outages.
      queue.on('error', () => {});
      queues.set(kind, queue);
    }
    return queue;
  };

  /** Never rejects, since the sweep makes up for a failure. */
  const enqueue = async (kind: string, turns: Turn[], issue = 0): Promise<void> => {
    if (redis.commands.status !== 'ready' || turns.length === 0) return;
    const tickets = turns.map(({ id, attempt, due_at }) => {
      const delay = Math.max(0, due_at - Date.now());
      return {
        name: kind,
        data: { id, attempt, due_at },
        opts: { delay, jobId: hashOf(id, attempt, due_at, delay > 0, issue) },
      };
    });
    await queueOf(kind)
      .addBulk(tickets)
      .catch((error) => logger.warn({ kind, reason: reasonOf(error) }, 'a job could not be queued yet'));
  };

  const sweep = async (): Promise<void> => {
    const issue = Math.floor(++sweeps / SWEEPS_A_TICKET);
    try {
      for (const [kind, { concurrency }] of kinds) {
        if (rows.running(kind) < concurrency) await enqueue(kind, await rows.due(kind, SWEEP_ROWS), issue);
      }
    } catch (error) {
      logger.warn({ reason: reasonOf(error) }, 'jobs could not be read');
    }
    sweeping = undefined;
  };

  const work = (kind: string, definition: JobDefinition<never>): Worker<Turn> => {
    const run = async ({ data }: { data: Turn }): Promise<void> => {
      const next = await rows.run(kind, definition, data);
      if (next) await enqueue(kind, [next]);
    };
    const { concurrency } = definition;
    const worker = new Worker<Turn>(nameOf(kind), run, {
      ...options,
      connection: { url, ...RECONNECT },
      concurrency,
      runRetryDelay: SWEEP_MS,
    });
    return worker.on('error', (error) => logger.debug({ kind, reason: reasonOf(error) }, 'a queue failed'));
  };

  return {
    define(kind, definition) {
      kinds.set(kind, definition);
      if (timer) workers.push(work(kind, definition));
    },
    async add(kind, id, payload, { delayMs = 0 } = {}) {
      const turn = await rows.add(kind, id, payload, delayMs);
      if (turn) await enqueue(kind, [turn]);
    },
    async start() {
      if (rows.stopping || timer) return;
      timer = setInterval(() => {
        sweeping ??= sweep();
      }, SWEEP_MS).unref();
      for (const [kind, definition] of kinds) workers.push(work(kind, definition));
    },
    async close() {
      clearInterval(timer);
      await Promise.all([rows.close(), sweeping, ...workers.map((worker) => worker.pause(true))]);
      // Lets the turns that have just ended be struck off.
      await new Promise(setImmediate);
      await Promise.all(workers.map((worker) => worker.close(true)));
    },
  };
}
