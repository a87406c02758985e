import { uniqueNames } from '../../files/unique-names.js';
import { escapeRegExp } from '../../message/escape-regexp.js';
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
  /** Its type says that callers send `Authorization`, for the service to judge. */
  impliesAuthorization: boolean;
}

/** Below every trait and resource type. */
const SCHEME_RANK = -1e6;

/** The security schemes that routes use, under names that are unique in the Plan. */
export class SchemeTable {
  readonly #added = new Map<object, Scheme>();
  readonly #unique = uniqueNames();
  readonly #annotations: Annotations;
  readonly #problems: Problems;

  constructor(annotations: Annotations, problems: Problems) {
    this.#annotations = annotations;
    this.#problems = problems;
  }

  get schemes(): SecurityScheme[] {
    return [...this.#added.values()].map(({ scheme }) => scheme);
  }

  add(declaration: Declaration, types: RamlTypes, roots: Layer[]): Scheme {
    // APIs that take a scheme from one library, and add nothing to it, share it.
    const identity = declaration.parts.length === 1 ? declaration.parts[0].key : declaration;
    const added = this.#added.get(identity) ?? this.#read(declaration, types, roots);
    this.#added.set(identity, added);
    return added;
  }

  #read({ name: wanted, parts }: Declaration, types: RamlTypes, roots: Layer[]): Scheme {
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
    const scheme: SecurityScheme = {
      name: this.#unique(wanted),
      type,
      description: textUnder(layers, 'description'),
      headers: [...types.properties(nodesUnder(describedBy, 'headers'), true).properties.keys()],
      query: query.kind === 'object' ? [...query.properties.keys()] : [],
      key: agreed(annotationsOn(layers, 'auth'), (found) => this.#annotations.auth(found), this.#problems)?.read,
    };
    if (type === 'OAuth 2.0') {
      const publishable = (key: string) => unlessOnHost(textUnder(settings, key), textUnder(roots, 'baseUri'));
      scheme.oauth = {
        authorizationUri: publishable('authorizationUri'),
        accessTokenUri: publishable('accessTokenUri'),
        grants: listed('authorizationGrants').map((grant) => OLD_GRANTS.get(grant) ?? grant),
        scopes: listed('scopes'),
      };
    }
    // OAuth may travel elsewhere, if the scheme says where.
    const placed = scheme.headers.length + scheme.query.length > 0;
    const implied = /^(Basic|Digest) Authentication$/.test(type) || (/^OAuth [12]\.0$/.test(type) && !placed);
    if (describedBy.length === 0 && !implied && !scheme.key) {
      const message = `The scheme "${wanted}" describes no header or query parameter, so it lets no credential through`;
      const fix = 'Add "describedBy: { headers: { Authorization: string } }", or let (x-proxy-auth) check it.';
      this.#problems.warnUnlessFailed(parts[0].key, message, fix);
    }
    return { scheme, describedBy, impliesAuthorization: implied && !scheme.key };
  }
}

/** The host of `baseUri` is often the service's own, and is never published. A `{name}` in it may be anything. */
function unlessOnHost(url: string | undefined, baseUri = ''): string | undefined {
  const hostOf = (text: string) => /^(?:[^/]*\/\/)?(?:[^/]*@)?(\[[^\]]*\]|[^/:?#]*)/.exec(text.trim())?.[1] ?? '';
  const literals = hostOf(baseUri).split(/\{[^{}]*\}/);
  if (url === undefined || literals.join('') === '') return url;
  const pattern = literals.map(escapeRegExp).join('.*');
  return new RegExp(`^${pattern}\\.?$`, 'i').test(hostOf(url)) ? undefined : url;
}

/** RAML 0.8's names for the OAuth grants. */
const OLD_GRANTS = new Map([
  ['code', 'authorization_code'],
  ['token', 'implicit'],
  ['owner', 'password'],
  ['credentials', 'client_credentials'],
]);
