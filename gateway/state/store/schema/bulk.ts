export const BULK = `
  CREATE TABLE bulk_jobs (
    id TEXT PRIMARY KEY,
    tenant TEXT NOT NULL,
    caller TEXT NOT NULL,
    caller_proof TEXT NOT NULL,
    address TEXT NOT NULL,
    action TEXT NOT NULL,
    change TEXT NOT NULL,
    dry_run INTEGER NOT NULL,
    cancelled INTEGER NOT NULL,
    turn INTEGER NOT NULL,
    created_at BIGINT NOT NULL,
    finished_at BIGINT
  );
  CREATE INDEX bulk_jobs_by_tenant ON bulk_jobs (tenant, created_at);
  CREATE INDEX bulk_jobs_by_end ON bulk_jobs (finished_at);
  CREATE TABLE bulk_items (
    tenant TEXT NOT NULL,
    job TEXT NOT NULL,
    place INTEGER NOT NULL,
    domain TEXT NOT NULL,
    account TEXT,
    max_price TEXT,
    status TEXT NOT NULL,
    waits INTEGER NOT NULL,
    retry_at BIGINT NOT NULL,
    result TEXT,
    error TEXT,
    PRIMARY KEY (tenant, job, place)
  );`;

export const BULK_EXPIRY = 'ALTER TABLE bulk_items ADD COLUMN known_expiry BIGINT;';

export type BulkStatus = 'queued' | 'running' | 'succeeded' | 'accepted' | 'failed' | 'outcome-unknown' | 'cancelled';

export interface BulkJobRow {
  id: string;
  tenant: string;
  caller: string;
  /** Tells the caller from another key that has been given the same name since. */
  caller_proof: string;
  address: string;
  action: string;
  /** The request's body, less its domains. */
  change: string;
  dry_run: number;
  cancelled: number;
  /** How many turns it has had in the queue. */
  turn: number;
  created_at: number;
  finished_at: number | null;
}

export interface BulkItemRow {
  tenant: string;
  job: string;
  place: number;
  domain: string;
  account: string | null;
  max_price: string | null;
  /** In a renewal, when the domain was to expire as the job began, if a stored list told. */
  known_expiry: number | null;
  status: BulkStatus;
  /** How often it was put off. */
  waits: number;
  /** 0 unless it was. */
  retry_at: number;
  result: string | null;
  error: string | null;
}

export interface BulkTables {
  bulk_jobs: BulkJobRow;
  bulk_items: BulkItemRow;
}
