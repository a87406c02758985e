import { Refusal } from './envelope.js';
import { fullName, newId } from './names.js';
import { buildRecord, type DnsRecord, PLANS, type Plan, type RecordInput } from './record.js';
import { RecordTable } from './record-table.js';
import type { RecordType } from './record-values.js';
import { txtBytes } from './txt.js';

export interface ZoneFields {
  accountId: string;
  status: 'initializing' | 'pending' | 'active' | 'moved';
  type: 'full' | 'partial' | 'secondary';
  plan: Plan;
  nameServers: string[];
}

interface Batch {
  deletes: { id: string }[];
  patches: { id: string }[];
  puts: { id: string }[];
  posts: object[];
}

export class Zone implements ZoneFields {
  readonly id = newId();
  readonly createdOn = new Date();
  readonly name: string;
  readonly accountId: string;
  status: ZoneFields['status'];
  type: ZoneFields['type'];
  plan: Plan;
  nameServers: string[];
  readonly #table = new RecordTable();

  constructor(name: string, accountId: string, fields: Partial<ZoneFields>) {
    this.name = name;
    this.accountId = accountId;
    this.status = fields.status ?? 'active';
    this.type = fields.type ?? 'full';
    this.plan = fields.plan ?? 'free';
    this.nameServers = fields.nameServers ?? ['a.ns.example.net', 'b.ns.example.net'];
  }

  get records(): readonly DnsRecord[] {
    return this.#table.list();
  }

  /** For tests: `name` may be full, relative or `@`. */
  find(name: string, type?: RecordType): readonly DnsRecord[] {
    return this.#table.list(fullName(name, this.name), type);
  }

  /** For tests: the text that each TXT record of a name serves, whichever form it is stored in. */
  texts(name: string): string[] {
    return this.find(name, 'TXT').map(({ content }) => txtBytes(content).toString());
  }

  /** As the API filters: `name` is the full name. */
  list(name?: string, type?: RecordType): readonly DnsRecord[] {
    return this.#table.list(name, type);
  }

  get(id: string): DnsRecord {
    return this.#table.get(id);
  }

  add(input: RecordInput | object): DnsRecord {
    return this.#table.add(buildRecord(this, input));
  }

  overwrite(id: string, input: object): DnsRecord {
    return this.#table.atomically(() => this.#table.add(buildRecord(this, input, this.#table.remove(id))));
  }

  /** Each field that is sent replaces the stored one whole, `data`, `tags` and `settings` too. */
  edit(id: string, changes: object): DnsRecord {
    return this.overwrite(id, { ...this.get(id), ...changes });
  }

  remove(id: string): DnsRecord {
    return this.#table.remove(id);
  }

  /** Each change is checked against the zone as the earlier ones left it, not against the final result. */
  batch({ deletes, patches, puts, posts }: Batch): Record<keyof Batch, DnsRecord[]> {
    const { batchSize } = PLANS[this.plan];
    if (deletes.length + patches.length + puts.length + posts.length > batchSize) {
      throw new Refusal(400, 81070, `A batch holds at most ${batchSize} changes on this plan.`);
    }
    return this.#table.atomically(() => ({
      deletes: deletes.map(({ id }) => this.remove(id)),
      patches: patches.map((patch) => this.edit(patch.id, patch)),
      puts: puts.map((put) => this.overwrite(put.id, put)),
      posts: posts.map((post) => this.add(post)),
    }));
  }
}
