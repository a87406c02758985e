import type { Logger } from 'pino';
import type { JobDefinition, Jobs } from './jobs.js';
import type { Database, Store } from './store/store.js';

/** How long after its node has died a job runs again. */
const LEASE_MS = 15_000;
/** For the jobs that another process adds, or leaves behind. */
const POLL_MS = 1000;

interface Kind extends JobDefinition<never> {
  running: Map<string, Promise<void>>;
}

/** Jobs as rows of the store, run in this process. */
export function createStoredJobs(store: Store, logger: Logger): Jobs {
  const kinds = new Map<string, Kind>();
  const stopping = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  let polling = Promise.resolve();
  let pollIsQueued = false;
  let renewedAt = 0;

  const poll = (): void => {
    if (!timer || pollIsQueued) return;
    pollIsQueued = true;
    polling = polling.then(async () => {
      pollIsQueued = false;
      try {
        const db = await store.open();
        await renewLeases(db);
        for (const [name, kind] of kinds) await takeDue(db, name, kind);
      } catch (error) {
        logger.warn({ reason: String(error) }, 'jobs could not be read');
      }
    });
  };

  const renewLeases = async (db: Database): Promise<void> => {
    const ids = [...kinds.values()].flatMap(({ running }) => [...running.keys()]);
    if (ids.length === 0 || Math.abs(Date.now() - renewedAt) < LEASE_MS / 3) return;
    renewedAt = Date.now();
    await db
      .updateTable('jobs')
      .set({ due_at: renewedAt + LEASE_MS })
      .where('id', 'in', ids)
      .execute();
  };

  const takeDue = async (db: Database, name: string, kind: Kind): Promise<void> => {
    const room = kind.concurrency - kind.running.size;
    if (room <= 0) return;
    const due = db.selectFrom('jobs').selectAll().where('kind', '=', name).where('due_at', '<=', Date.now());
    for (const { id, payload, attempt, due_at } of await due.orderBy('due_at').limit(room).execute()) {
      if (stopping.signal.aborted || kind.running.has(id)) continue;
      const { numUpdatedRows: taken } = await db
        .updateTable('jobs')
        .set({ attempt: attempt + 1, due_at: Date.now() + LEASE_MS })
        .where((row) => row.and({ id, attempt, due_at }))
        .executeTakeFirst();
      if (taken) kind.running.set(id, run(db, kind, id, payload, attempt + 1));
    }
  };

  const run = async (db: Database, kind: Kind, id: string, payload: string, attempt: number): Promise<void> => {
    const { signal } = stopping;
    let again: { attempt: number; due_at: number } | undefined;
    try {
      await Promise.resolve();
      await kind.run(JSON.parse(payload) as never, { attempt, signal });
    } catch (error) {
      const waitMs = kind.retryMs[attempt - 1];
      if (signal.aborted) again = { attempt: attempt - 1, due_at: Date.now() };
      else if (waitMs !== undefined) again = { attempt, due_at: Date.now() + waitMs };
      if (!signal.aborted)
        logger.warn({ job: id, attempt, reason: String(error) }, again ? 'a job failed' : 'a job was given up');
    }
    kind.running.delete(id);
    const row = again
      ? db.updateTable('jobs').set(again).where('id', '=', id)
      : db.deleteFrom('jobs').where('id', '=', id);
    // Its lease then runs out, and it runs again.
    await row.execute().catch((error) => logger.warn({ job: id, reason: String(error) }, 'a job could not be updated'));
    poll();
  };

  return {
    define: (name, definition) => void kinds.set(name, { ...definition, running: new Map() }),
    async add(kind, id, payload, { delayMs = 0 } = {}) {
      const db = await store.open();
      const row = {
        id: `${kind} ${id}`,
        kind,
        payload: JSON.stringify(payload),
        attempt: 0,
        due_at: Date.now() + delayMs,
      };
      await db
        .insertInto('jobs')
        .values(row)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
      poll();
    },
    async start() {
      if (stopping.signal.aborted) return;
      timer = setInterval(poll, POLL_MS).unref();
      poll();
    },
    async close() {
      clearInterval(timer);
      timer = undefined;
      stopping.abort();
      await polling;
      await Promise.all([...kinds.values()].flatMap(({ running }) => [...running.values()]));
    },
  };
}
