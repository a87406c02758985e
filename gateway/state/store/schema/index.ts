import { ACCOUNTS, ACCOUNTS_SEALED, type AccountTables } from './accounts.js';
import { AUDIT, type AuditTables } from './audit.js';
import { BULK, BULK_EXPIRY, type BulkTables } from './bulk.js';
import { DELIVERIES, DELIVERIES_SEALED, type DeliveryTables } from './deliveries.js';
import { EVENTS, type EventTables } from './events.js';
import { IDEMPOTENCY, type IdempotencyTables } from './idempotency.js';
import { IDENTITY, type IdentityTables } from './identity.js';
import { INBOUND, type InboundTables } from './inbound.js';
import { JOBS, type JobTables } from './jobs.js';
import type { SealedColumn } from './sealed-column.js';
import { SYNC, type SyncTables } from './sync.js';
import { USERS, USERS_SEALED, type UserTables } from './users.js';

/**
 * The schema, step by step, in SQL that SQLite and Postgres both take. A database's version is the number of steps
 * that it has taken, so a released step is never changed, moved or removed: add another.
 *
 * Times are milliseconds in a BIGINT, flags are 0 or 1, and structures are JSON in a TEXT.
 */
export const MIGRATIONS: readonly string[] = [
  IDEMPOTENCY,
  JOBS,
  IDENTITY,
  EVENTS,
  ACCOUNTS,
  USERS,
  SYNC,
  DELIVERIES,
  INBOUND,
  AUDIT,
  BULK,
  BULK_EXPIRY,
];

/** Rotating the master key encrypts these anew. */
export const SEALED_COLUMNS: readonly SealedColumn[] = [...ACCOUNTS_SEALED, ...USERS_SEALED, ...DELIVERIES_SEALED];

export type Tables = IdempotencyTables &
  JobTables &
  IdentityTables &
  EventTables &
  AccountTables &
  UserTables &
  SyncTables &
  DeliveryTables &
  InboundTables &
  AuditTables &
  BulkTables;
