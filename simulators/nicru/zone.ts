import type { Counters } from '../frame/counters.js';
import { Failure } from './errors.js';
import { checkRecord, type DnsRecord, type RecordInput } from './record.js';

const KEPT_REVISIONS = 100;
const NAME_SERVERS = ['ns3-l2.nic.ru.', 'ns4-l2.nic.ru.', 'ns8-l2.nic.ru.'] as const;

export interface Content {
  defaultTtl: number;
  records: DnsRecord[];
}

export interface Revision extends Content {
  number: number;
  /** In milliseconds. */
  time: number;
  ip: string;
}

export class Zone {
  readonly id: number;
  readonly name: string;
  service: string;
  /** What the API shows and edits. */
  staged: Content = { defaultTtl: 3600, records: [] };
  /** What the name servers answer. */
  published: Content = copy(this.staged);
  /** Set by any edit, even one that a later edit undoes. */
  hasChanges = false;
  /** Oldest first. */
  readonly revisions: Revision[] = [];
  xfer: string[] = [];
  masters: string[] = [];
  readonly #counters: Counters;

  /** Starts published, with an SOA, the vendor's apex NS unless `records` has its own, and `records` unchecked. */
  constructor(name: string, service: string, records: RecordInput[], counters: Counters) {
    this.id = counters.nextId();
    this.name = name;
    this.service = service;
    this.#counters = counters;
    const soa = {
      name: '@',
      type: 'SOA',
      data: [NAME_SERVERS[0], 'dns.nic.ru.', '0', '1440', '3600', '2592000', '600'],
    };
    const servers = records.some(isApexNs) ? [] : NAME_SERVERS.map((host) => ({ name: '@', type: 'NS', data: [host] }));
    this.stage([soa, ...servers, ...records]);
    this.#publish('127.0.0.1');
  }

  /** Stores a record unchecked and already published, leaving pending edits as they are. */
  seed(input: RecordInput): DnsRecord {
    const record = { ...input, id: this.#counters.nextId() };
    this.staged.records.push(record);
    this.published.records.push(record);
    return record;
  }

  /** Adds records unchecked, as a pending edit. */
  stage(inputs: RecordInput[]): DnsRecord[] {
    const added = this.#numbered(inputs);
    this.edit({ records: [...this.staged.records, ...added] });
    return added;
  }

  edit(change: Partial<Content>): void {
    this.staged = copy({ ...this.staged, ...change });
    this.hasChanges = true;
  }

  /** All or nothing. A duplicate is one more record, and a CNAME conflict is not noticed before the commit. */
  add(inputs: RecordInput[]): DnsRecord[] {
    for (const input of inputs) checkRecord(input, this.name);
    if (inputs.some(isSoa)) throw new Failure('badRecord', 'The zone has an SOA record already.');
    return this.stage(inputs);
  }

  remove(id: number): void {
    const record = this.staged.records.find((one) => one.id === id);
    if (!record) throw new Failure('noRecord', 'There is no such record.');
    if (isSoa(record)) throw new Failure('badRecord', 'The SOA record cannot be deleted.');
    this.edit({ records: this.staged.records.filter((other) => other !== record) });
  }

  /** Every record gets a new id. */
  replace(inputs: RecordInput[], defaultTtl = this.staged.defaultTtl): void {
    const [soa, second] = inputs.filter(isSoa);
    if (soa?.name !== '@' || second) throw new Failure('badZone', 'A zone needs exactly one SOA record, at its apex.');
    this.edit({ defaultTtl, records: this.#numbered(inputs) });
  }

  /** Publishes every pending edit, whoever made it. If the zone is unsound they all stay pending. */
  commit(ip = '127.0.0.1'): void {
    if (!this.hasChanges) return;
    checkSound(this.staged.records);
    this.#publish(ip);
  }

  rollback(): void {
    this.staged = copy(this.published);
    this.hasChanges = false;
  }

  #numbered(inputs: RecordInput[]): DnsRecord[] {
    return inputs.map((input) => ({ ...input, id: this.#counters.nextId() }));
  }

  #publish(ip: string): void {
    const serial = String((Number(this.published.records.find(isSoa)?.data[2] ?? 2_024_010_100) + 1) % 2 ** 32);
    const records = this.staged.records.map((one) => (isSoa(one) ? { ...one, data: one.data.with(2, serial) } : one));
    this.published = { ...this.staged, records };
    this.rollback();
    const number = (this.revisions.at(-1)?.number ?? 0) + 1;
    this.revisions.push({ ...copy(this.published), number, time: this.#counters.now(), ip });
    if (this.revisions.length > KEPT_REVISIONS) this.revisions.shift();
  }
}

function copy({ defaultTtl, records }: Content): Content {
  return { defaultTtl, records: [...records] };
}

function isSoa({ type }: RecordInput): boolean {
  return type === 'SOA';
}

function isApexNs({ name, type }: RecordInput): boolean {
  return name === '@' && type === 'NS';
}

function checkSound(records: DnsRecord[]): void {
  if (!records.some(isApexNs)) throw new Failure('badZone', 'The zone has no NS record at its apex.');
  const counts = new Map<string, number>();
  for (const { name } of records) counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
  const clash = records.find(({ name, type }) => type === 'CNAME' && counts.get(name.toLowerCase()) !== 1);
  if (clash) throw new Failure('badZone', `${clash.name} has a CNAME and other data.`);
}
