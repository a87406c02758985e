import { closeSync, existsSync, mkdirSync, openSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type Libsql from 'libsql';
import { StartError } from '../../start-error.js';
import { MIGRATIONS } from './migrations.js';
import type { Store } from './store.js';

type Database = Libsql.Database;

/** A file that exists is opened now, so that a bad one stops the start. A new one is made when first needed. */
export function openSqliteStore(file: string): Store {
  let opened = existsSync(file) ? open(file) : undefined;
  const database = (): Database => (opened ??= open(file));

  return {
    idempotency: {
      async claim(id, fingerprint, expiresAt) {
        const db = database();
        return inTransaction(db, () => {
          db.prepare('DELETE FROM idempotency_keys WHERE expires_at <= ?').run([Date.now()]);
          const row = db.prepare('SELECT fingerprint, status, answer FROM idempotency_keys WHERE id = ?').get([id]) as
            | { fingerprint: string; status: number | null; answer: string | null }
            | undefined;
          if (row)
            return { fingerprint: row.fingerprint, status: row.status ?? undefined, answer: row.answer ?? undefined };
          db.prepare('INSERT INTO idempotency_keys (id, fingerprint, expires_at) VALUES (?, ?, ?)').run([
            id,
            fingerprint,
            expiresAt,
          ]);
          return undefined;
        });
      },
      async finish(id, status, answer) {
        database().prepare('UPDATE idempotency_keys SET status = ?, answer = ? WHERE id = ?').run([status, answer, id]);
      },
      async release(id) {
        database().prepare('DELETE FROM idempotency_keys WHERE id = ?').run([id]);
      },
    },
    async close() {
      opened?.close();
    },
  };
}

function open(file: string): Database {
  let db: Database | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true });
    if (!existsSync(file)) closeSync(openSync(file, 'a', 0o600));
    const Sqlite: typeof Libsql = createRequire(import.meta.url)('libsql');
    db = new Sqlite(file);
    db.exec('PRAGMA busy_timeout = 5000; PRAGMA synchronous = FULL');
    if (versionOf(db) !== MIGRATIONS.length) migrate(db);
    return db;
  } catch (error) {
    db?.close();
    throw new StartError(`The database ${file} cannot be used: ${(error as Error).message}`);
  }
}

/** All steps or none. The version is read again under the write lock, in case two processes start at once. */
function migrate(db: Database): void {
  inTransaction(db, () => {
    const version = versionOf(db);
    if (version > MIGRATIONS.length) {
      throw new Error('it was written by a newer release of raml-bridge, and was left untouched. Upgrade to use it.');
    }
    for (const step of MIGRATIONS.slice(version)) db.exec(step);
    db.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
  });
}

function versionOf(db: Database): number {
  return (db.prepare('PRAGMA user_version').get() as { user_version: number }).user_version;
}

function inTransaction<T>(db: Database, work: () => T): T {
  return db.transaction(work).immediate();
}
