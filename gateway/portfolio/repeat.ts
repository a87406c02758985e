import type { Logger } from 'pino';

export interface Repeater {
  start(): void;
  /** Brings the next run forward. Before `start` it does nothing. */
  wake(): void;
  /** Waits for a run that has begun. */
  close(): Promise<void>;
}

/** Wakes that come within this time share one run. */
const GATHER_MS = 10;

/** Runs `work` now and then, never twice at once. Of failures in a row, only the first is logged. */
export function repeat(
  what: string,
  everyMs: number,
  work: (signal: AbortSignal) => Promise<void>,
  logger: Logger,
): Repeater {
  const stopping = new AbortController();
  let interval: NodeJS.Timeout | undefined;
  let queued: NodeJS.Timeout | undefined;
  let running = Promise.resolve();
  let failing = false;

  const run = async (): Promise<void> => {
    queued = undefined;
    if (stopping.signal.aborted) return;
    try {
      await work(stopping.signal);
      failing = false;
    } catch (error) {
      if (!failing) logger.warn({ reason: String(error) }, `${what} failed`);
      failing = true;
    }
  };
  const wake = (): void => {
    if (interval) queued ??= setTimeout(() => (running = running.then(run)), GATHER_MS).unref();
  };

  return {
    wake,
    start() {
      if (stopping.signal.aborted) return;
      interval = setInterval(wake, everyMs).unref();
      wake();
    },
    async close() {
      stopping.abort();
      clearInterval(interval);
      clearTimeout(queued);
      await running;
    },
  };
}
