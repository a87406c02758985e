import type { Route } from './route.js';
import type { Script } from './script.js';
import type { Service } from './service.js';
import type { TypeNode } from './type-node.js';

/**
 * Everything the gateway serves and publishes, as plain JSON. It holds no absolute path and nothing
 * from the config, so it can be cached by the content of its files and shipped in the package.
 */
export interface Plan {
  /** One per root RAML file, in the config's order. */
  apis: Api[];
  routes: Route[];
  /** Indexed by `TypeId`. */
  types: TypeNode[];
  /** Indexed by `ScriptId`. */
  scripts: Script[];
  services: Service[];
  securitySchemes: SecurityScheme[];
}

export interface Api {
  title: string;
  version?: string;
  description?: string;
  documentation: { title: string; content: string }[];
  /** The path of `baseUri` with `{version}` filled in: empty, or a leading slash and no final one. */
  basePath: string;
  /** The top-level resources, by which the docs group routes. */
  groups: { name: string; description?: string }[];
}

export interface SecurityScheme {
  /** Unique in the Plan. */
  name: string;
  /** RAML's name for it: `Pass Through`, `Basic Authentication`, `OAuth 2.0`, `x-custom`, … */
  type: string;
  description?: string;
  /** The names in its `describedBy`. The routes it secures document them too. */
  headers: string[];
  query: string[];
  /** The grants have their RAML 1.0 names. */
  oauth?: { authorizationUri?: string; accessTokenUri?: string; grants: string[]; scopes: string[] };
  /** Set by `(x-proxy-auth)`: where the gateway finds the key that it checks. */
  key?: KeyPlace;
}

export type KeyPlace = { in: 'bearer' } | { in: 'basic' } | { in: 'header'; name: string };
