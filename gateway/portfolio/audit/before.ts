import type { Caller } from '../../access/keys.js';
import type { Parts } from '../../pipeline/parts.js';
import type { Route } from '../../plan/route.js';
import { Problem } from '../../problems.js';
import { type ApiInput, callApi } from '../call-api.js';
import type { Replay } from './onlooker.js';

const RECORDS = '/v1/zones/{zone}/records';
const PENDING = '/v1/zones/{zone}/pending';

/** Where the rule would pick a read that does not show what the write destroys. */
const EXCEPTIONS: Record<string, string> = {
  'DELETE /v1/zones/{zone}': RECORDS,
  'PUT /v1/zones/{zone}/file': RECORDS,
  'POST /v1/zones/{zone}/publish': PENDING,
  'POST /v1/zones/{zone}/discard': PENDING,
};

/** A POST to a list makes something that was not there. */
export function creates({ method, path }: Route, { routes }: Parts): boolean {
  const isTopLevel = path.split('/').length === 3;
  return method === 'POST' && (isTopLevel || routes.has(`GET ${path}`));
}

/**
 * The GET that shows what a write changes: the one at its own path, or for an action such as a renewal, that of what
 * it acts on. Never one that gives out a secret.
 */
export function sourceOf(route: Route, parts: Parts): Route | undefined {
  if (creates(route, parts)) return undefined;
  const { method, path } = route;
  const subject = path.includes('{zone}') ? RECORDS : /^(.*\})\/[^/{}]+$/.exec(path)?.[1];
  const source = [EXCEPTIONS[`${method} ${path}`], path, subject]
    .map((each) => parts.routes.get(`GET ${each}`)?.route)
    .find((each) => each !== undefined);
  return source?.sensitive ? undefined : source;
}

/** Fresh, and as the API shows it. Null if it does not exist, and undefined if it cannot be read. */
export async function readBefore(
  parts: Parts,
  caller: Caller,
  source: Route,
  { params, query }: ApiInput,
  replay?: Replay,
): Promise<unknown> {
  // Under a lock no answer comes from the cache anyway.
  const input: ApiInput = { params, query, headers: replay?.locks.length ? {} : { 'cache-control': 'no-cache' } };
  try {
    return (await callApi(parts, caller, `GET ${source.path}`, input, replay)).body;
  } catch (error) {
    return Problem.from(error).code === 'not-found' ? null : undefined;
  }
}
