export const INBOUND = `
  CREATE TABLE callback_urls (
    account_key TEXT PRIMARY KEY,
    tenant TEXT NOT NULL,
    hash TEXT NOT NULL UNIQUE,
    created_at BIGINT NOT NULL,
    called_at BIGINT
  );
  CREATE TABLE notifications (
    account_key TEXT NOT NULL,
    id TEXT NOT NULL,
    tenant TEXT NOT NULL,
    item TEXT NOT NULL,
    stored_at BIGINT NOT NULL,
    acknowledged INTEGER NOT NULL,
    dismissed INTEGER NOT NULL,
    PRIMARY KEY (account_key, id)
  );
  CREATE TABLE closed_queues (
    account_key TEXT PRIMARY KEY,
    tenant TEXT NOT NULL,
    until_at BIGINT NOT NULL
  );`;

export interface InboundTables {
  callback_urls: {
    account_key: string;
    tenant: string;
    /** SHA-256 of the URL's secret. */
    hash: string;
    created_at: number;
    called_at: number | null;
  };
  /** What was taken from vendors' queues. */
  notifications: {
    account_key: string;
    /** The vendor's. */
    id: string;
    tenant: string;
    item: string;
    stored_at: number;
    /** The vendor knows that it need not keep it. */
    acknowledged: 0 | 1;
    /** The user has deleted it. The row stays, in case the vendor shows it again. */
    dismissed: 0 | 1;
  };
  /** Accounts at which the vendor refuses polling. */
  closed_queues: {
    account_key: string;
    tenant: string;
    until_at: number;
  };
}
