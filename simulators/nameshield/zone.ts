import { Refusal } from './errors.js';
import type { DnsRecord, RecordFields } from './record.js';

/** The user behind the account's tokens. Any other name stands for someone in the web console. */
export const API_USER = 'api';
export const NAME_SERVERS = ['ns1.nameshield.example', 'ns2.nameshield.example'];

export interface Edit {
  action: 'create' | 'delete';
  record: DnsRecord;
  user: string;
}

export interface ZoneProperties {
  customer_id: number;
  dnssec_status: 'UNSECURED' | 'SECURING' | 'SECURED' | 'UNSECURING';
  strategic: boolean;
  dns_hosting_only: boolean;
  managed_primary_dns: boolean;
  nameservers: string[];
  ttl: number;
}

export class Zone {
  readonly id: number;
  readonly name: string;
  readonly properties: ZoneProperties;
  /** What is published, apex NS included. */
  records: DnsRecord[] = [];
  /** What waits for validation, oldest first. */
  pending: Edit[] = [];
  /** A default TTL that an import staged. */
  pendingTtl?: number;
  /** While this is set, the zone shows it as its status and takes no edits. */
  busy?: 'INSTALLING' | 'DNS_PROPAGATION';
  serial = 1;
  readonly #nextId: () => number;

  constructor(name: string, properties: ZoneProperties, nextId: () => number) {
    this.#nextId = nextId;
    this.id = nextId();
    this.name = name;
    this.properties = properties;
    this.seed(properties.nameservers.map((host) => ({ name: '', type: 'NS', data: `${host}.` })));
  }

  get status(): string {
    return this.busy ?? (this.pending.length > 0 || this.pendingTtl ? 'WAITING_VALIDATION' : 'ACTIVE');
  }

  find(name: string, type: string): DnsRecord[] {
    return this.records.filter((record) => record.name === name && record.type === type);
  }

  /** Publishes records as given, unchecked. */
  seed(records: RecordFields[]): DnsRecord[] {
    const added = records.map((fields) => this.#identified(fields));
    this.records.push(...added);
    return added;
  }

  stageCreate(fields: RecordFields, user = 'console'): DnsRecord {
    const record = this.#identified(fields);
    this.pending.push({ action: 'create', record, user });
    return record;
  }

  /** Deleting one's own pending creation just drops it. */
  stageDelete(id: string, user = 'console'): void {
    const edit = this.pending.find(({ record }) => record.id === id);
    const record = this.records.find((each) => each.id === id);
    if (edit?.action === 'create' && edit.user === user) this.pending.splice(this.pending.indexOf(edit), 1);
    else if (edit) throw new Refusal(409, `Record ${id} already has a pending change`);
    else if (record) this.pending.push({ action: 'delete', record, user });
    else throw new Refusal(404, `Record ${id} not found`);
  }

  /** The records as they would be once these edits, by default all, were validated. */
  staged(edits = this.pending): DnsRecord[] {
    const of = (action: Edit['action']) => edits.filter((edit) => edit.action === action).map(({ record }) => record);
    const deleted = new Set(of('delete').map(({ id }) => id));
    return [...this.records.filter(({ id }) => !deleted.has(id)), ...of('create')];
  }

  /** Publishes one user's edits, or everyone's. False if there were none. */
  validate(user?: string): boolean {
    const ttl = user === undefined || user === API_USER ? this.pendingTtl : undefined;
    const edits = this.cancel(user);
    if (edits.length === 0 && !ttl) return false;
    this.records = this.staged(edits);
    this.properties.ttl = ttl ?? this.properties.ttl;
    this.serial++;
    return true;
  }

  /** Drops one user's edits, or everyone's, and gives them back. */
  cancel(user?: string): Edit[] {
    const chosen = (edit: Edit) => user === undefined || edit.user === user;
    const dropped = this.pending.filter(chosen);
    this.pending = this.pending.filter((edit) => !chosen(edit));
    if (user === undefined || user === API_USER) this.pendingTtl = undefined;
    return dropped;
  }

  #identified(fields: RecordFields): DnsRecord {
    return { ...fields, id: String(this.#nextId()) };
  }
}
