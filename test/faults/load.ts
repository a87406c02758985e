import { expect } from 'vitest';
import { send } from '../support/client.js';
import { until } from '../support/setup.js';

const CALLERS = 4;
const MOST_REQUESTS = 500_000;
let sent = 0;

/**
 * Keeps a few callers busy until `stop`. `ask(id)` makes one request, and throws if its answer is wrong.
 * Every id is used once, so an answer that goes to the wrong caller is a wrong one.
 */
export function steadyLoad(ask) {
  const wrong = [];
  let right = 0;
  let stopped = false;
  const callers = Array.from({ length: CALLERS }, async () => {
    while (!stopped && wrong.length === 0 && sent < MOST_REQUESTS) {
      await ask(`load${sent++}`).then(
        () => right++,
        (error) => wrong.push(error.message),
      );
    }
  });

  /** Waits for some more answers, which shows that the load has not stalled. */
  const flowing = async () => {
    const enough = right + 5 * CALLERS;
    await until(() => right >= enough || wrong.length > 0);
    expect(wrong).toEqual([]);
  };
  const stop = async () => {
    stopped = true;
    await Promise.all(callers);
    expect(wrong).toEqual([]);
  };
  return { flowing, stop };
}

/** Runs `fault` with the load flowing before and after it. */
export async function underLoad(ask, fault) {
  const load = steadyLoad(ask);
  try {
    await load.flowing();
    await fault();
    await load.flowing();
  } finally {
    await load.stop();
  }
}

/** A request to one of the healthy routes of shop.ts, by turns a read, a write and a flow. */
export async function askHealthy(origin, id) {
  const [method, route] = [
    ['GET', 'items'],
    ['POST', 'items'],
    ['GET', 'flow'],
  ][Number(id.replace(/\D/g, '')) % 3];
  const { status, body } = await send(origin, method, `/${route}/${id}`, method === 'POST' ? { json: { id } } : {});
  expect({ status, body }).toEqual({ status: 200, body: { id, label: `item ${id}` } });
}
