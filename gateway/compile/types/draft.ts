import type { Json, Shape } from '../../plan/type-node.js';
import type { At } from '../source/node.js';

export type Facets = Record<string, Json>;

export type Form =
  | Extract<Shape, { kind: 'scalar' }>
  | { kind: 'any'; at?: At }
  /** `means` is RAML's default of `string`, which yields to an inherited type, or a schema that we do not read. */
  | { kind: 'untyped'; means?: 'string' | 'xml-schema' }
  | { kind: 'array'; items: Draft }
  | { kind: 'union'; members: Draft[] }
  | ObjectForm;

export interface ObjectForm {
  kind: 'object';
  properties: Map<string, { type: Draft; required: boolean }>;
  patterns: Map<string, Draft>;
  /** As stated. Whether it opens anything is known only when every property has been inherited. */
  additional?: Draft | false;
  discriminator?: { property: string; value?: Json };
}

export interface Meaning {
  form: Form;
  facets: Facets;
  /** JSON Schema may require in one part of an `allOf` what another part declares. */
  required?: string[];
}

export const UNTYPED: Meaning = { form: { kind: 'untyped' }, facets: {} };

/** A type that is worked out when first asked for, so that types can refer to each other in any order. */
export class Draft {
  readonly name: string | undefined;
  readonly #define: () => Meaning;
  readonly #onCycle: (() => void) | undefined;
  #meaning: Meaning | undefined;
  #defining = false;

  constructor(define: () => Meaning, name?: string, onCycle?: () => void) {
    this.#define = define;
    this.name = name;
    this.#onCycle = onCycle;
  }

  get meaning(): Meaning {
    if (this.#meaning) return this.#meaning;
    if (this.#defining) {
      this.#onCycle?.();
      return UNTYPED;
    }
    this.#defining = true;
    this.#meaning = this.#define();
    return this.#meaning;
  }
}

export function draftOf(form: Form, facets: Facets = {}): Draft {
  return new Draft(() => ({ form, facets }));
}

export function emptyObject(): ObjectForm {
  return { kind: 'object', properties: new Map(), patterns: new Map() };
}

/** Works out each member at once, which exposes a union that is its own member. */
export function unionOf(members: Draft[]): Form {
  const typed = members.filter(({ meaning }) => meaning.form.kind !== 'untyped' || meaning.form.means);
  return typed.length === 0 ? UNTYPED.form : { kind: 'union', members: [...new Set(members)] };
}

/** The members of a union and of the unions in it, each once. */
export function alternativesOf(members: Draft[]): Draft[] {
  const seen = new Set(members);
  for (const { meaning } of seen)
    if (meaning.form.kind === 'union') for (const each of meaning.form.members) seen.add(each);
  return [...seen].filter(({ meaning }) => meaning.form.kind !== 'union');
}
