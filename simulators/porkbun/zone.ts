import { Refusal } from './errors.js';

export const TYPES = [
  'A',
  'AAAA',
  'ALIAS',
  'CAA',
  'CNAME',
  'HTTPS',
  'MX',
  'NS',
  'SRV',
  'SSHFP',
  'SVCB',
  'TLSA',
  'TXT',
] as const;

export interface DnsRecord {
  id: number;
  /** Relative, and empty for the apex. */
  name: string;
  type: (typeof TYPES)[number];
  content: string;
  ttl: number;
  prio: number | null;
  notes: string | null;
}

export type RecordFields = Omit<DnsRecord, 'id'>;
export type RecordInput = Pick<DnsRecord, 'name' | 'type' | 'content'> & Partial<RecordFields>;

export class Zone {
  /** Without the default apex NS rows. */
  records: DnsRecord[] = [];
  /** They cannot be edited or deleted. */
  readonly defaultNs: readonly DnsRecord[];
  readonly #nextId: () => number;

  /** A new zone is parked. */
  constructor(nameservers: string[], nextId: () => number) {
    this.#nextId = nextId;
    this.defaultNs = nameservers.map((content) => this.#record({ name: '', type: 'NS', content, ttl: 86_400 }));
    this.add({ name: '', type: 'ALIAS', content: 'pixie.porkbun.com' });
    this.add({ name: '*', type: 'CNAME', content: 'pixie.porkbun.com' });
  }

  add(input: RecordInput): DnsRecord {
    const record = this.#record(input);
    this.records.push(record);
    return record;
  }

  /** Throws unless the record can stand beside all the others. `replaced` is the one whose place it takes. */
  checkRoom(record: RecordFields, replaced?: DnsRecord): void {
    const others = [...this.defaultNs, ...this.records].filter((one) => one.name === record.name && one !== replaced);
    const twin = others.find((one) => isTwin(one, record));
    if (twin)
      throw new Refusal('DUPLICATE_RECORD', 'This record already exists.', 400, { existingId: String(twin.id) });
    const rival = others.find(({ type }) => excludes(type, record.type) || excludes(record.type, type));
    if (rival) throw new Refusal('RECORD_CONFLICT', `This record conflicts with a ${rival.type} record of that name.`);
  }

  #record({ name, type, content, ttl = 600, prio = null, notes = null }: RecordInput): DnsRecord {
    return { id: this.#nextId(), name, type, content, ttl, prio, notes };
  }
}

function isTwin(a: RecordFields, b: RecordFields): boolean {
  const ranked = a.type === 'MX' || a.type === 'SRV';
  return a.type === b.type && a.content === b.content && (!ranked || (a.prio ?? 0) === (b.prio ?? 0));
}

function excludes(type: string, other: string): boolean {
  return type === 'CNAME' || (type === 'ALIAS' && ['A', 'AAAA', 'ALIAS'].includes(other));
}
