import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import type { Logger } from 'pino';
import { StartError } from '../../start-error.js';
import { addressOf } from '../unavailable.js';
import { connectAlone, LOCK_CLASS } from './postgres-client.js';

const RETRY_MS = 1000;

/**
 * Nodes that have no Redis in common would each keep their own locks and limits. So a serving node holds a lock on
 * the database, shared if it has Redis and exclusive if not. Gives the function that lets go.
 */
export async function takeSeat(url: string, shared: boolean, logger: Logger): Promise<() => Promise<void>> {
  const leaving = new AbortController();
  let client: pg.Client | undefined;
  const refusal =
    `Another node serves the database ${addressOf(url)}, and the two have no Redis in common. ` +
    'Stop it, or give every node the same "redis".';

  /** Throws if Postgres does not answer. */
  const sit = async (): Promise<boolean> => {
    const own = await connectAlone(url);
    try {
      // A node that has just been killed takes a moment to let go.
      await own.query(
        `SET lock_timeout = ${RETRY_MS}; SELECT pg_advisory_lock${shared ? '_shared' : ''}(${LOCK_CLASS}, 2)`,
      );
      leaving.signal.throwIfAborted();
    } catch (error) {
      await own.end();
      if (Object(error).code === '55P03') return false;
      throw error;
    }
    client = own.once('end', () => void sitAgain());
    return true;
  };

  const sitAgain = async (): Promise<void> => {
    client = undefined;
    while (!client && (await sleep(RETRY_MS, true, leaving).catch(() => false))) {
      if ((await sit().catch(() => undefined)) === false) logger.error(refusal);
    }
  };

  if (!(await sit())) throw new StartError(refusal);
  return async () => {
    leaving.abort();
    await Promise.race([client?.end(), sleep(RETRY_MS, undefined, { ref: false })]);
  };
}
