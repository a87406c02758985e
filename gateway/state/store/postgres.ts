import { Kysely, PostgresDialect, type PostgresPool, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { Problem } from '../../problems.js';
import { StartError } from '../../start-error.js';
import { addressOf, reasonOf, unavailable } from '../unavailable.js';
import { stepsAfter } from './migrations.js';
import { connectAlone, connectionTo, LOCK_CLASS } from './postgres-client.js';
import type { Database } from './store.js';

const CONNECTIONS = 10;
const STATEMENT_MS = 10_000;
/** A node that hangs in mid-transaction must not keep its rows from the others. */
const IDLE_TRANSACTION_MS = 30_000;

/** The classes of SQLSTATE that are no fault of the query's: connection, deadlock, resources, shutdown, I/O, a standby. */
const PASSING = /^(?:08|40|53|57|58|25006|25P03)/;
const NUL_IN_TEXT = '22021';

export async function openPostgres(url: string): Promise<Database> {
  await migrate(url).catch((error) => {
    throw new StartError(`The database ${addressOf(url)} cannot be used: ${reasonOf(error)}`);
  });
  return new Kysely({ dialect: new PostgresDialect({ pool: createPool(url) }) });
}

/** All steps or none, under a lock, in case several nodes start at once. */
async function migrate(url: string): Promise<void> {
  const client = await connectAlone(url);
  try {
    const { rows: settings } = await client.query('SHOW server_encoding');
    if (settings[0].server_encoding !== 'UTF8') throw new Error('its encoding is not UTF8.');
    await client.query(`BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${LOCK_CLASS}, 1)`);
    const version = await versionOf(client);
    const steps = stepsAfter(version ?? 0);
    if (version === undefined) {
      await client.query(
        'CREATE TABLE schema_version (version INTEGER NOT NULL); INSERT INTO schema_version VALUES (0)',
      );
    }
    for (const step of steps) await client.query(step);
    if (steps.length > 0) await client.query('UPDATE schema_version SET version = version + $1', [steps.length]);
    await client.query('COMMIT');
  } finally {
    await client.end();
  }
}

async function versionOf(client: pg.Client): Promise<number | undefined> {
  const { rowCount: found } = await client.query(
    "SELECT 1 FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'schema_version'",
  );
  return found ? (await client.query('SELECT version FROM schema_version')).rows[0].version : undefined;
}

function createPool(url: string): PostgresPool {
  const types = new pg.TypeOverrides();
  // Times, counts and sums, which SQLite gives as numbers too.
  for (const type of [pg.types.builtins.INT8, pg.types.builtins.NUMERIC]) types.setTypeParser(type, Number);
  const pool = new pg.Pool({
    ...connectionTo(url),
    types,
    max: CONNECTIONS,
    statement_timeout: STATEMENT_MS,
    // For a server that is too far gone to say that the time is up.
    query_timeout: STATEMENT_MS + 1000,
    idle_in_transaction_session_timeout: IDLE_TRANSACTION_MS,
  });
  // The pool drops a connection that fails, and a query on it is rejected.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));

  return {
    connect: () => pool.connect().then(guarded, (error) => Promise.reject(unavailable('Postgres', error))),
    end: () => pool.end(),
  };
}

/** Tells an outage for what it is. A connection that has failed may be in any state, so it is not used again. */
function guarded(client: pg.PoolClient): PostgresPoolClient {
  let lost: Problem | undefined;
  const query = async (sql: string, values: unknown[]): Promise<pg.QueryResult> => {
    if (lost) throw lost;
    try {
      return await client.query(sql, values);
    } catch (error) {
      const state = error instanceof pg.DatabaseError ? error.code : undefined;
      if (state === NUL_IN_TEXT) throw new Problem('invalid-parameter', 'A value holds a NUL character.');
      if (state !== undefined && !PASSING.test(state)) throw error;
      lost = unavailable('Postgres', error);
      throw lost;
    }
  };
  return { query: query as unknown as PostgresPoolClient['query'], release: () => client.release(lost) };
}
