import { setTimeout as sleep } from 'node:timers/promises';
import { asFailure, type Failure } from './failure.js';
import type { Session } from './session.js';

const MAX_WAITS = 7;
const LONGEST_WAIT_MS = 3_600_000;

/**
 * Waits as long as a 429 or a busy gateway asks, and longer each time in a row. Throws the failure if it is another
 * kind, or waiting seems no use. An interrupt cuts the wait short.
 */
export async function waitOut(failure: Failure, waits: number, { terminal, interrupts }: Session): Promise<void> {
  const asked = failure.retryAfterMs;
  if (asked === undefined) throw failure;
  if (waits >= MAX_WAITS) throw failure.with({}, `Gave up after waiting ${waits} times.`);
  const seconds = Math.ceil(Math.max(asked / 1000, 2 ** waits));
  if (asked > LONGEST_WAIT_MS) throw failure.with({ retry_after: seconds }, `Try again in ${seconds} seconds.`);
  if (interrupts.signal.aborted) return;
  terminal.tell([`${failure.code === 'busy' ? 'The gateway is busy' : 'Rate limited'}. Waiting ${seconds}s.`]);
  terminal.status('Waiting');
  await sleep(seconds * 1000, undefined, { signal: interrupts.signal }).catch(() => {});
}

/** For a request that changes nothing. */
export async function patiently<T>(session: Session, doing: string, request: () => Promise<T>): Promise<T> {
  for (let waits = 0; ; waits++) {
    session.terminal.status(doing);
    try {
      return await request();
    } catch (error) {
      await waitOut(asFailure(error), waits, session);
      if (session.interrupts.signal.aborted) throw error;
    }
  }
}
