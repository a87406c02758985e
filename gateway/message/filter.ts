import type { ObjectShape, TypeId, TypeNode } from '../plan/type-node.js';
import { type Branch, own } from './tree.js';

/** What may pass at one place in a value. */
export interface Filter {
  /** Everything passes, at any depth. */
  readonly open: boolean;
  readonly takesScalar: boolean;
  readonly takesObject: boolean;
  /** Of an object's keys, just `names` pass, whatever the object holds. */
  readonly onlyNames: boolean;
  /** The filter for an array's items, if an array may stand here. */
  items(): Filter | undefined;
  /** The filter for an object's key, if the key is documented. */
  field(key: string): Filter | undefined;
  /** The keys that are documented by name. */
  names(): string[];
  /** In a union, the member that this object's discriminator names; otherwise the same filter. */
  narrow(value: Branch): Filter;
}

export const OPEN: Filter = Object.freeze({
  open: true,
  takesScalar: true,
  takesObject: true,
  onlyNames: false,
  items: () => OPEN,
  field: () => OPEN,
  names: () => [],
  narrow: () => OPEN,
});

/**
 * Makes filters from a Plan's types. A filter stands for a set of types and is made when a value first
 * reaches it, so recursive types and unions of unions cost only what the data visits.
 */
export class Filters {
  readonly #types: TypeNode[];
  readonly #made = new Map<string, Filter>();

  constructor(types: TypeNode[]) {
    this.#types = types;
  }

  of(...ids: TypeId[]): Filter {
    const members = this.#flatten(ids);
    const key = [...members.keys()].sort((a, b) => a - b).join();
    let filter = this.#made.get(key);
    if (!filter) {
      filter = [...members.values()].some((type) => type.kind === 'any') ? OPEN : new TypeFilter(this, members);
      this.#made.set(key, filter);
    }
    return filter;
  }

  #flatten(ids: TypeId[]): Map<TypeId, TypeNode> {
    const members = new Map<TypeId, TypeNode>();
    const reached = new Set(ids);
    for (const id of reached) {
      const type = this.#types[id];
      if (type?.kind === 'union') for (const member of type.members) reached.add(member);
      else if (type) members.set(id, type);
    }
    return members;
  }
}

interface Member {
  id: TypeId;
  shape: ObjectShape;
  patterns: { regex: RegExp; type: TypeId }[];
  /** The filter of this member alone. */
  alone?: Filter;
}

class TypeFilter implements Filter {
  readonly open = false;
  takesScalar = false;
  takesObject = false;
  readonly onlyNames: boolean;
  readonly #filters: Filters;
  readonly #objects: Member[] = [];
  readonly #itemTypes: TypeId[] = [];
  #items?: Filter;
  /** Holds declared names only, so that callers' keys cannot make it grow. */
  readonly #fields = new Map<string, Filter | null>();
  readonly #takesOtherKeys: boolean;
  readonly #discriminated: Member[];

  constructor(filters: Filters, members: Map<TypeId, TypeNode>) {
    this.#filters = filters;
    for (const [id, type] of members) {
      if (type.kind === 'object') {
        const patterns = (type.patterns ?? []).map(({ pattern, type }) => ({ regex: new RegExp(pattern), type }));
        this.#objects.push({ id, shape: type, patterns });
        for (const { name } of type.properties) this.#fields.set(name, null);
      }
      if (type.kind === 'array') this.#itemTypes.push(type.items);
      if (type.kind === 'untyped') this.#itemTypes.push(id);
      this.takesObject ||= type.kind === 'object' || type.kind === 'untyped';
      this.takesScalar ||= type.kind === 'untyped' || (type.kind === 'scalar' && type.type !== 'null');
    }
    this.#takesOtherKeys = this.#objects.some((m) => m.patterns.length > 0 || m.shape.additional !== undefined);
    this.#discriminated = this.#objects.length > 1 ? this.#objects.filter(({ shape }) => shape.discriminator) : [];
    this.onlyNames = !this.#takesOtherKeys && this.#discriminated.length === 0;
  }

  items(): Filter | undefined {
    if (this.#itemTypes.length > 0) this.#items ??= this.#filters.of(...this.#itemTypes);
    return this.#items;
  }

  field(key: string): Filter | undefined {
    const known = this.#fields.get(key);
    if (known) return known;
    if (known === undefined && !this.#takesOtherKeys) return undefined;
    const types = this.#objects.flatMap((member) => typeOfKey(member, key) ?? []);
    if (types.length === 0) return undefined;
    const filter = this.#filters.of(...types);
    if (known === null) this.#fields.set(key, filter);
    return filter;
  }

  names(): string[] {
    return [...this.#fields.keys()];
  }

  narrow(value: Branch): Filter {
    if (this.#discriminated.length === 0) return this;
    const named = this.#discriminated.filter(({ shape: { discriminator } }) => {
      const found = discriminator && own(value, discriminator.property);
      return found !== undefined && typeof found !== 'object' && String(found) === String(discriminator?.value);
    });
    const [first] = named;
    if (!first) return this;
    if (named.length > 1) return this.#filters.of(...named.map(({ id }) => id));
    first.alone ??= this.#filters.of(first.id);
    return first.alone;
  }
}

function typeOfKey({ shape, patterns }: Member, key: string): TypeId | undefined {
  const declared = shape.properties.find(({ name }) => name === key);
  return declared?.type ?? patterns.find(({ regex }) => regex.test(key))?.type ?? shape.additional;
}
