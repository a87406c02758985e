import type { Method } from './route.js';
import type { ScriptId } from './script.js';

export interface Service extends WireFormat {
  name: string;
  title?: string;
  /** Absent when the config has to give it. */
  baseUrl?: string;
  sandboxUrl?: string;
  credentials: Credential[];
  /** Sets of optional credentials, of which an account gives exactly one. */
  oneOf?: string[][];
  auth?: Auth;
  probe?: Probe;
  timeoutMs?: number;
  /** Runs on every answer of the service, before anything else looks at it. */
  envelope?: ScriptId;
  /** Reads what the service posts to an account's callback URL, and leaves `{ sync: true }` if that calls for a sync. */
  callback?: ScriptId;
  rateLimit: Bucket[];
  breaker?: { failures: number; pauseMs: number };
  calls: Call[];
}

export interface Credential {
  name: string;
  required: boolean;
  description?: string;
  /** For a form, which otherwise shows the name and hides what is typed. */
  label?: string;
  secret?: boolean;
}

/** The harmless read by which an account's credentials are tried. */
export interface Probe {
  call: string;
  query: Record<string, string>;
  /** JSON text. */
  body?: string;
}

/** Where one is absent, a body's own media type decides. */
export interface WireFormat {
  encoding?: Format | { jsonInField: string };
  decoding?: Format;
}

export type Format = 'json' | 'form' | 'xml' | 'text';

/** Each text is a template in which `{field}` stands for a credential. */
export interface Auth {
  bearer?: string;
  basic?: { user: string; password: string };
  headers?: Record<string, string>;
  query?: Record<string, string>;
  body?: Record<string, string>;
  oauth2?: OAuth2;
  authorizationCode?: AuthorizationCode;
  sign?: ScriptId;
}

export interface OAuth2 {
  grant: 'password' | 'client_credentials';
  tokenUrl: string;
  clientId: string;
  clientSecret: string;
  /** The grant's further fields, such as `username`, `password` and `scope`. */
  fields: Record<string, string>;
}

/** How a user's consent in a browser gives tokens that take the place of `bearer`. The client is the config's. */
export interface AuthorizationCode {
  authorizeUrl: string;
  tokenUrl: string;
  scope?: string;
  clientAuth: 'basic' | 'body';
}

export interface Bucket {
  limit: number;
  perMs: number;
  /** The names of the calls that it counts. Absent means all, targets too. */
  calls?: string[];
  counts: 'requests' | 'errors';
  /** `address`: all accounts at one origin share it, because the service counts by the caller's address. */
  by: 'account' | 'address';
}

export interface Paging {
  /**
   * `page` counts pages from 1, `offset` counts items from 0, `link` follows the header's `next`, and `cursor` sends
   * back what `next` or `after` finds in the page before.
   */
  style: 'page' | 'offset' | 'link' | 'cursor';
  /** The query parameter that takes the count or the cursor. */
  param: string;
  /** With `body`, that parameter is a field of the body instead. */
  in?: 'query' | 'body';
  /** The dotted path to the next page's cursor. */
  next?: string;
  /** The field of a page's last item that is the next page's cursor. */
  after?: string;
  /** Query parameters sent with every page, such as its size. */
  query: Record<string, string>;
  /** Where a page has its array, as a dotted path under `body`. */
  items: string;
  /** Dotted paths to the length of the whole list; the first that is present counts. */
  total: string[];
  /** The field that tells items apart, for a service whose order changes between pages. */
  unique?: string;
}

export interface Call extends WireFormat {
  name: string;
  method: Method;
  /** In place of the path of the service's base URL. */
  basePath?: string;
  /** Under the service's base URL, with `{name}` for parameters and `{credentials.name}` for the account's. */
  path: string;
  /** Sending it twice does no harm. */
  safe: boolean;
  paging?: Paging;
  cacheMs?: number;
}
