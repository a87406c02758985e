import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { until } from './until.js';

export const CALLERS = 4;
const MOST_REQUESTS = 500_000;
let sent = 0;

/**
 * Keeps a few callers busy until `stop`. `ask(id, caller)` makes one request, and throws if its answer is wrong.
 * Every id is used once, so an answer that goes to the wrong caller is a wrong one. A pause between a caller's
 * requests leaves the core to what the test is waiting for.
 */
export function steadyLoad(ask, pauseMs = 0) {
  const wrong = [];
  let right = 0;
  let stopped = false;
  const callers = Array.from({ length: CALLERS }, async (_, caller) => {
    while (!stopped && wrong.length === 0 && sent < MOST_REQUESTS) {
      await ask(`load${sent++}`, caller).then(
        () => right++,
        (error) => wrong.push(error.message),
      );
      if (pauseMs > 0) await sleep(pauseMs);
    }
  });

  const reaches = async (condition) => {
    await until(() => condition() || wrong.length > 0);
    expect(wrong).toEqual([]);
  };
  return {
    reaches,
    /** Waits for some more answers, which shows that the load has not stalled. */
    flowing() {
      const enough = right + 5 * CALLERS;
      return reaches(() => right >= enough);
    },
    async stop() {
      stopped = true;
      await Promise.all(callers);
      expect(wrong).toEqual([]);
    },
  };
}
