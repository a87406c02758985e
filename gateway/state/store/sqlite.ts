import { closeSync, existsSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import {
  CompiledQuery,
  type DatabaseConnection,
  Kysely,
  SqliteDialect,
  SqliteDriver,
  type SqliteStatement,
} from 'kysely';
import Sqlite from 'libsql';
import { LRUCache } from 'lru-cache';
import { StartError } from '../../start-error.js';
import { unavailable } from '../unavailable.js';
import { stepsAfter } from './migrations.js';
import { MIGRATIONS } from './schema/index.js';
import type { Database } from './store.js';

/** The errors that are no fault of the query's. */
const PASSING = /^SQLITE_(?:FULL|IOERR|BUSY|READONLY|CANTOPEN|NOMEM)/;

/** There is one connection. So within a transaction, a query on anything but the transaction would wait for ever. */
export function openSqlite(file: string): Database {
  const connection = open(file);
  // A statement holds memory outside the heap, which the collector is in no hurry to free.
  const statements = new LRUCache<string, SqliteStatement>({
    max: 500,
    memoMethod: (sql) => {
      const statement = connection.prepare(sql);
      return {
        reader: statement.columns().length > 0,
        all: (values) => guarded(() => statement.all(values)),
        run: (values) => guarded(() => statement.run(values)),
        iterate: (values) => statement.iterate(values),
      };
    },
  });
  const config = { database: { prepare: (sql: string) => statements.memo(sql), close: () => close(connection) } };
  return new Kysely({
    dialect: Object.assign(new SqliteDialect(config), { createDriver: () => new WritingDriver(config) }),
  });
}

function guarded<T>(query: () => T): T {
  try {
    return query();
  } catch (error) {
    throw PASSING.test(Object(error).code) ? unavailable('SQLite', error) : error;
  }
}

/** A transaction takes the write lock at once. One that took it midway would fail, not wait, if another process had it. */
class WritingDriver extends SqliteDriver {
  override async beginTransaction(connection: DatabaseConnection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw('begin immediate'));
  }

  /** On a full disk SQLite has rolled back already, and its complaint about that would hide the cause. */
  override async rollbackTransaction(connection: DatabaseConnection): Promise<void> {
    await super.rollbackTransaction(connection).catch((error) => {
      if (!/no transaction is active/.test(error.message)) throw error;
    });
  }
}

function open(file: string): Sqlite.Database {
  let db: Sqlite.Database | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true });
    if (!existsSync(file)) closeSync(openSync(file, 'a', 0o600));
    db = new Sqlite(file);
    db.exec('PRAGMA busy_timeout = 5000; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON');
    if (versionOf(db) !== MIGRATIONS.length) migrate(db);
    // Only now, since it writes to the file. A commit then waits for the disk once, and readers hold up no writer.
    unlessBusy(db, 'PRAGMA journal_mode = WAL');
    return db;
  } catch (error) {
    db?.close();
    throw new StartError(`The database ${file} cannot be used: ${(error as Error).message}`);
  }
}

/** Leaves everything in the main file, so that a copy of it alone is a backup. */
function close(db: Sqlite.Database): void {
  try {
    unlessBusy(db, 'PRAGMA busy_timeout = 200; PRAGMA wal_checkpoint(TRUNCATE)');
  } finally {
    db.close();
  }
}

/** For what another process that has the file open will do just as well. */
function unlessBusy(db: Sqlite.Database, sql: string): void {
  try {
    db.exec(sql);
  } catch (error) {
    if (!String(Object(error).code).startsWith('SQLITE_BUSY')) throw error;
  }
}

/** All steps or none. The version is read again under the write lock, in case two processes start at once. */
function migrate(db: Sqlite.Database): void {
  const steps = db.transaction(() => {
    for (const step of stepsAfter(versionOf(db))) db.exec(step);
    db.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
  });
  steps.immediate();
}

function versionOf(db: Sqlite.Database): number {
  return (db.prepare('PRAGMA user_version').get() as { user_version: number }).user_version;
}
