export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** An index into `Plan.types`. Types form a graph, with cycles. */
export type TypeId = number;

/** A RAML type or JSON Schema with inheritance, `allOf` and `$ref` already resolved. */
export type TypeNode = Shape & {
  /** The name it was declared under, unique in the Plan. Every cycle passes through a named type. */
  name?: string;
  /**
   * For the docs only, as JSON Schema 2020-12 keywords that hold no schema: `description`, `title`,
   * `examples`, `default`, `enum`, `format`, `pattern`, `minimum`, `minItems`, …
   */
  facets?: Record<string, Json>;
};

export type Shape =
  /** An explicit `any`: everything passes. */
  | { kind: 'any' }
  /** A value whose type nobody gave, such as the items of a bare `array`: no field of it passes. */
  | { kind: 'untyped' }
  | { kind: 'scalar'; type: 'string' | 'number' | 'integer' | 'boolean' | 'null' | 'file' }
  | { kind: 'array'; items: TypeId }
  /** Members may be unions themselves. */
  | { kind: 'union'; members: TypeId[] }
  | ObjectShape;

export interface ObjectShape {
  kind: 'object';
  /** Inherited ones included. */
  properties: Property[];
  /** Regular expressions, in order, for keys that `properties` does not name. */
  patterns?: { pattern: string; type: TypeId }[];
  /** The type of every other key. Absent means that other keys are dropped. */
  additional?: TypeId;
  /** In a union, this member is the one meant when `property` holds `value`. */
  discriminator?: { property: string; value: Json };
}

export interface Property {
  name: string;
  type: TypeId;
  required: boolean;
}
