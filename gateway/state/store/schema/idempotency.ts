export const IDEMPOTENCY = `
  CREATE TABLE idempotency_keys (
    id TEXT PRIMARY KEY,
    fingerprint TEXT NOT NULL,
    expires_at BIGINT NOT NULL,
    status INTEGER,
    answer TEXT
  );
  CREATE INDEX idempotency_keys_by_expiry ON idempotency_keys (expires_at);`;

export interface IdempotencyTables {
  idempotency_keys: {
    id: string;
    fingerprint: string;
    expires_at: number;
    status: number | null;
    answer: string | null;
  };
}
