import type { SealedColumn } from './sealed-column.js';

export const ACCOUNTS = `
  CREATE TABLE data_keys (
    id INTEGER PRIMARY KEY,
    sealed TEXT NOT NULL
  );
  CREATE TABLE accounts (
    account_key TEXT PRIMARY KEY,
    tenant TEXT NOT NULL,
    id TEXT NOT NULL,
    vendor TEXT NOT NULL,
    sandbox INTEGER NOT NULL,
    auth TEXT NOT NULL,
    credentials TEXT NOT NULL,
    identity TEXT NOT NULL,
    zones TEXT NOT NULL,
    revision INTEGER NOT NULL,
    created_at BIGINT NOT NULL,
    UNIQUE (tenant, id)
  );
  CREATE TABLE account_states (
    account_key TEXT PRIMARY KEY,
    tenant TEXT NOT NULL,
    identity TEXT NOT NULL,
    tokens TEXT,
    problem TEXT
  );
  CREATE INDEX account_states_by_tenant ON account_states (tenant);
  CREATE TABLE oauth_authorizations (
    state_hash TEXT PRIMARY KEY,
    tenant TEXT NOT NULL,
    request TEXT NOT NULL,
    expires_at BIGINT NOT NULL
  );
  CREATE INDEX oauth_authorizations_by_tenant ON oauth_authorizations (tenant);`;

export const ACCOUNTS_SEALED: SealedColumn[] = [
  { table: 'accounts', column: 'credentials', id: 'account_key' },
  { table: 'account_states', column: 'tokens', id: 'account_key' },
  { table: 'oauth_authorizations', column: 'request', id: 'state_hash' },
];

export interface AccountRow {
  /** `Account.key`. It has a random part, so a later account of the same id inherits nothing. */
  account_key: string;
  tenant: string;
  id: string;
  vendor: string;
  sandbox: number;
  auth: 'credentials' | 'oauth';
  /** Sealed JSON. */
  credentials: string;
  /** `Account.identity`. It changes with the credentials. */
  identity: string;
  /** A JSON list of names. */
  zones: string;
  /** Goes up with every change. */
  revision: number;
  created_at: number;
}

export interface AccountTables {
  /** What the vault encrypts with, each sealed under the master key. The highest id is the one in use. */
  data_keys: { id: number; sealed: string };
  accounts: AccountRow;
  /** What changes while an account is used. A stored account always has a row, and one of the config's once it needs it. */
  account_states: {
    account_key: string;
    tenant: string;
    identity: string;
    /** Sealed JSON. */
    tokens: string | null;
    /** Why it needs attention. */
    problem: string | null;
  };
  /** Those that a user has begun, and the vendor has not answered yet. */
  oauth_authorizations: {
    state_hash: string;
    tenant: string;
    /** Sealed JSON: the account that is to be made. */
    request: string;
    expires_at: number;
  };
}
