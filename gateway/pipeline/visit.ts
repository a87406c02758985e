import type { Readable } from 'node:stream';
import type { Scene } from '../../sandbox/sandbox.js';
import type { Caller } from '../access/keys.js';
import type { Tenant } from '../access/tenant.js';
import type { Message } from '../message/message.js';
import type { Lease } from '../state/locks.js';
import type { Account } from '../upstream/accounts.js';
import { Hangup } from '../upstream/hangup.js';
import type { SentQuery } from '../upstream/query-string.js';
import type { Trace } from '../upstream/trace-context.js';
import type { Soon } from './chain.js';
import type { Parts } from './parts.js';
import type { Witness } from './witness.js';

/** A route, compiled. It answers with a whitelisted message, or fails with a `Problem`. */
export type Handler = (incoming: Incoming) => Soon<Message>;

/** A request as it arrives, from the network or from a flow on `self`. */
export interface Incoming {
  /** Decoded, and as they were sent. */
  params: Record<string, string>;
  rawParams: Record<string, string>;
  rawQuery: string;
  headers: Record<string, string | string[] | undefined>;
  body: Readable;
  errand: Errand;
  /** Set when a flow sent it. */
  from?: Inheritance;
}

/** What a request from the network shares with every `self` call that is made for it. */
export interface Errand {
  id: string;
  address: string;
  hangup: Hangup;
  caller?: Caller;
  trace?: Trace;
  calls: number;
  /** How many of them were unsafe, and may have had an effect. */
  unsafeCalls: number;
  /** Unsafe calls that have no answer yet. */
  unsafeCallsOut?: number;
  /** A flow has begun to change things. From then on the work goes to its end even if the caller hangs up. */
  committed: boolean;
  /** Failures that did not fail the request, for its log line. */
  notes: string[];
  /** Nobody waits for it. It leaves the cache alone, takes at most half of a rate limit, and waits long for that. */
  background?: boolean;
  /** For the audit log: the route that was asked for, if that calls others, and the job that it began. */
  via?: { route: string; job?: string };
}

export interface Inheritance {
  depth: number;
  locks: Lease[];
  /** The gateway asks for itself, to route a request: it may read everything, and change nothing. */
  routing: boolean;
  /** Nothing is to come from the cache. */
  fresh: boolean;
  witness?: Witness;
}

/** A request on its way through one route. */
export interface Visit extends Inheritance {
  errand: Errand;
  scene: Scene;
  rawParams: Record<string, string>;
  sentQuery?: SentQuery;
  /** A declared call with `fresh: false`: its script copes with an old answer, so a lock is no reason to ask anew. */
  allowsOld?: boolean;
  /** The caller's `Accept`. */
  accept?: string;
  /** The id in `?account=`. */
  accountId?: string;
  /** The URL that a target called, against which its answer's relative links are resolved. */
  called?: string;
  /** Set by what may answer a list from a stored copy: when that was read, and whether its service has failed since. */
  copy?: { at: number; stale: boolean };
}

/** For a read that other requests may come to wait for, and that so must not end with the caller who began it. */
export function detached(visit: Visit): Visit {
  return { ...visit, errand: { ...visit.errand, hangup: new Hangup(), committed: false }, scene: { ...visit.scene } };
}

export function tenantOf({ errand }: Visit, { configTenant }: Parts): Tenant {
  return errand.caller?.tenant ?? configTenant;
}

/** The only accounts that this request may reach. */
export function accountsOf(visit: Visit, parts: Parts): Account[] {
  return tenantOf(visit, parts).accounts;
}
