import { Problem } from '../../problems.js';
import { callApi, readerFor } from '../call-api.js';
import type { SyncContext, SyncRun } from './context.js';

/** Reads a public route for the account that is being synced, from its vendor. */
export async function readRoute<Body>(
  { parts }: SyncContext,
  { tenant, account, signal }: SyncRun,
  path: string,
  params: Record<string, string> = {},
  query: Record<string, string> = {},
): Promise<Body> {
  const input = {
    params,
    query: { ...query, account: account.id },
    headers: { 'cache-control': 'no-cache' },
    background: signal,
  };
  return (await callApi<Body>(parts, readerFor(tenant), `GET ${path}`, input)).body;
}

export function canRead({ parts }: SyncContext, { account }: SyncRun, path: string): boolean {
  return (
    parts.routes.get(`GET ${path}`)?.route.bindings.some(({ service }) => service === account.service.name) ?? false
  );
}

/** Ends a sync's turn. It goes on where it was, after the wait. */
export class Pause extends Error {
  readonly ms: number;

  constructor(ms: number) {
    super('The sync has paused.');
    this.ms = ms;
  }
}

/** What went wrong, if it is the sync's to report. A rate limit is a pause, and a node that stops is no failure. */
export function failureOf(error: unknown, { signal }: SyncRun): Problem {
  signal.throwIfAborted();
  if (error instanceof Pause) throw error;
  const problem = Problem.from(error);
  const [own] = Array.isArray(problem.extra.errors) ? problem.extra.errors : [];
  // A list's only account has failed, and its own code says more.
  const { code, detail } = own ?? problem;
  if (code === 'rate-limited') throw new Pause(1000 * Number(problem.headers['retry-after'] ?? own?.retry_after ?? 60));
  return new Problem(code, detail, { status: problem.status, reason: problem.reason });
}
