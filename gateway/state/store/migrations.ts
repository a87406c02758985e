/**
 * The schema, step by step. A database's `user_version` is the number of steps that it has taken, so a
 * released step is never changed or removed: add another.
 */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE idempotency_keys (
     id TEXT PRIMARY KEY,
     fingerprint TEXT NOT NULL,
     expires_at INTEGER NOT NULL,
     status INTEGER,
     answer TEXT
   );
   CREATE INDEX idempotency_keys_by_expiry ON idempotency_keys (expires_at);`,
];
