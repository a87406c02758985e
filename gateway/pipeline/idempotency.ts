import { seal, unseal } from '../access/seal.js';
import type { Message } from '../message/message.js';
import type { Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import { IdempotencyKeys, type IdempotencyRecord } from '../state/store/idempotency-keys.js';
import { reasonOf } from '../state/unavailable.js';
import { answerOf, type Result } from '../upstream/outbound.js';
import { watchEffects } from '../upstream/turned-away.js';
import { fingerprintOf, fromText, held, idOf, toText } from './idempotency-record.js';
import { finalProblem, outcomeUnknown, unreadable } from './outcome.js';
import type { Parts } from './parts.js';
import type { Step } from './stage.js';
import type { Visit } from './visit.js';

const KEPT_MS = 24 * 3_600_000;
const REPLAYED = { 'idempotent-replayed': 'true' };
const LOST = ['service-unreachable', 'service-unreadable', 'service-timeout'];

/** `(x-proxy-idempotent)`: a request with an `Idempotency-Key` reaches the service at most once. */
export function withIdempotency(route: Route, answer: Step, parts: Parts): Step {
  if (!route.idempotent) return answer;
  const keys = new IdempotencyKeys(parts.store);
  const { limits, locks } = parts;

  const answerOnce = async (id: string, secret: string, request: Message, visit: Visit): Promise<Result> => {
    const { errand } = visit;
    const hadEffect = watchEffects(errand);
    // A caller who hangs up will come back for this answer.
    errand.committed = true;
    let result: Result;
    let file: Buffer | undefined;
    try {
      const answered = await answer(request, visit);
      [result, file] = await held(answered, limits.responseBodyBytes).catch(() => {
        answered.stream?.data.destroy();
        throw unreadable('cut short, or past the size limit');
      });
    } catch (error) {
      const problem = finalProblem(error, errand);
      const lost = hadEffect() && LOST.includes(problem.code);
      result = lost ? outcomeUnknown(problem) : problem;
    }
    // If nothing that could have had an effect was sent, the same key may simply try again.
    const kept =
      result.status >= 400 && !hadEffect()
        ? keys.release(id)
        : keys.finish(id, result.status, seal(toText(result, file), secret, id));
    // The answer is worth more than its copy: a repeat is then told that the outcome is unknown.
    await kept.catch((error) => errand.notes.push(`the idempotency key was not updated: ${error}`));
    return result;
  };

  return async (request, visit) => {
    const { 'idempotency-key': key, ...headers } = request.headers;
    const { caller } = visit.errand;
    if (key === undefined || !caller) return answer(request, visit);
    if (typeof key !== 'string' || !/^[ -~]{1,255}$/.test(key)) {
      throw new Problem('invalid-parameter', 'An Idempotency-Key is 1 to 255 printable ASCII characters.');
    }
    const id = idOf(caller.lastingId ?? caller.id, key);
    const [whole, file] = await held({ ...request, headers }, limits.requestBodyBytes);
    const fingerprint = fingerprintOf(route, whole, file, visit.accountId);
    const repeat = (known: IdempotencyRecord, isRunning: boolean): Result =>
      replay(known, fingerprint, isRunning, unseal(known.answer ?? '', caller.secret, id));

    // The record alone keeps a request from being sent twice. The lock tells one that runs from one that has died.
    const first = async (): Promise<Result> => {
      const known = await keys.claim(id, fingerprint, Date.now() + KEPT_MS).catch(notStored);
      return known ? repeat(known, false) : answerOnce(id, caller.secret, whole, visit);
    };
    const second = async (): Promise<Result> =>
      repeat((await keys.find(id).catch(notStored)) ?? { fingerprint, status: null, answer: null }, true);
    return answerOf(await locks.ifFree(`idempotency ${id}`, first, second));
  };
}

function notStored(error: unknown): never {
  const detail = 'The Idempotency-Key could not be stored, so nothing was sent.';
  throw new Problem('store-unavailable', detail, { headers: { 'retry-after': '2' }, reason: reasonOf(error) });
}

function replay(known: IdempotencyRecord, fingerprint: string, isRunning: boolean, text: string | undefined): Result {
  if (known.fingerprint !== fingerprint) {
    return new Problem('idempotency-mismatch', 'This Idempotency-Key was used for a different request.');
  }
  if (known.status === null) {
    return isRunning
      ? new Problem('in-progress', 'The request with this Idempotency-Key is still running.', {
          headers: { 'retry-after': '1' },
        })
      : outcomeUnknown(new Problem('internal-error', '', { reason: 'the first request with this key left no answer' }));
  }
  if (text === undefined) {
    const detail = `The request with this Idempotency-Key ended with ${known.status}. Its answer opens only with the key that sent it.`;
    return new Problem('conflict', detail);
  }
  return fromText(text, REPLAYED);
}
