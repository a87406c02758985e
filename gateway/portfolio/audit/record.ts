import type { Caller } from '../../access/keys.js';
import type { Message } from '../../message/message.js';
import { PORTFOLIO } from '../../pipeline/built-in.js';
import { finalProblem } from '../../pipeline/outcome.js';
import type { Parts } from '../../pipeline/parts.js';
import type { Step } from '../../pipeline/stage.js';
import type { Visit } from '../../pipeline/visit.js';
import type { Route } from '../../plan/route.js';
import { Problem } from '../../problems.js';
import { actorIn, actorOf } from './actor.js';
import { creates, readBefore, sourceOf } from './before.js';
import { endingOf } from './ending.js';
import { Entry } from './entry.js';
import { Onlooker, type Replay } from './onlooker.js';

/** Makes one write, with its entry in the log. No change is made unless the entry is stored first. */
export async function record(parts: Parts, route: Route, next: Step, request: Message, visit: Visit): Promise<Message> {
  const { errand, scene } = visit;
  const { caller } = errand;
  const entry = new Entry(parts.store, route, visit);
  const isOwn = route.bindings.some(({ service }) => service === PORTFOLIO);
  if (!caller) {
    const answer = await next(request, visit);
    const actor = isOwn && actorIn(answer);
    if (actor) await entry.end(actor, endingOf(route.method, answer));
    return answer;
  }
  const actor = actorOf(caller);
  const source = sourceOf(route, parts);
  const { params, query } = scene.request;
  const isDryRun = query.dry_run === 'true';
  let refusal: Problem | undefined;

  const begin = async (account?: string, replay?: Replay): Promise<void> => {
    const input = { params, query: account ? { ...query, account } : {} };
    const read = source && (await readBefore(parts, readingAs(caller), source, input, replay));
    await entry.begin(actor, creates(route, parts) ? null : read).catch((error) => {
      const detail = 'The audit log could not be written, so nothing was changed.';
      refusal = new Problem('store-unavailable', detail, { reason: String(error) });
      // A flow cannot catch this one, and so does not try to undo what it never did.
      throw new Problem('caller-gone', detail);
    });
  };

  const calls = isOwn ? undefined : new Onlooker((account, replay) => begin(account.id, replay));
  visit.witness = calls?.witness;
  const write = async (): Promise<Message> => {
    if (isOwn && !isDryRun) await begin();
    return next(request, visit);
  };
  const end = async (result: Message | Problem): Promise<void> => {
    if (!isDryRun || entry.isStored) await entry.end(actor, endingOf(route.method, result, calls));
  };

  // A vendor's route has a lock of its own. A removal takes none, so that a key can be revoked while no lock can be had.
  const locked = isOwn && source && route.method !== 'DELETE' && route.method !== 'POST';
  try {
    const answer = await (locked ? parts.locks.withLock(lockOf(route, params, caller), write) : write());
    await end(answer);
    return answer;
  } catch (error) {
    if (refusal) throw refusal;
    await end(finalProblem(error, errand));
    throw error;
  }
}

/** A key that may write need not be allowed to read. */
function readingAs(caller: Caller): Caller {
  return { ...caller, may: (method, _, sensitive) => method === 'GET' && !sensitive };
}

/** A user is changed by an admin, or by themselves as `me`. */
function lockOf({ path }: Route, params: Record<string, string>, { tenant }: Caller): string {
  const isUser = path.startsWith('/v1/users/');
  const subject = isUser ? [params.id === 'me' ? tenant.id : params.id] : [tenant.id, params];
  return JSON.stringify(['audit', path, ...subject]);
}
