import type { SecurityScheme } from '../../plan/plan.js';
import { type Annotations, annotationsOn } from '../annotations/annotations.js';
import { type Layer, layersUnder, nodesUnder, textUnder } from '../raml/layer.js';
import type { Declaration } from '../raml/names.js';
import { itemsOf, textOf, topOf } from '../source/node.js';
import type { Problems } from '../source/problems.js';
import type { RamlTypes } from '../types/raml-types.js';
import { agreed } from './nearest.js';
import { queryOf } from './parameters.js';

export interface Scheme {
  scheme: SecurityScheme;
  describedBy: Layer[];
}

/** Below every trait and resource type. */
const SCHEME_RANK = -1e6;

/** The security schemes that routes use, under names that are unique in the Plan. */
export class SchemeTable {
  readonly #added = new Map<Declaration, Scheme>();
  readonly #annotations: Annotations;
  readonly #problems: Problems;

  constructor(annotations: Annotations, problems: Problems) {
    this.#annotations = annotations;
    this.#problems = problems;
  }

  get schemes(): SecurityScheme[] {
    return [...this.#added.values()].map(({ scheme }) => scheme);
  }

  add(declaration: Declaration, types: RamlTypes): Scheme {
    const added = this.#added.get(declaration) ?? this.#read(declaration, types);
    this.#added.set(declaration, added);
    return added;
  }

  #read({ name: wanted, parts }: Declaration, types: RamlTypes): Scheme {
    const rank = SCHEME_RANK + this.#added.size;
    const layers = parts.map(({ key, value }) => ({ key, node: value, owner: topOf(key.doc), rank }));
    const describedBy = layersUnder(layers, 'describedBy');
    const settings = layersUnder(layers, 'settings');
    const listed = (key: string) => [
      ...new Set(
        nodesUnder(settings, key)
          .flatMap(itemsOf)
          .flatMap((n) => textOf(n) ?? []),
      ),
    ];
    const type = textUnder(layers, 'type') ?? 'x-other';
    const query = queryOf(describedBy, types).meaning.form;
    const taken = this.schemes.map(({ name }) => name);
    let name = wanted;
    for (let count = 2; taken.includes(name); count += 1) name = `${wanted}_${count}`;
    const scheme: SecurityScheme = {
      name,
      type,
      description: textUnder(layers, 'description'),
      headers: [...types.properties(nodesUnder(describedBy, 'headers'), true).properties.keys()],
      query: query.kind === 'object' ? [...query.properties.keys()] : [],
      key: agreed(annotationsOn(layers, 'auth'), (found) => this.#annotations.auth(found), this.#problems)?.read,
    };
    if (type === 'OAuth 2.0') {
      scheme.oauth = {
        authorizationUri: textUnder(settings, 'authorizationUri'),
        accessTokenUri: textUnder(settings, 'accessTokenUri'),
        grants: listed('authorizationGrants').map((grant) => OLD_GRANTS.get(grant) ?? grant),
        scopes: listed('scopes'),
      };
    }
    return { scheme, describedBy };
  }
}

/** RAML 0.8's names for the OAuth grants. */
const OLD_GRANTS = new Map([
  ['code', 'authorization_code'],
  ['token', 'implicit'],
  ['owner', 'password'],
  ['credentials', 'client_credentials'],
]);
