import { isSuccess, type Message } from '../message/message.js';
import { isRead } from '../message/methods.js';
import type { Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import type { CacheEntry } from '../state/cache.js';
import type { Account } from '../upstream/accounts.js';
import { Lost } from '../upstream/exchange.js';
import type { Parts } from './parts.js';
import type { Step } from './stage.js';
import { Template } from './template.js';
import { detached, type Visit } from './visit.js';

/** After a 202 the change lands at a time that nobody tells, so nothing is kept for a while. */
export const PENDING_MS = 10 * 60_000;

/** `(x-proxy-cache)`: keeps an account's answers to a read, and makes a write forget them. */
export function withCache(route: Route, account: Account, next: Step, parts: Parts): Step {
  const { cache } = route;
  const template = cache?.key === undefined ? undefined : new Template(cache.key);
  const groupOf = ({ scene }: Visit): string | undefined => template?.fill(scene.request.params);

  if (route.method === 'GET') {
    if (!cache) return next;
    return (request, visit) => {
      const { 'cache-control': _, ...headers } = request.headers;
      const key = JSON.stringify([route.path, request.params, request.query, headers, request.body, visit.accept]);
      const entry = { group: groupOf(visit), key, ttlMs: cache.ttlMs };
      return readThrough(account, entry, visit, (own) => next({ ...request, headers }, own), parts);
    };
  }
  if (isRead(route.method) || !parts.cachedServices.has(account.service.name)) return next;

  return async (request, visit) => {
    const scope = { account: account.key, group: groupOf(visit) };
    await parts.cache.expectChange(scope);
    let holdMs = 0;
    try {
      const answer = await next(request, visit);
      if (answer.status === 202) holdMs = PENDING_MS;
      return answer;
    } catch (error) {
      // The service may still be working on a write whose answer nobody waited for.
      if (error instanceof Lost ? error.sent : Problem.from(error).code === 'outcome-unknown')
        holdMs = account.timeoutMs;
      throw error;
    } finally {
      // A write that failed may have been made all the same.
      await parts.cache.evict(scope, holdMs);
    }
  };
}

/** Only a buffered success is kept, or shared with those who wait. They ask for anything else themselves. */
export async function readThrough(
  { key: account, origin, basePath, secrets }: Account,
  entry: Pick<CacheEntry, 'group' | 'key' | 'ttlMs'>,
  visit: Visit,
  ask: (visit: Visit) => Message | Promise<Message>,
  { cache }: Parts,
): Promise<Message> {
  // A request must not come to wait for it, nor lose its entry to what no request has asked for.
  if (visit.errand.background) return ask(visit);
  let own: Message | undefined;
  const load = async (): Promise<string | undefined> => {
    const asking = detached(visit);
    own = await ask(asking);
    visit.called = asking.called;
    if (!isSuccess(own.status) || own.stream) return undefined;
    const { body = '', ...head } = own;
    return `${JSON.stringify([head, asking.called])}\n${body}`;
  };

  // A flow that holds a lock is planning a change, and that is not done on old data.
  const fresh = visit.fresh || (visit.locks.length > 0 && !visit.allowsOld);
  const text = await cache.read({ ...entry, account, secret: [origin, basePath, ...secrets].join('\n') }, load, fresh);
  if (own) {
    const { stream } = own;
    if (stream) visit.errand.hangup.on(() => stream.data.destroy());
    return own;
  }
  if (text === undefined) return ask(visit);
  const end = text.indexOf('\n');
  const [head, called] = JSON.parse(text.slice(0, end));
  visit.called = called ?? undefined;
  return { ...head, body: text.slice(end + 1) || undefined };
}

/** The services that have anything in the cache for a write to evict. */
export function findCachedServices({ routes, services }: Parts['plan']): Set<string> {
  const byRoute = routes.flatMap(({ cache, bindings }) => (cache ? bindings.map(({ service }) => service) : []));
  const byCall = services.filter(({ calls }) => calls.some(({ cacheMs }) => cacheMs)).map(({ name }) => name);
  return new Set([...byRoute, ...byCall]);
}
