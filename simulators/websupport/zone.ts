import type { Counters } from '../frame/counters.js';
import { found, invalid } from './errors.js';
import { DEFAULT_TTL, type DnsRecord, type RecordFields, readRecord } from './record.js';

export type RecordSeed = Pick<RecordFields, 'name' | 'type' | 'content'> & Partial<RecordFields>;

export class Zone {
  /** v1's id for the zone. It is never the id of a service. */
  readonly id: number;
  readonly name: string;
  records: DnsRecord[] = [];
  dnssecSigning: 'active' | 'inactive' | 'disabled' = 'inactive';
  /** In milliseconds. */
  updatedAt: number;
  readonly #counters: Counters;

  constructor(name: string, counters: Counters) {
    this.id = counters.nextId();
    this.name = name;
    this.updatedAt = counters.now();
    this.#counters = counters;
  }

  /** Stores the record unchecked, so that it can be one that the API would refuse or ignore. */
  seed(record: RecordSeed): DnsRecord {
    const stored = {
      ttl: DEFAULT_TTL,
      priority: null,
      port: null,
      weight: null,
      ...record,
      id: this.#counters.nextId(),
    };
    this.records.push(stored);
    return stored;
  }

  /** All that the API admits to: the apex NS records are hidden. */
  visible(): DnsRecord[] {
    return this.records.filter(({ type, name }) => type !== 'NS' || name !== '@');
  }

  record(id: number): DnsRecord {
    return found(
      this.visible().find((record) => record.id === id),
      'Record',
    );
  }

  absolute(name: string): string {
    return name === '@' ? this.name : `${name}.${this.name}`;
  }

  /** An NS record is given an id like any other, and is not stored. */
  create(body: object): DnsRecord {
    const record = { id: this.#counters.nextId(), ...readRecord(body) };
    if (record.type === 'NS') return record;
    this.#admit(record);
    this.#store([...this.records, record]);
    return record;
  }

  /** Replaces the whole record: nothing but its id and type is carried over. */
  update(id: number, body: Record<string, unknown>): DnsRecord {
    const old = this.record(id);
    if ((body.type ?? old.type) !== old.type) throw invalid('type', 'The type of a record cannot change.');
    const record = { id, ...readRecord({ ...body, type: old.type }) };
    this.#admit(record);
    this.#store(this.records.map((other) => (other === old ? record : other)));
    return record;
  }

  remove(id: number): DnsRecord {
    const record = this.record(id);
    this.#store(this.records.filter((other) => other !== record));
    return record;
  }

  #store(records: DnsRecord[]): void {
    this.records = records;
    this.updatedAt = this.#counters.now();
  }

  #admit(record: DnsRecord): void {
    const { id, name, type } = record;
    if (this.absolute(name).length > 253) throw invalid('name', 'The name is too long.');
    if (type === 'ANAME' && name !== '@') throw invalid('name', 'An ANAME record must be at the apex.');
    if (type === 'CNAME' && name === '@') throw invalid('name', 'A CNAME record cannot be at the apex.');

    const lower = name.toLowerCase();
    const neighbours = this.visible().filter((other) => other.id !== id && other.name.toLowerCase() === lower);
    if (neighbours.some((other) => identity(other) === identity(record))) {
      throw invalid('content', 'The record already exists');
    }
    const alone = [record, ...neighbours].find((one) => one.type === 'CNAME' || one.type === 'ANAME');
    if (alone && neighbours.length > 0) {
      throw invalid('name', `A record of type ${alone.type} cannot share its name with another record.`);
    }
  }
}

function identity({ type, content, priority, port, weight, flags, tag }: DnsRecord): string {
  return JSON.stringify([type, type === 'TXT' ? content : content.toLowerCase(), priority, port, weight, flags, tag]);
}
