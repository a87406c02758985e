import { uniqueNames } from '../../files/unique-names.js';
import { alternatives } from '../../message/alternatives.js';
import type { Plan } from '../../plan/plan.js';
import type { ObjectShape, TypeId, TypeNode } from '../../plan/type-node.js';
import { componentName } from './component-name.js';
import { type JsonObject, objectOf } from './json-object.js';
import { typeAt } from './type-at.js';

export const FILE_SCHEMA: JsonObject = { type: 'string', format: 'binary' };

/** Writes the Plan's types as JSON Schema 2020-12. */
export class Schemas {
  readonly #plan: Plan;
  readonly #unionMembers: Set<TypeId>;
  readonly #names = new Map<TypeId, string>();
  readonly #claim = uniqueNames();

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#unionMembers = new Set(plan.types.flatMap((node) => (node.kind === 'union' ? node.members : [])));
  }

  /** A reference for a named type, and the schema itself for any other. */
  of(id: TypeId): JsonObject {
    const { name } = typeAt(this.#plan, id);
    return name === undefined ? this.#define(id) : { $ref: this.#reference(id, name) };
  }

  /** The named types that `of` has reached, so a type that no route uses stays private. Call it last. */
  components(): JsonObject {
    const defined: [string, JsonObject][] = [];
    // The map grows while it is read, as each definition may reach further types.
    for (const [id, name] of this.#names) defined.push([name, this.#define(id)]);
    return Object.fromEntries(defined.sort(([a], [b]) => a.localeCompare(b, 'en')));
  }

  #reference(id: TypeId, declared: string): string {
    const name = this.#names.get(id) ?? this.#claim(componentName(declared));
    this.#names.set(id, name);
    return `#/components/schemas/${name}`;
  }

  #define(id: TypeId): JsonObject {
    const node = typeAt(this.#plan, id);
    // A `$` keyword would change what references mean, and an `x-` one is not documentation.
    const facets = Object.entries(node.facets ?? {}).filter(([keyword]) => /^[a-z][A-Za-z]*$/.test(keyword));
    return { ...this.#shape(id, node), ...objectOf(facets) };
  }

  #shape(id: TypeId, node: TypeNode): JsonObject {
    switch (node.kind) {
      case 'any':
        return {};
      case 'untyped':
        return { additionalProperties: false };
      case 'scalar':
        return node.type === 'file' ? FILE_SCHEMA : { type: node.type };
      case 'array':
        return { type: 'array', items: this.of(node.items) };
      case 'union':
        return this.#union(alternatives([id], this.#plan.types));
      case 'object':
        return this.#object(node, this.#unionMembers.has(id));
    }
  }

  #object(node: ObjectShape, inUnion: boolean): JsonObject {
    const tag = inUnion ? node.discriminator : undefined;
    const required = node.properties.filter((property) => property.required).map(({ name }) => name);
    return {
      type: 'object',
      properties: objectOf(
        node.properties.map(({ name, type }) => [
          name,
          name === tag?.property ? { ...this.of(type), const: tag.value } : this.of(type),
        ]),
      ),
      required: required.length > 0 ? required : undefined,
      patternProperties: objectOf((node.patterns ?? []).map(({ pattern, type }) => [pattern, this.of(type)])),
      additionalProperties: node.additional === undefined ? false : this.of(node.additional),
    };
  }

  #union(members: TypeId[]): JsonObject {
    if (members.length === 0) return { not: {} };
    const schemas = members.map((member) => this.of(member));
    const discriminator = this.#discriminator(members);
    return discriminator ? { oneOf: schemas, discriminator } : { anyOf: schemas };
  }

  /** OpenAPI's discriminator needs named members, told apart by one required string. */
  #discriminator(members: TypeId[]): JsonObject | undefined {
    const mapping = new Map<string, string>();
    let propertyName: string | undefined;
    for (const id of members) {
      const node = typeAt(this.#plan, id);
      if (node.kind !== 'object' || node.name === undefined || !node.discriminator) return undefined;
      const { property, value } = node.discriminator;
      propertyName ??= property;
      if (property !== propertyName || typeof value !== 'string' || mapping.has(value)) return undefined;
      if (!node.properties.some(({ name, required }) => name === property && required)) return undefined;
      mapping.set(value, this.#reference(id, node.name));
    }
    return { propertyName, mapping: Object.fromEntries(mapping) };
  }
}
