import type { Counters } from '../frame/counters.js';
import { pragueTime } from './dates.js';

const AUTOCOMMIT_MS = 5 * 60_000;

/** Exactly what `dns-rows-list` shows. */
export interface Row {
  readonly ID: string;
  readonly name: string;
  readonly ttl: string;
  readonly rdtype: string;
  readonly rdata: string;
  readonly changed_date: string;
  readonly author_comment: string;
}

export interface RowInput {
  /** Relative; the apex is empty. */
  name: string;
  type: string;
  ttl?: number | string;
  rdata: string;
  comment?: string;
}

export class Zone {
  readonly name: string;
  type: 'primary' | 'secondary' = 'primary';
  status: 'active' | 'locked' | 'deleted' = 'active';
  /** Belongs to another customer. */
  foreign = false;
  primaryIp = '';
  axfrEnabled = false;
  axfrIps: string[] = [];
  /** How often `dns-domain-commit` was called. */
  commits = 0;
  readonly #counters: Counters;
  #rows: Row[] = [];
  #published: Row[] = [];
  #pending = false;
  #serial = 0;
  #changedAt: number;
  #publishedAt: number;

  constructor(name: string, counters: Counters) {
    this.name = name;
    this.#counters = counters;
    this.#changedAt = this.#publishedAt = counters.now();
  }

  /** The staged rows, which are all that the API shows. */
  get rows(): readonly Row[] {
    return this.#rows;
  }

  /** What the name servers were last given. */
  get published(): readonly Row[] {
    this.#autocommit();
    return this.#published;
  }

  get history(): { pending: boolean; serial: number; changedAt: number; publishedAt: number } {
    this.#autocommit();
    return { pending: this.#pending, serial: this.#serial, changedAt: this.#changedAt, publishedAt: this.#publishedAt };
  }

  /** Stages a row as given, unchecked, so any type and any case can be seeded. */
  add({ name, type, ttl = 1800, rdata, comment = '' }: RowInput): Row {
    const changed_date = this.#touch();
    const ID = String(this.#counters.nextId());
    const row = { ID, name, ttl: String(ttl), rdtype: type, rdata, changed_date, author_comment: comment };
    this.#rows.push(row);
    return row;
  }

  update(row: Row, ttl: string, rdata: string): void {
    const changed_date = this.#touch();
    this.#rows = this.#rows.map((other) => (other === row ? { ...row, ttl, rdata, changed_date } : other));
  }

  remove(row: Row): void {
    this.#touch();
    this.#rows = this.#rows.filter((other) => other !== row);
  }

  publish(at = this.#counters.now()): void {
    this.#published = [...this.#rows];
    this.#pending = false;
    this.#publishedAt = at;
    this.#serial++;
  }

  #touch(): string {
    this.#autocommit();
    this.#pending = true;
    this.#changedAt = this.#counters.now();
    return pragueTime(this.#changedAt);
  }

  /** Worked out when someone looks, so that it follows an injected clock. */
  #autocommit(): void {
    const due = this.#changedAt + AUTOCOMMIT_MS;
    if (this.#pending && this.#counters.now() >= due) this.publish(due);
  }
}
