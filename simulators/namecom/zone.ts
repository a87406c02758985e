import { Refusal } from './errors.js';
import type { DnsRecord } from './records.js';

export class Zone {
  readonly #byId = new Map<number, DnsRecord>();

  /** Oldest first. */
  get records(): DnsRecord[] {
    return [...this.#byId.values()];
  }

  /** The apex is `''` or `@`. */
  find(host: string, type?: string): DnsRecord[] {
    const stored = host === '@' ? '' : host;
    return this.records.filter((record) => record.host === stored && (type ?? record.type) === record.type);
  }

  record(id: number): DnsRecord {
    const record = this.#byId.get(id);
    if (!record) throw new Refusal(404);
    return record;
  }

  put(record: DnsRecord): void {
    this.#byId.set(record.id, record);
  }

  remove(id: number): void {
    if (!this.#byId.delete(id)) throw new Refusal(404);
  }
}
