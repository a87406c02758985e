// The public API's shapes, as spec/ documents them. Only what the page reads is listed.
import type { List } from './client.js';

export interface Money {
  amount: string;
  currency: string;
}

export interface Cause {
  code: string;
  detail: string;
}

interface FromAccount {
  account: string;
  vendor: string;
}

export type AccountError = FromAccount & Cause;

export interface MergedList<T> extends List<T> {
  errors: AccountError[];
  stale?: boolean;
}

export interface User {
  id: string;
  email: string;
  admin: boolean;
  created_at?: string;
}

export interface Session {
  user: User;
  csrf_token: string;
}

export interface Key {
  id: string;
  name: string;
  prefix: string;
  scopes: string[] | null;
  expires_at: string | null;
  last_used_at: string | null;
}

export interface CredentialField {
  name: string;
  label: string;
  secret: boolean;
  required: boolean;
  description: string | null;
}

export interface Vendor {
  service: string;
  title: string;
  sandbox: boolean;
  oauth: boolean;
  credentials: CredentialField[];
  one_of: string[][];
  operations: { method: string; path: string }[];
}

export interface Account {
  id: string;
  vendor: string;
  sandbox: boolean;
  status: 'ok' | 'needs_attention';
  problem: string | null;
  sync?: {
    status: 'pending' | 'synced' | 'error';
    synced_at: string | null;
    error: Cause | null;
  } | null;
}

export interface Zone extends FromAccount {
  name: string;
  name_unicode: string;
}

export interface DomainFacts {
  status: string;
  expires_at: string | null;
  auto_renew: boolean | null;
}

export interface Domain extends Zone, DomainFacts {
  id: string;
}

export interface DomainDetails extends Domain {
  nameservers?: string[] | null;
}

export interface Offer extends FromAccount {
  name: string;
  available: boolean | null;
  price: Money | null;
  years: number | null;
}

export interface Registered {
  price: Money | null;
  warning?: string;
}

export interface RecordContent {
  ttl: number | null;
  values: string[];
  options?: Record<string, unknown>;
}

export interface RecordSet extends RecordContent {
  name: string;
  type: string;
}

export interface RecordList extends List<RecordSet> {
  stale?: boolean;
  synced_at?: string;
}

export interface RecordChange {
  action: 'create' | 'update' | 'delete';
  name: string;
  type: string;
  before: RecordContent | null;
  after: RecordContent | null;
}

export interface ZonePlan {
  checksum: string;
  changes: RecordChange[];
  needs_force?: string[];
  remaining?: RecordChange[];
  resume_checksum?: string | null;
}

export interface BulkChange {
  action: 'auto_renew' | 'nameservers' | 'renew' | 'records';
  auto_renew?: boolean;
  nameservers?: string[];
  years?: number;
  max_price?: Money;
  records?: {
    name: string;
    type: string;
    values?: string[];
    add?: string[];
    remove?: string[];
    ttl?: number;
    delete?: boolean;
  }[];
  force?: boolean;
}

export interface JobItem {
  domain: string;
  account: string | null;
  status: 'queued' | 'running' | 'succeeded' | 'accepted' | 'failed' | 'outcome-unknown' | 'cancelled';
  retry_at: string | null;
  result: unknown;
  error: (Cause & { price?: Money | null }) | null;
}

export interface Job extends BulkChange {
  id: string;
  status: string;
  dry_run: boolean;
  created_at: string;
  finished_at: string | null;
  total: number;
  done: number;
  counts: Record<'succeeded' | 'accepted' | 'failed' | 'outcome_unknown' | 'cancelled', number>;
}

export interface JobDetails extends Job {
  items: JobItem[];
}

export type GatewayEvent = { id: string; account: string | null; domain: string | null; at: string } & (
  | { type: 'domain.added' | 'domain.removed' | 'domain.expiring' | 'domain.expired'; data: DomainFacts }
  | { type: 'domain.changed'; data: { before: DomainFacts; after: DomainFacts } }
  | { type: 'records.changed'; data: { total: number; changes: RecordChange[] } }
  | { type: 'sync.failed' | 'account.needs_attention'; data: Cause }
  | { type: 'operation.finished'; data: { command: string | null; status: string; message: string | null } }
);

export interface AuditEntry {
  id: string;
  at: string;
  user: string | null;
  key: string | null;
  address: string | null;
  request_id: string;
  job: string | null;
  method: string;
  path: string;
  account: string | null;
  outcome: string;
  error: Cause | null;
  query?: unknown;
  body?: unknown;
  before?: unknown;
  after?: unknown;
}

export interface Webhook {
  id: string;
  url: string;
  types: string[] | null;
  enabled: boolean;
}

export interface Delivery {
  id: string;
  type: string;
  status: 'pending' | 'delivered' | 'failed';
  attempts: number;
  created_at: string;
  error: string | null;
}

export interface EmailAlerts {
  available: boolean;
  to: string[];
  types: string[];
  error: string | null;
}
