import type { SealedColumn } from './sealed-column.js';

export const USERS = `
  CREATE TABLE users (
    id TEXT PRIMARY KEY,
    email TEXT NOT NULL UNIQUE,
    password TEXT NOT NULL,
    admin INTEGER NOT NULL,
    secret TEXT NOT NULL,
    created_at BIGINT NOT NULL
  );
  CREATE TABLE user_changes (
    revision BIGINT NOT NULL
  );
  INSERT INTO user_changes (revision) VALUES (0);
  CREATE TABLE sessions (
    id TEXT PRIMARY KEY,
    tenant TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    hash TEXT NOT NULL UNIQUE,
    expires_at BIGINT NOT NULL
  );
  CREATE INDEX sessions_by_tenant ON sessions (tenant);
  CREATE TABLE user_keys (
    id TEXT PRIMARY KEY,
    tenant TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    made_by TEXT REFERENCES user_keys (id) ON DELETE CASCADE,
    hash TEXT NOT NULL UNIQUE,
    prefix TEXT NOT NULL,
    name TEXT NOT NULL,
    granted TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    expires_at BIGINT,
    used_at BIGINT
  );
  CREATE INDEX user_keys_by_tenant ON user_keys (tenant);
  CREATE INDEX user_keys_by_maker ON user_keys (made_by);
  CREATE TABLE setup_tokens (
    hash TEXT PRIMARY KEY,
    expires_at BIGINT NOT NULL
  );
  CREATE TABLE password_attempts (
    subject TEXT PRIMARY KEY,
    email TEXT,
    attempts INTEGER NOT NULL,
    expires_at BIGINT NOT NULL
  );
  CREATE INDEX password_attempts_by_email ON password_attempts (email);
  CREATE INDEX password_attempts_by_expiry ON password_attempts (expires_at);`;

export const USERS_SEALED: SealedColumn[] = [{ table: 'users', column: 'secret', id: 'id' }];

export interface UserTables {
  users: {
    id: string;
    /** Lower case. */
    email: string;
    /** The hash, with its salt and parameters. */
    password: string;
    admin: number;
    /** Sealed by the vault. The stored answers of this user's idempotency keys are encrypted under it. */
    secret: string;
    created_at: number;
  };
  /** One row. Each change of who is a user or an admin updates it first, so that those take turns on any database. */
  user_changes: { revision: number };
  sessions: {
    id: string;
    tenant: string;
    /** SHA-256 of the cookie. */
    hash: string;
    expires_at: number;
  };
  user_keys: {
    id: string;
    tenant: string;
    /** The key that made it, and that it goes with. */
    made_by: string | null;
    /** SHA-256 of the key. */
    hash: string;
    prefix: string;
    name: string;
    /** A `Grant`. */
    granted: string;
    created_at: number;
    expires_at: number | null;
    used_at: number | null;
  };
  setup_tokens: { hash: string; expires_at: number };
  password_attempts: {
    /** SHA-256 of what is counted: an email, an address, or the two. */
    subject: string;
    /** SHA-256 of the email, if one is part of it. */
    email: string | null;
    attempts: number;
    expires_at: number;
  };
}
