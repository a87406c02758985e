import type { Declaration, Names } from '../raml/names.js';
import { child, entriesOf, isNull, itemsOf, type Node, type Scalar, scalarOf } from '../source/node.js';
import type { Problems } from '../source/problems.js';
import { toJson } from '../source/to-json.js';
import { BUILT_IN_TYPES, builtInType } from './built-in.js';
import { Draft, draftOf, emptyObject, type Form, type Meaning, type ObjectForm, UNTYPED, unionOf } from './draft.js';
import { type Expression, parseExpression } from './expression.js';
import { ramlFacets } from './facets.js';
import { type Inheritance, TooManyAlternatives } from './inheritance.js';
import type { JsonSchemas } from './json-schemas.js';
import { readProperties } from './properties.js';

const OBJECT_FACETS = ['properties', 'additionalProperties', 'discriminator', 'minProperties', 'maxProperties'];
const ARRAY_FACETS = ['items', 'minItems', 'maxItems', 'uniqueItems'];
const NUMBER_FACETS = ['minimum', 'maximum', 'multipleOf'];
const UNSTATED: Meaning = { form: { kind: 'untyped', means: 'string' }, facets: {} };

/** Reads the type declarations of one API. */
export class RamlTypes {
  readonly #names: Names;
  readonly #schemas: JsonSchemas;
  readonly #inheritance: Inheritance;
  readonly #problems: Problems;
  readonly #declared = new Map<Declaration, Draft>();

  constructor(names: Names, schemas: JsonSchemas, inheritance: Inheritance, problems: Problems) {
    this.#names = names;
    this.#schemas = schemas;
    this.#inheritance = inheritance;
    this.#problems = problems;
  }

  /** The type that several layers declare together. `unstated` is what it is if none of them says. */
  typeOf(nodes: Node[], unstated: Meaning = UNSTATED): Draft {
    const [parent, ...others] = this.#parents(nodes);
    const refined = nodes.some((node) =>
      entriesOf(node).some(({ key }) => !/^(type|schema|required|\(.*)$/.test(key.text)),
    );
    if (parent && others.length === 0 && !refined) return parent;
    return new Draft(() => this.#meaning(nodes, unstated));
  }

  declared(declaration: Declaration): Draft {
    const { name, parts } = declaration;
    const nodes = parts.map(({ value }) => value);
    const draft: Draft =
      this.#declared.get(declaration) ??
      new Draft(
        () => this.#meaning(nodes, UNSTATED, draft),
        name,
        () => this.#problems.error(parts[0].key, `The type "${name}" is defined in terms of itself`),
      );
    this.#declared.set(declaration, draft);
    return draft;
  }

  properties(maps: Node[], caseless = false): ObjectForm {
    return readProperties(maps, { problems: this.#problems, typeOf: (nodes) => this.typeOf(nodes), caseless });
  }

  /** Combines types as a subtype does its parents. */
  combine(meanings: Meaning[], at: Node | undefined): Meaning {
    try {
      return this.#inheritance.combine(meanings);
    } catch (error) {
      if (!(error instanceof TooManyAlternatives) || !at) throw error;
      this.#problems.error(at, 'This type combines unions into too many alternatives', 'Inherit from fewer unions.');
      return UNTYPED;
    }
  }

  #meaning(nodes: Node[], unstated: Meaning, declared?: Draft): Meaning {
    const all = (key: string) => nodes.flatMap((node) => child(node, key) ?? []);
    const adds = OBJECT_FACETS.some((key) => all(key).length > 0);
    const parents = this.#parents(nodes, adds ? undefined : declared).map(({ meaning }) => meaning);
    const form = this.#ownForm(all, parents.length > 0) ?? (parents.length > 0 ? UNTYPED : unstated).form;
    const facets = Object.assign({}, ...nodes.map(ramlFacets));
    const meaning = this.combine([...parents, { form, facets }], nodes[0]);
    if (scalarOf(all('repeat').at(-1))?.value === true) {
      const { description, title, ...rest } = meaning.facets;
      const items = draftOf(meaning.form, rest);
      return {
        form: { kind: 'array', items },
        facets: { ...(title && { title }), ...(description && { description }) },
      };
    }
    if (meaning.form.kind !== 'object') return meaning;
    const inherited = meaning.form.discriminator;
    const property = scalarOf(all('discriminator').at(-1))?.text ?? inherited?.property;
    const stated = scalarOf(all('discriminatorValue').at(-1));
    const value = stated ? toJson(stated) : (declared?.name ?? inherited?.value);
    return property === undefined
      ? meaning
      : { ...meaning, form: { ...meaning.form, discriminator: { property, value } } };
  }

  #ownForm(all: (key: string) => Node[], inherits: boolean): Form | undefined {
    const has = (keys: string[]) => keys.some((key) => all(key).length > 0);
    // Beside a parent, only a facet that gives a shape counts: `minItems` must not turn `any` into an array.
    if (has(inherits ? OBJECT_FACETS.slice(0, 2) : OBJECT_FACETS)) {
      const at = scalarOf(all('additionalProperties').at(-1));
      const open = at?.value;
      const additional = open === true ? draftOf({ kind: 'any', at }) : open === false ? false : undefined;
      return { ...this.properties(all('properties')), additional };
    }
    if (has(inherits ? ['items'] : ARRAY_FACETS)) return { kind: 'array', items: this.typeOf(all('items'), UNTYPED) };
    if (!inherits && has(['fileTypes'])) return { kind: 'scalar', type: 'file' };
    return !inherits && has(NUMBER_FACETS) ? { kind: 'scalar', type: 'number' } : undefined;
  }

  /** As in any RAML merge, the last layer that names a type decides it. */
  #parents(nodes: Node[], alias?: Draft): Draft[] {
    const stated = nodes.map((node) => (node.kind === 'map' ? (child(node, 'type') ?? child(node, 'schema')) : node));
    const last = stated.findLast((node) => !isNull(node));
    if (last?.kind === 'list' && last.doc.version === '0.8') {
      return [new Draft(() => ({ form: unionOf(last.items.map((item) => this.typeOf([item]))), facets: {} }))];
    }
    return itemsOf(last).map((item) => {
      const text = scalarOf(item);
      return text ? this.#written(text, item === last ? alias : undefined) : this.typeOf([item]);
    });
  }

  #written(text: Scalar, alias?: Draft): Draft {
    if (/^\s*<(?!<)/.test(text.text)) return draftOf({ kind: 'untyped', means: 'xml-schema' });
    if (/^\s*\{/.test(text.text) || (text.style === 'file' && /\.json$/i.test(text.doc.file.path))) {
      return this.#schemas.written(text, alias, (name) => {
        const declaration = this.#names.find('types', name, text);
        return declaration && this.declared(declaration);
      });
    }
    // RAML 0.8 lets a schema's name hold any character.
    const whole = text.doc.version === '0.8' ? this.#names.find('types', text.text, text) : undefined;
    if (whole) return this.declared(whole);
    const expression = parseExpression(text.text);
    if (expression) return this.#evaluate(expression, text);
    if (!text.text.includes('<<') || !this.#problems.failed) {
      this.#problems.error(
        text,
        'This is neither a type nor a schema',
        'Write a name such as Order, Order[] or A | B.',
      );
    }
    return draftOf(UNTYPED.form);
  }

  #evaluate(expression: Expression, where: Scalar): Draft {
    if (expression.kind === 'array') return draftOf({ kind: 'array', items: this.#evaluate(expression.items, where) });
    if (expression.kind === 'union') {
      const members = expression.members.map((member) => this.#evaluate(member, where));
      return new Draft(() => ({ form: unionOf(members), facets: {} }));
    }
    const builtIn = builtInType(expression.name, where);
    if (builtIn) return new Draft(() => builtIn);
    const declaration = this.#names.require('types', expression.name, where, BUILT_IN_TYPES);
    // An object stands in for an unknown type, so that no warning of an untyped body follows the error.
    return declaration ? this.declared(declaration) : draftOf(emptyObject());
  }
}
