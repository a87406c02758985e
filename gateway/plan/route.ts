import type { Actions } from './actions.js';
import type { ScriptId } from './script.js';
import type { Json, TypeId } from './type-node.js';

export type Method = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS';

/** One documented method, with its traits, resource types and security schemes merged in. */
export interface Route {
  method: Method;
  /** As served, the API's base path included, with `{name}` for URI parameters. */
  path: string;
  /** An index into `Plan.apis`. */
  api: number;
  /** The name of one of that API's `groups`. */
  group: string;
  displayName?: string;
  description?: string;
  resourceDescription?: string;

  /** An object type with a property for each `{name}` in `path`, in order. */
  params: TypeId;
  /** An object type, or a union of them. */
  query: TypeId;
  /** An object type. Names keep the author's case; patterns are matched without regard to case. */
  headers: TypeId;
  bodies: Body[];
  /** By ascending status. */
  responses: Response[];
  /** Alternatives. `null` is RAML's "no scheme needed". */
  securedBy: ({ scheme: string; scopes: string[] } | null)[];

  strict: boolean;
  idempotent: boolean;
  /** Only a scope that spells the route out covers it. */
  sensitive: boolean;
  /** Any valid key may call it. Its one binding is a flow on `self`, whose calls the key's scopes judge. */
  delegated: boolean;
  /** Sent in place of a problem document: by status, or else `default`. */
  errorText?: Record<string, string>;
  /** `key` is a template over the URI parameters. On a write it limits what is evicted. */
  cache?: { ttlMs: number; key?: string };
  /** `(x-proxy-canonical)` scripts, outermost first. */
  canonical: ScriptId[];
  routing?: Routing;
  /** Without `routing`, all of the route's actions. With it, those that every binding shares. */
  actions: Actions;
  /** At most one without `routing`; with it, at most one per service. */
  bindings: Binding[];
}

export interface Body {
  /** Lower case, as documented. It may be a range such as `image/*`. */
  mediaType: string;
  /** A JSON or form body that has no type gets an object with no properties. */
  type: TypeId;
  examples?: { name?: string; description?: string; value: Json }[];
}

export interface Response {
  status: number;
  description?: string;
  /** Like `Route.headers`. */
  headers: TypeId;
  bodies: Body[];
}

export type Binding = (Target | Flow) & {
  /** The name of one of `Plan.services`, or `self` for a flow on the gateway's own routes. */
  service: string;
  /** This service's own actions on a route with `routing`; otherwise empty. */
  actions: Actions;
  /** `(x-proxy-lock)`: a template over the URI parameters. */
  lock?: string;
  /** What about it rests on behaviour that the service has not published. */
  unverified?: string;
};

export interface Target {
  kind: 'target';
  method: Method;
  /** Sending it twice does no harm. */
  safe?: boolean;
  /** The whole path under the service's base URL: empty or with a leading slash, with `{name}`s. */
  path: string;
}

export interface Flow {
  kind: 'flow';
  script: ScriptId;
}

export type Routing = { mode: 'account' } | { mode: 'fan-out' } | ByName;

export interface ByName {
  mode: 'by-name';
  param: string;
  /** The `Route.path` of a GET route with fan-out routing and no URI parameter. */
  directory: string;
  /** The field of the directory's items that holds the name. */
  field: string;
  /** Whether an account's `zones` in the config settle a tie. */
  pinned: boolean;
  /** A flow on `self` that settles a tie. */
  choose?: ScriptId;
}
