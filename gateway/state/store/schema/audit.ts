export const AUDIT = `
  CREATE TABLE audit_entries (
    id TEXT PRIMARY KEY,
    tenant TEXT NOT NULL,
    at BIGINT NOT NULL,
    finished_at BIGINT,
    user_email TEXT,
    key_name TEXT,
    key_id TEXT,
    address TEXT,
    request_id TEXT NOT NULL,
    via TEXT,
    job TEXT,
    method TEXT NOT NULL,
    path TEXT NOT NULL,
    account TEXT,
    domain TEXT,
    outcome TEXT NOT NULL,
    status INTEGER,
    error TEXT,
    details_length INTEGER NOT NULL,
    details TEXT NOT NULL
  );
  CREATE INDEX audit_entries_by_tenant ON audit_entries (tenant, at, id);
  CREATE INDEX audit_entries_by_domain ON audit_entries (tenant, domain, at, id);
  CREATE INDEX audit_entries_by_time ON audit_entries (at);`;

export type AuditOutcome = 'succeeded' | 'accepted' | 'unchanged' | 'failed' | 'partial' | 'outcome-unknown';

export interface AuditRow {
  /** Hex digits, in the order in which one node made them. */
  id: string;
  tenant: string;
  at: number;
  finished_at: number | null;
  user_email: string | null;
  key_name: string | null;
  key_id: string | null;
  address: string | null;
  request_id: string;
  via: string | null;
  job: string | null;
  method: string;
  path: string;
  account: string | null;
  domain: string | null;
  outcome: AuditOutcome;
  status: number | null;
  /** `{code, detail}`. */
  error: string | null;
  details_length: number;
  /** `{query, body, before, after, changes}`. */
  details: string;
}

export interface AuditTables {
  audit_entries: AuditRow;
}
