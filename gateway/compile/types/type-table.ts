import { uniqueNames } from '../../files/unique-names.js';
import type { ObjectShape, Shape, TypeId, TypeNode } from '../../plan/type-node.js';
import type { Draft, Facets, Meaning, ObjectForm } from './draft.js';
import { decodeExample } from './facets.js';
import { TooManyAlternatives } from './inheritance.js';

const MOST_TYPES = 200_000;

/** Numbers the drafts that routes use, and writes them out as the Plan's types. */
export class TypeTable {
  readonly types: TypeNode[] = [];
  readonly #ids = new Map<Draft, TypeId>();
  readonly #plain = new Map<string, TypeId>();
  readonly #open = new Map<Draft, { id?: TypeId }>();
  readonly #unique = uniqueNames();

  add(draft: Draft): TypeId {
    const known = this.#ids.get(draft);
    if (known !== undefined) return known;
    const cycle = this.#open.get(draft);
    if (cycle) {
      cycle.id ??= this.#append({ kind: 'untyped' });
      return cycle.id;
    }
    const visit: { id?: TypeId } = {};
    this.#open.set(draft, visit);
    const shape = this.#shape(draft.meaning);
    this.#open.delete(draft);
    const facets = facetsFor(shape, draft.meaning.facets);
    // Every cycle has to pass through a name, and this is where one closed.
    const name = draft.name ?? (visit.id === undefined ? undefined : `${this.#nearestName()}_nested`);
    const node: TypeNode = Object.assign({}, shape, name === undefined ? {} : { name: this.#unique(name) }, facets);
    const id = visit.id ?? (name === undefined ? this.#share(node) : this.#append(node));
    this.types[id] = node;
    this.#ids.set(draft, id);
    return id;
  }

  #shape({ form, required = [] }: Meaning): Shape {
    if (form.kind === 'untyped')
      return form.means === 'string' ? { kind: 'scalar', type: 'string' } : { kind: 'untyped' };
    if (form.kind === 'any') return { kind: 'any' };
    if (form.kind === 'array') return { kind: 'array', items: this.add(form.items) };
    if (form.kind === 'union') return { kind: 'union', members: [...new Set(form.members.map((m) => this.add(m)))] };
    return form.kind === 'object' ? this.#object(form, required) : form;
  }

  #object({ properties, patterns, additional, discriminator }: ObjectForm, required: string[]): ObjectShape {
    const shape: ObjectShape = {
      kind: 'object',
      properties: [...properties].map(([name, property]) => ({
        name,
        type: this.add(property.type),
        required: property.required || required.includes(name),
      })),
    };
    if (patterns.size > 0) shape.patterns = [...patterns].map(([pattern, type]) => ({ pattern, type: this.add(type) }));
    if (additional && properties.size + patterns.size === 0) shape.additional = this.add(additional);
    if (discriminator?.value !== undefined) shape.discriminator = { ...discriminator, value: discriminator.value };
    return shape;
  }

  #nearestName(): string {
    return [...this.#open.keys()].findLast(({ name }) => name !== undefined)?.name ?? 'Type';
  }

  #share(node: TypeNode): TypeId {
    const key = JSON.stringify(node);
    const id = this.#plain.get(key) ?? this.#append(node);
    this.#plain.set(key, id);
    return id;
  }

  #append(node: TypeNode): TypeId {
    if (this.#ids.size > MOST_TYPES) throw new TooManyAlternatives();
    return this.types.push(node) - 1;
  }
}

function facetsFor({ kind }: Shape, facets: Facets): { facets?: Facets } {
  const { examples } = facets;
  if (kind !== 'scalar' && Array.isArray(examples))
    return { facets: { ...facets, examples: examples.map(decodeExample) } };
  return Object.keys(facets).length > 0 ? { facets } : {};
}
