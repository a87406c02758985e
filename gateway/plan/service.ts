import type { Method } from './route.js';
import type { ScriptId } from './script.js';

export interface Service {
  name: string;
  /** Absent when the config has to give it. */
  baseUrl?: string;
  sandboxUrl?: string;
  credentials: { name: string; required: boolean; description?: string }[];
  auth?: Auth;
  timeoutMs?: number;
  /** Runs on every answer of the service, before anything else looks at it. */
  envelope?: ScriptId;
  paging?: Paging;
  calls: Call[];
}

/** Each value is a template in which `{field}` stands for a credential. */
export interface Auth {
  bearer?: string;
  basic?: { user: string; password: string };
  headers?: Record<string, string>;
  query?: Record<string, string>;
}

export interface Paging {
  style: 'page';
  /** The query parameter that counts pages, from 1. */
  page: string;
  /** Query parameters sent with every page, such as its size. */
  query: Record<string, string>;
  /** Where a page has its array, as a dotted path under `body`. */
  items: string;
  /** Dotted paths to the length of the whole list; the first that is present counts. */
  total: string[];
}

export interface Call {
  name: string;
  method: Method;
  /** Under the service's base URL, with `{name}` for parameters. */
  path: string;
  /** Sending it twice does no harm. */
  safe: boolean;
  paged: boolean;
}
