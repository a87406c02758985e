import type { FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import type { Caller } from '../access/keys.js';
import type { Tenant } from '../access/tenant.js';
import type { Config } from '../config/config.js';
import type { Fields } from '../message/message.js';
import type { BuiltIn } from '../pipeline/built-in.js';
import type { Parts } from '../pipeline/parts.js';
import type { Visit } from '../pipeline/visit.js';
import type { AccountName } from './accounts/tenants.js';

/** What each part of the portfolio is made from. */
export interface Context {
  config: Config;
  logger: Logger;
  /** The engine's: the Plan, the store, jobs, the bus, locks, the config's tenant. */
  parts: Parts;
  /** When the gateway started, by `performance.now()`. A reload makes every feature anew. */
  startedAt: number;
}

/** One part of the portfolio, and the places where it joins the gateway. */
export interface Feature {
  /** By `METHOD /path`, as the RAML documents it. */
  routes?: Record<string, RouteHandler>;
  identify?: BuiltIn['identify'];
  around?: BuiltIn['around'];
  /** Only one feature has it. */
  custody?: BuiltIn['custody'];
  recall?: BuiltIn['recall'];
  /** Removes what it keeps about an account that has just been deleted. */
  forgetAccount?(account: AccountName): Promise<void>;
  watch?: BuiltIn['watch'];
  /** Adds what no RAML can describe, such as a page or a socket, to the main listener. */
  mount?(app: FastifyInstance): void;
  /** Takes its secrets out of a text for the log, such as a request's path. */
  redact?(text: string): string;
  /** Runs before the gateway listens, if there is a database already. A `StartError` stops the start. */
  check?(): Promise<void>;
  /** Begins its work in the background, once the gateway listens. */
  start?(): void | Promise<void>;
  /** Removes all that it keeps for a user who is gone. It runs more than once. */
  forgetTenant?(tenantId: string): Promise<void>;
  /** Runs as the drain begins, or when a reload has replaced it. It may run twice. */
  close?(): void | Promise<void>;
  /** At a reload, `close` waits for this: it resolves when the connections that the feature holds have ended. */
  linger?(): Promise<void>;
}

/** It fails with a `Problem`. Its answer is whitelisted like any other. */
export type RouteHandler = (request: RouteRequest) => Promise<RouteAnswer>;

/** As whitelisted. */
export interface RouteRequest {
  params: Record<string, string>;
  query: Fields;
  headers: Fields;
  /** Parsed, and of no checked shape. */
  body: unknown;
  /** Throws a 401 on a route that has let in a request with no caller. */
  caller(): Caller;
  /** The caller's. Throws likewise. */
  tenant(): Tenant;
  visit: Visit;
}

export interface RouteAnswer {
  status: number;
  body?: unknown;
  headers?: Fields;
  /** Of a body that is text, and not to be sent as JSON. */
  mediaType?: string;
}
