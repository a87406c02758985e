import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for a condition, however slow the machine is. One that throws is not true yet. */
export async function until(condition, timeoutMs = 45_000) {
  const deadline = performance.now() + timeoutMs;
  for (;;) {
    let cause;
    try {
      if (await condition()) return;
    } catch (error) {
      cause = error;
    }
    if (performance.now() > deadline) throw new Error(`Still not true after ${timeoutMs} ms: ${condition}`, { cause });
    await sleep(5);
  }
}
