import { Refusal } from './envelope.js';
import { compare } from './names.js';
import { type DnsRecord, isAddressOrAlias } from './record.js';
import type { RecordType } from './record-values.js';
import { txtBytes } from './txt.js';

/** A zone's records and the rules on which may share a name. A write costs the same however many there are. */
export class RecordTable {
  readonly #byId = new Map<string, DnsRecord>();
  readonly #byName = new Map<string, Map<RecordType, Map<string, DnsRecord>>>();
  /** Kept between writes, so that paging through a zone sorts it once. */
  readonly #lists = new Map<RecordType | undefined, DnsRecord[]>();
  #undo: (() => void)[] | undefined;

  get(id: string): DnsRecord {
    const record = this.#byId.get(id);
    if (!record) throw new Refusal(404, 81044, 'Record does not exist.');
    return record;
  }

  /** By type, name and content. */
  list(name?: string, type?: RecordType): readonly DnsRecord[] {
    const select = (records: DnsRecord[]) => records.filter((record) => !type || record.type === type).sort(listOrder);
    if (name !== undefined) {
      return select([...(this.#byName.get(name)?.values() ?? [])].flatMap((set) => [...set.values()]));
    }
    const list = this.#lists.get(type) ?? select([...this.#byId.values()]);
    this.#lists.set(type, list);
    return list;
  }

  add(record: DnsRecord): DnsRecord {
    this.#refuseClash(record);
    this.#link(record);
    this.#undo?.push(() => this.#unlink(record));
    return record;
  }

  remove(id: string): DnsRecord {
    const record = this.get(id);
    this.#unlink(record);
    this.#undo?.push(() => this.#link(record));
    return record;
  }

  /** If `work` throws, none of its writes remain. Calls may nest. */
  atomically<T>(work: () => T): T {
    if (this.#undo) return work();
    const undo: (() => void)[] = [];
    this.#undo = undo;
    try {
      return work();
    } catch (error) {
      for (const step of undo.reverse()) step();
      throw error;
    } finally {
      this.#undo = undefined;
    }
  }

  #refuseClash(record: DnsRecord): void {
    const sets = this.#byName.get(record.name);
    const twin = sets?.get(record.type)?.get(valueKey(record));
    if (twin?.content === record.content) throw new Refusal(400, 81058, 'An identical record already exists.');
    if (twin) throw new Refusal(400, 81057, 'The record already exists.');
    for (const other of sets?.keys() ?? []) {
      const pair = [other, record.type];
      if (pair.includes('CNAME') && pair.every(isAddressOrAlias)) {
        throw new Refusal(400, 81053, 'An A, AAAA or CNAME record with that host already exists.');
      }
      if (pair.includes('NS') && pair.some((type) => type !== 'NS' && type !== 'DS')) {
        throw new Refusal(400, 81056, 'NS records cannot share a name with records of another type.');
      }
    }
  }

  #link(record: DnsRecord): void {
    const sets = this.#byName.get(record.name) ?? new Map<RecordType, Map<string, DnsRecord>>();
    const set = sets.get(record.type) ?? new Map<string, DnsRecord>();
    this.#byName.set(record.name, sets.set(record.type, set.set(valueKey(record), record)));
    this.#byId.set(record.id, record);
    this.#lists.clear();
  }

  #unlink(record: DnsRecord): void {
    const sets = this.#byName.get(record.name);
    const set = sets?.get(record.type);
    set?.delete(valueKey(record));
    if (set?.size === 0) sets?.delete(record.type);
    if (sets?.size === 0) this.#byName.delete(record.name);
    this.#byId.delete(record.id);
    this.#lists.clear();
  }
}

function valueKey({ type, content, priority }: DnsRecord): string {
  return type === 'TXT' ? txtBytes(content).toString('latin1') : `${priority} ${content}`;
}

function listOrder(a: DnsRecord, b: DnsRecord): number {
  return compare(a.type, b.type) || compare(a.name, b.name) || compare(a.content, b.content) || compare(a.id, b.id);
}
