import { Failure } from './failure.js';

export type Query = Record<string, string | number | boolean | undefined>;

export interface Options {
  query?: Query;
  body?: unknown;
  headers?: Record<string, string>;
}

export interface List<T> {
  items: T[];
  total: number;
}

export interface Answer<T> {
  status: number;
  body: T;
}

const LARGEST_PAGE = 1000;

/** A path in which each `${value}` is one segment, whatever it holds. */
export function path(fixed: TemplateStringsArray, ...values: string[]): string {
  return String.raw(fixed, ...values.map(encodeURIComponent));
}

export function toSearch(query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== '');
  return given.length > 0 ? `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}` : '';
}

/** The public API, as the signed-in user. Whatever is not a 2xx is thrown as a `Failure`. */
export class Api {
  csrfToken?: string;
  /** Called on a 401, which need not mean that the session is over: a wrong password is one too. */
  onUnauthorized?: () => void;
  readonly #root: URL;

  constructor(root: URL) {
    this.#root = root;
  }

  url(route: string, query?: Query): string {
    return new URL(`.${route}${toSearch(query)}`, this.#root).href;
  }

  get<T>(route: string, query?: Query): Promise<T> {
    return this.send('GET', route, { query });
  }

  /** Every page of a list, with the other members of the first. */
  async all<L extends List<unknown>>(route: string, query?: Query): Promise<L> {
    const pageAt = (page: number) => this.get<L>(route, { ...query, page, per_page: LARGEST_PAGE });
    const first = await pageAt(1);
    const more = Math.max(0, Math.ceil(first.total / LARGEST_PAGE) - 1);
    const rest = await Promise.all(Array.from({ length: more }, (_, index) => pageAt(index + 2)));
    return { ...first, items: [first, ...rest].flatMap(({ items }) => items) };
  }

  async send<T = unknown>(method: string, route: string, options?: Options): Promise<T> {
    return (await this.exchange<T>(method, route, options)).body;
  }

  async exchange<T>(method: string, route: string, options?: Options): Promise<Answer<T>> {
    const response = await this.#fetch(method, route, options);
    const text = await response.text().catch(lost);
    return { status: response.status, body: text === '' ? undefined : JSON.parse(text) };
  }

  async file(route: string, query?: Query): Promise<Blob> {
    return (await this.#fetch('GET', route, { query })).blob().catch(lost);
  }

  async #fetch(method: string, route: string, { query, body, headers }: Options = {}): Promise<Response> {
    const response = await fetch(this.url(route, query), {
      method,
      headers: {
        ...headers,
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...(method !== 'GET' && this.csrfToken && { 'x-csrf-token': this.csrfToken }),
      },
      body: body === undefined ? undefined : JSON.stringify(body),
    }).catch(lost);
    if (response.ok) return response;
    // Anything else is the error page of a proxy on the way.
    if (!response.headers.get('content-type')?.includes('problem+json')) lost();
    if (response.status === 401 && route !== '/session') this.onUnauthorized?.();
    throw new Failure(response.status, await response.json().catch(lost));
  }
}

function lost(): never {
  throw Failure.noAnswer();
}
