import { randomUUID } from 'node:crypto';
import type { Caller } from '../access/keys.js';
import type { Tenant } from '../access/tenant.js';
import { emptyMessage, type Fields } from '../message/message.js';
import { finalProblem } from '../pipeline/outcome.js';
import type { Parts } from '../pipeline/parts.js';
import { buildSelfCalls } from '../pipeline/self-calls.js';
import type { Errand, Visit } from '../pipeline/visit.js';
import { Hangup } from '../upstream/hangup.js';

export interface ApiInput {
  params?: Record<string, string>;
  query?: Fields;
  headers?: Fields;
  body?: unknown;
  /** Makes it an errand in the `background`, which this signal ends. */
  background?: AbortSignal;
}

export interface ApiAnswer<Body> {
  status: number;
  headers: Fields;
  body: Body;
}

/**
 * Calls a public route, such as `GET /v1/domains`, as a request of its own that takes every step that one from the
 * network would. Rejects with a `Problem` unless it succeeds. `Body` is what the RAML documents.
 */
export async function callApi<Body>(
  parts: Parts,
  caller: Caller,
  route: string,
  { background, ...input }: ApiInput = {},
  { errand = errandOf(caller), locks = [], witness }: Partial<Pick<Visit, 'errand' | 'locks' | 'witness'>> = {},
): Promise<ApiAnswer<Body>> {
  errand.background = background !== undefined;
  const hangUp = (): void => errand.hangup.trigger();
  background?.throwIfAborted();
  background?.addEventListener('abort', hangUp);
  const scene = { root: '', url: '', address: '', method: '', request: emptyMessage() };
  const visit: Visit = { depth: 0, locks, routing: false, fresh: false, witness, errand, scene, rawParams: {} };
  try {
    const request = { ...emptyMessage(), ...input, body: JSON.stringify(input.body) };
    const { status, headers, body } = await buildSelfCalls(parts)(route, request, visit);
    return { status, headers, body: body === undefined ? undefined : JSON.parse(body) };
  } catch (error) {
    throw finalProblem(error, errand);
  } finally {
    background?.removeEventListener('abort', hangUp);
  }
}

export function errandOf(caller: Caller): Errand {
  const id = randomUUID();
  return { id, address: '', hangup: new Hangup(), caller, calls: 0, unsafeCalls: 0, committed: false, notes: [] };
}

/** The gateway itself, at work for a tenant. It may read, and change nothing. */
export function readerFor(tenant: Tenant): Caller {
  return {
    id: `gateway ${tenant.id}`,
    name: 'gateway',
    secret: '',
    tenant,
    may: (method, _, sensitive) => method === 'GET' && !sensitive,
  };
}
