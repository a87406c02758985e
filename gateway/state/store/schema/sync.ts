import type { Generated } from 'kysely';

export const SYNC = `
  CREATE TABLE syncs (
    tenant TEXT NOT NULL,
    account_key TEXT NOT NULL,
    turn BIGINT NOT NULL DEFAULT 0,
    request TEXT,
    due_at BIGINT NOT NULL,
    soon_at BIGINT,
    queued_at BIGINT NOT NULL DEFAULT 0,
    started_at BIGINT,
    full_at BIGINT NOT NULL DEFAULT 0,
    synced_at BIGINT,
    attempted_at BIGINT,
    error TEXT,
    failures INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (tenant, account_key)
  );
  CREATE INDEX syncs_by_due_time ON syncs (due_at);
  CREATE INDEX syncs_by_queue_time ON syncs (queued_at);
  CREATE TABLE synced_lists (
    tenant TEXT NOT NULL,
    account_key TEXT NOT NULL,
    kind TEXT NOT NULL,
    writes BIGINT NOT NULL DEFAULT 0,
    read_writes BIGINT NOT NULL DEFAULT 0,
    read_at BIGINT NOT NULL DEFAULT 0,
    settled_at BIGINT NOT NULL DEFAULT 0,
    failed INTEGER NOT NULL DEFAULT 0,
    source TEXT NOT NULL DEFAULT '',
    items TEXT NOT NULL DEFAULT '[]',
    notes TEXT NOT NULL DEFAULT '{}',
    PRIMARY KEY (tenant, account_key, kind)
  );
  CREATE TABLE synced_zones (
    tenant TEXT NOT NULL,
    account_key TEXT NOT NULL,
    zone TEXT NOT NULL,
    revision BIGINT NOT NULL DEFAULT 0,
    read_at BIGINT NOT NULL DEFAULT 0,
    tried_at BIGINT NOT NULL DEFAULT 0,
    error TEXT,
    sets TEXT,
    PRIMARY KEY (tenant, account_key, zone)
  );
  CREATE INDEX synced_zones_by_turn ON synced_zones (tenant, account_key, tried_at);`;

interface Owned {
  tenant: string;
  account_key: string;
}

export interface SyncTables {
  syncs: Owned & {
    /** Part of the job's id, so that an account has one job at a time, and the next can be added while that runs. */
    turn: Generated<number>;
    request: 'waiting' | 'running' | null;
    due_at: number;
    /** The earliest time that was asked for since the last sync began. */
    soon_at: number | null;
    /** When the job of this turn was added, or 0. */
    queued_at: Generated<number>;
    /** Set while a sync is unfinished, which may be for many turns. */
    started_at: number | null;
    /** When the last sync of every zone began. */
    full_at: Generated<number>;
    synced_at: number | null;
    attempted_at: number | null;
    error: string | null;
    /** In a row. */
    failures: Generated<number>;
  };
  synced_lists: Owned & {
    kind: 'domains' | 'zones';
    /** Moves on before and after each write that may change the list. */
    writes: Generated<number>;
    /** What `writes` was when the list was read. */
    read_writes: Generated<number>;
    /** When that read began, or 0. */
    read_at: Generated<number>;
    /** An earlier read may have missed a write that the vendor was still working on. */
    settled_at: Generated<number>;
    failed: Generated<number>;
    source: Generated<string>;
    items: Generated<string>;
    notes: Generated<string>;
  };
  synced_zones: Owned & {
    zone: string;
    revision: Generated<number>;
    read_at: Generated<number>;
    /** 0 makes the next sync read it. */
    tried_at: Generated<number>;
    error: string | null;
    sets: string | null;
  };
}
