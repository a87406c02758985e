import type { SealedColumn } from './sealed-column.js';

export const DELIVERIES = `
  CREATE TABLE webhooks (
    id TEXT PRIMARY KEY,
    tenant TEXT NOT NULL,
    url TEXT NOT NULL,
    types TEXT,
    secret TEXT NOT NULL,
    enabled INTEGER NOT NULL,
    created_at BIGINT NOT NULL
  );
  CREATE INDEX webhooks_by_tenant ON webhooks (tenant);
  CREATE TABLE webhook_deliveries (
    webhook TEXT NOT NULL,
    id TEXT NOT NULL,
    tenant TEXT NOT NULL,
    position BIGINT NOT NULL,
    type TEXT NOT NULL,
    status TEXT NOT NULL,
    attempts INTEGER NOT NULL,
    created_at BIGINT NOT NULL,
    due_at BIGINT,
    attempted_at BIGINT,
    response_status INTEGER,
    error TEXT,
    PRIMARY KEY (webhook, id)
  );
  CREATE INDEX webhook_deliveries_due ON webhook_deliveries (webhook, due_at, position) WHERE due_at IS NOT NULL;
  CREATE INDEX webhook_deliveries_by_time ON webhook_deliveries (created_at);
  CREATE TABLE email_alerts (
    tenant TEXT PRIMARY KEY,
    types TEXT,
    told BIGINT NOT NULL,
    due_at BIGINT,
    attempted_at BIGINT,
    error TEXT
  );`;

export const DELIVERIES_SEALED: SealedColumn[] = [{ table: 'webhooks', column: 'secret', id: 'id' }];

export interface DeliveryTables {
  webhooks: {
    id: string;
    tenant: string;
    url: string;
    /** A list. Null means all. */
    types: string | null;
    /** Sealed by the vault. */
    secret: string;
    enabled: 0 | 1;
    created_at: number;
  };
  webhook_deliveries: {
    webhook: string;
    /** The event's, as are `position` and `type`. A test has no event, and the position 0. */
    id: string;
    tenant: string;
    position: number;
    type: string;
    status: 'pending' | 'delivered' | 'failed';
    attempts: number;
    created_at: number;
    /** Set while it is pending. */
    due_at: number | null;
    attempted_at: number | null;
    response_status: number | null;
    error: string | null;
  };
  email_alerts: {
    tenant: string;
    /** A list. Null until the tenant has chosen. */
    types: string | null;
    /** The position of the last event that needs no more mail. */
    told: number;
    /** Set while there is something to tell. */
    due_at: number | null;
    attempted_at: number | null;
    error: string | null;
  };
}
