import type { Logger } from 'pino';
import type { JobRows } from './job-rows.js';
import type { JobDefinition, Jobs } from './jobs.js';
import { reasonOf } from './unavailable.js';

/** For the jobs that come due, and those that another process adds or leaves behind. */
const POLL_MS = 1000;

/** Runs the store's jobs in this process. */
export function createStoredJobs(rows: JobRows, logger: Logger): Jobs {
  const kinds = new Map<string, JobDefinition<never>>();
  let timer: NodeJS.Timeout | undefined;
  let polling = Promise.resolve();
  const queued = new Set<string>();

  const takeDue = async (kind: string): Promise<void> => {
    // SQLite answers at once, so a long queue would otherwise keep requests from being served.
    await new Promise(setImmediate);
    queued.delete(kind);
    const definition = kinds.get(kind);
    const room = (definition?.concurrency ?? 0) - rows.running(kind);
    if (!timer || !definition || room <= 0) return;
    for (const turn of await rows.due(kind, room)) {
      void rows.run(kind, definition, turn).then((next) => pollAt(kind, next?.due_at ?? 0));
    }
  };

  const poll = (kind: string): void => {
    if (!timer || queued.has(kind)) return;
    queued.add(kind);
    polling = polling
      .then(() => takeDue(kind))
      .catch((error) => logger.warn({ reason: reasonOf(error) }, 'jobs could not be read'));
  };

  const pollAt = (kind: string, dueAt: number): void => {
    poll(kind);
    const waitMs = dueAt - Date.now();
    if (waitMs > 0 && waitMs < POLL_MS) setTimeout(poll, waitMs + 1, kind).unref();
  };

  const pollAll = (): void => {
    for (const kind of kinds.keys()) poll(kind);
  };

  return {
    define: (kind, definition) => void kinds.set(kind, definition),
    async add(kind, id, payload, { delayMs = 0 } = {}) {
      const turn = await rows.add(kind, id, payload, delayMs);
      if (turn) pollAt(kind, turn.due_at);
    },
    async start() {
      if (rows.stopping || timer) return;
      timer = setInterval(pollAll, POLL_MS).unref();
      pollAll();
    },
    async close() {
      clearInterval(timer);
      timer = undefined;
      await Promise.all([rows.close(), polling]);
    },
  };
}
