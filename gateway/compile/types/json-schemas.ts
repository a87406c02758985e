import { didYouMean } from '../../files/did-you-mean.js';
import { child, entriesOf, itemsOf, type Node, type Scalar } from '../source/node.js';
import type { Problems } from '../source/problems.js';
import { Draft, draftOf, emptyObject, type Form, type Meaning, UNTYPED, unionOf } from './draft.js';
import { schemaFacets } from './facets.js';
import { type Inheritance, TooManyAlternatives } from './inheritance.js';
import { checkPattern } from './properties.js';
import type { Located, SchemaFiles } from './schema-files.js';

const SCALARS = ['string', 'number', 'integer', 'boolean', 'null'] as const;
const REFERENCES = ['$ref', '$recursiveRef', '$dynamicRef'];

interface Scope {
  root: Node;
  /** RAML 0.8 files refer to their other schemas by name. */
  byName(name: string): Draft | undefined;
}

/** Reads JSON Schema, from draft 3 to 2020-12. The drafts' keywords do not clash, so `$schema` is not needed. */
export class JsonSchemas {
  readonly #files: SchemaFiles;
  readonly #inheritance: Inheritance;
  readonly #problems: Problems;
  readonly #targets = new Map<Node, Draft>();

  constructor(files: SchemaFiles, inheritance: Inheritance, problems: Problems) {
    this.#files = files;
    this.#inheritance = inheritance;
    this.#problems = problems;
  }

  /** `alias` is the RAML type that is declared as this schema: references to the schema then lead to that name. */
  written(text: Scalar, alias: Draft | undefined, byName: Scope['byName']): Draft {
    const found = this.#files.open(text);
    if (found && alias && !this.#targets.has(found.node)) this.#targets.set(found.node, alias);
    return found ? this.#schema(found.node, { root: found.root, byName }) : draftOf(emptyObject());
  }

  #schema(node: Node | undefined, scope: Scope): Draft {
    const [only, ...others] = entriesOf(node);
    if (only?.key.text === '$ref' && others.length === 0) return this.#reference(only.value, scope);
    return new Draft(() => (node ? this.#meaning(node, scope) : UNTYPED));
  }

  #reference(reference: Node, scope: Scope): Draft {
    if (reference.kind !== 'scalar')
      return this.#problems.error(reference, '$ref must be text') ?? draftOf(emptyObject());
    const named = this.#files.dangles(reference) ? scope.byName(reference.text) : undefined;
    if (named) return named;
    const found = this.#files.follow(reference, scope.root);
    return found ? this.#target(found, scope) : draftOf(emptyObject());
  }

  #target({ node, root, name }: Located, scope: Scope): Draft {
    const draft =
      this.#targets.get(node) ??
      new Draft(
        () => this.#meaning(node, { ...scope, root }),
        name,
        () => this.#problems.error(node, `The schema "${name}" is defined in terms of itself`),
      );
    this.#targets.set(node, draft);
    return draft;
  }

  #meaning(node: Node, scope: Scope): Meaning {
    const schemas = (key: string) => itemsOf(child(node, key)).map((item) => this.#schema(item, scope));
    const choice = (members: Draft[]): Meaning => ({ form: unionOf(members), facets: {} });
    const references = REFERENCES.flatMap((key) => child(node, key) ?? []);
    const parents = itemsOf(child(node, 'extends')).map((item) =>
      item.kind === 'scalar' ? this.#reference(item, scope) : this.#schema(item, scope),
    );
    const dependent = ['dependencies', 'dependentSchemas'].flatMap((key) => entriesOf(child(node, key)));
    const conditional = [child(node, 'then'), child(node, 'else'), ...dependent.map(({ value }) => value)]
      .filter((each) => each?.kind === 'map')
      .map((each) => this.#schema(each, scope));
    const required = child(node, 'required');
    try {
      const meaning = this.#inheritance.combine([
        ...[...references.map((each) => this.#reference(each, scope)), ...parents, ...schemas('allOf')].map(
          (d) => d.meaning,
        ),
        {
          form: this.#ownForm(node, scope),
          facets: {},
          required: required?.kind === 'list' ? required.items.flatMap((n) => (n.kind === 'scalar' ? n.text : [])) : [],
        },
        choice(schemas('anyOf')),
        choice(schemas('oneOf')),
        choice([...conditional, draftOf(UNTYPED.form)]),
      ]);
      return { ...meaning, facets: { ...meaning.facets, ...schemaFacets(node) } };
    } catch (error) {
      if (!(error instanceof TooManyAlternatives)) throw error;
      this.#problems.error(node, 'This schema combines anyOf and oneOf into too many alternatives');
      return UNTYPED;
    }
  }

  #ownForm(node: Node, scope: Scope): Form {
    const has = (...keys: string[]) => keys.some((key) => child(node, key));
    const stated = itemsOf(child(node, 'type'));
    const [only] = stated;
    if (only?.kind === 'scalar' && stated.length === 1) return this.#formNamed(only, node, scope);
    if (only) {
      return unionOf(
        stated.map((each) =>
          each.kind === 'scalar' ? draftOf(this.#formNamed(each, node, scope)) : this.#schema(each, scope),
        ),
      );
    }
    if (has('properties', 'patternProperties', 'additionalProperties')) return this.#object(node, scope);
    return has('items', 'prefixItems') ? this.#array(node, scope) : UNTYPED.form;
  }

  #formNamed(name: Scalar, node: Node, scope: Scope): Form {
    const type = SCALARS.find((each) => each === (name.value === null ? 'null' : name.text));
    if (type) return { kind: 'scalar', type };
    if (name.text === 'object') return this.#object(node, scope);
    if (name.text === 'array') return this.#array(node, scope);
    // As in RAML, listing properties or items closes an `any` again.
    if (name.text === 'any' && child(node, 'properties')) return this.#object(node, scope);
    if (name.text === 'any') return child(node, 'items') ? this.#array(node, scope) : { kind: 'any', at: name };
    const fix = didYouMean(name.text, [...SCALARS, 'object', 'array']);
    this.#problems.warn(name, `JSON Schema has no type "${name.text}", so no field of this value passes`, fix);
    return UNTYPED.form;
  }

  #object(node: Node, scope: Scope): Form {
    const form = emptyObject();
    for (const { key, value } of entriesOf(child(node, 'properties'))) {
      const required = is(child(value, 'required'), true);
      if (!is(value, false)) form.properties.set(key.text, { type: this.#schema(value, scope), required });
    }
    for (const { key, value } of entriesOf(child(node, 'patternProperties'))) {
      if (is(value, false) || !checkPattern(key.text, key, this.#problems)) continue;
      form.patterns.set(key.text, this.#schema(value, scope));
    }
    const additional = child(node, 'additionalProperties');
    if (additional?.kind === 'map') form.additional = this.#schema(additional, scope);
    else if (additional) form.additional = is(additional, true) && draftOf({ kind: 'any', at: additional });
    return form;
  }

  /** The Plan has no tuples, so each place takes what any place may hold. */
  #array(node: Node, scope: Scope): Form {
    const listed = ['prefixItems', 'items', 'additionalItems'].flatMap((key) => itemsOf(child(node, key)));
    const members = listed.filter((item) => item.kind === 'map').map((item) => this.#schema(item, scope));
    const [only] = members;
    const items = only && members.length === 1 ? only : new Draft(() => ({ form: unionOf(members), facets: {} }));
    return { kind: 'array', items };
  }
}

function is(node: Node | undefined, flag: boolean): boolean {
  return node?.kind === 'scalar' && node.value === flag;
}
