import { isDnsName } from '../frame/names.js';
import { invalid, Refusal } from './errors.js';
import { type RecordType, storedValue } from './record-values.js';

export interface RecordSet {
  /** Relative, `@` for the apex, in the case it was written in. */
  name: string;
  type: RecordType;
  ttl: number;
  values: string[];
}

export type RecordSetInput = Omit<RecordSet, 'ttl'> & { ttl?: number };

const SINGLE_VALUED: RecordType[] = ['ALIAS', 'CNAME', 'DNAME', 'SOA'];

/** A LiveDNS zone and the rules of what it may hold. A refused change leaves it as it was. */
export class Zone {
  readonly fqdn: string;
  readonly defaultTtl: number;
  sets: RecordSet[] = [];

  constructor(fqdn: string, defaultTtl = 10_800) {
    this.fqdn = fqdn;
    this.defaultTtl = defaultTtl;
  }

  /** By the exact spelling of the name. */
  find(name: string, type: string): RecordSet | undefined {
    return this.sets.find((set) => set.name === name && set.type === type);
  }

  /** Creates the set, or replaces its values and TTL. */
  put(input: RecordSetInput): RecordSet {
    const set = this.stored(input);
    const old = this.find(set.name, set.type);
    const others = this.sets.filter((other) => other !== old);
    checkNeighbours(
      set,
      others.filter(({ name }) => sameName(name, set.name)),
    );
    this.sets = [...others, set];
    return set;
  }

  /** Drops the sets that `outgoing` picks and adds `inputs`, all or nothing. */
  replace(outgoing: (set: RecordSet) => boolean, inputs: RecordSetInput[] = []): void {
    const sets = [...this.sets.filter((set) => !outgoing(set)), ...inputs.map((input) => this.stored(input))];
    const byName = new Map<string, RecordSet[]>();
    for (const set of sets) {
      const neighbours = byName.get(set.name.toLowerCase()) ?? [];
      checkNeighbours(set, neighbours);
      byName.set(set.name.toLowerCase(), [...neighbours, set]);
    }
    this.sets = sets;
  }

  /** Gandi fails with a 500 when a write names an existing set in another case. */
  checkSpelling(name: string, type?: string): void {
    const clashes = (set: RecordSet) => set.name !== name && sameName(set.name, name);
    if (this.sets.some((set) => (type ?? set.type) === set.type && clashes(set))) {
      throw new Refusal(500, 'The server could not complete the request.');
    }
  }

  /** The set as it would be stored, without storing it. */
  stored({ name, type, ttl = this.defaultTtl, values }: RecordSetInput): RecordSet {
    if (name !== '@' && !isDnsName(`${name.replace(/^\*(?=\.|$)/, '_')}.${this.fqdn}`)) {
      throw invalid('rrset_name', `${JSON.stringify(name)} is not a valid relative name`);
    }
    if ((type === 'ALIAS' || type === 'SOA') && name !== '@') {
      throw invalid('rrset_name', `${type} is allowed at the apex only`);
    }
    if (values.length === 0) throw invalid('rrset_values', 'At least one value is required');
    if (values.length > 1 && SINGLE_VALUED.includes(type)) throw invalid('rrset_values', `${type} takes one value`);
    const stored = storedValues(type, values, 'rrset_values');
    if (new Set(stored).size < stored.length) throw invalid('rrset_values', 'A value is given twice');
    return { name, type, ttl, values: stored };
  }
}

export function storedValues(type: RecordType, values: string[], field: string): string[] {
  return values.map((value) => {
    const stored = storedValue(type, value);
    if (stored === undefined) throw invalid(field, `${JSON.stringify(value)} is not a valid ${type} value`);
    return stored;
  });
}

function sameName(a: string, b: string): boolean {
  return a.length === b.length && a.toLowerCase() === b.toLowerCase();
}

function checkNeighbours({ name, type }: RecordSet, neighbours: RecordSet[]): void {
  if (neighbours.some((other) => other.type === type)) throw invalid('items', `${name} ${type} is given twice`);
  // The apex always holds NS and SOA, though no list shows them.
  const shared = name === '@' || neighbours.length > 0;
  if (shared && [type, ...neighbours.map((other) => other.type)].includes('CNAME')) {
    throw new Refusal(409, `A CNAME cannot share the name ${name} with another record.`);
  }
}
