import { randomUUID } from 'node:crypto';
import { type DnsRecord, newRecord, type RecordSeed } from './record.js';

export const NAME_SERVERS = ['ns0.dom.scw.cloud', 'ns1.dom.scw.cloud'];
const KEPT_VERSIONS = 100;
const PENDING_MS = 2000;

export interface Version {
  id: string;
  created_at: string;
  records: DnsRecord[];
  /** The records before this edit, kept here so that the oldest version still has a diff. */
  previous: DnsRecord[];
}

export class Zone {
  domain: string;
  subdomain: string;
  project_id: string;
  ns: { name: string; ip: string[] }[];
  ns_default: string[];
  /** Exactly as the API lists them, apex NS included. */
  records: DnsRecord[];
  /** Newest first. */
  versions: Version[] = [];
  /** Overrides the usual `pending` after a write and `active` afterwards. */
  status?: 'unknown' | 'active' | 'pending' | 'error' | 'locked';
  tsigKey?: { name: string; key: string; algorithm: string };
  serial = 1;
  readonly created_at = new Date().toISOString();
  updated_at = this.created_at;
  #pendingUntil = 0;

  constructor(domain: string, subdomain: string, projectId: string, nameServers = NAME_SERVERS) {
    this.domain = domain;
    this.subdomain = subdomain;
    this.project_id = projectId;
    this.ns = nameServers.map((name) => ({ name, ip: [] }));
    this.ns_default = nameServers.map(withoutDot);
    this.records = this.ns_default.map((host) => newRecord({ name: '', type: 'NS', data: `${host}.`, ttl: 1800 }));
  }

  get name(): string {
    return this.subdomain ? `${this.subdomain}.${this.domain}` : this.domain;
  }

  get usesDefaultNameServers(): boolean {
    const names = this.ns.map(({ name }) => withoutDot(name).toLowerCase());
    return isSameSet(names, this.ns_default);
  }

  find(name: string, type: string): DnsRecord[] {
    return this.records.filter((record) => record.name === name && record.type === type);
  }

  /** Stores records as given, unchecked, as one version. */
  seed(seeds: RecordSeed[]): DnsRecord[] {
    const added = seeds.map(newRecord);
    this.commit([...this.records, ...added]);
    this.#pendingUntil = 0;
    return added;
  }

  commit(records: DnsRecord[]): void {
    this.touch();
    const version = { id: randomUUID(), created_at: this.updated_at, records: [...records], previous: this.records };
    this.versions = [version, ...this.versions].slice(0, KEPT_VERSIONS);
    this.records = records;
  }

  touch(): void {
    this.serial++;
    this.updated_at = new Date().toISOString();
    this.#pendingUntil = Date.now() + PENDING_MS;
  }

  view(): object {
    const { domain, subdomain, ns_default, updated_at, project_id } = this;
    const status = this.status ?? (Date.now() < this.#pendingUntil ? 'pending' : 'active');
    const servers = { ns: this.ns.map(({ name }) => name), ns_default, ns_master: [] };
    return { domain, subdomain, ...servers, status, message: null, updated_at, project_id, linked_products: [] };
  }
}

function withoutDot(name: string): string {
  return name.replace(/\.$/, '');
}

function isSameSet(a: string[], b: string[]): boolean {
  return a.every((item) => b.includes(item)) && b.every((item) => a.includes(item));
}
