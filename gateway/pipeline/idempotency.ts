import { createHash } from 'node:crypto';
import { seal, unseal } from '../access/seal.js';
import type { Message } from '../message/message.js';
import { parseJson } from '../message/parse-json.js';
import { isBranch } from '../message/tree.js';
import { writeJson } from '../message/write-json.js';
import type { Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import type { IdempotencyRecord } from '../state/store/store.js';
import { answerOf, type Result } from '../upstream/outbound.js';
import { finalProblem, outcomeUnknown } from './outcome.js';
import type { Step } from './stage.js';
import type { Parts, Visit } from './visit.js';

const KEPT_MS = 24 * 3_600_000;
const REPLAYED = { 'idempotent-replayed': 'true' };
const LOST = ['service-unreachable', 'service-unreadable', 'service-timeout'];

/** `(x-proxy-idempotent)`: a request with an `Idempotency-Key` reaches the service at most once. */
export function withIdempotency(route: Route, answer: Step, parts: Parts): Step {
  if (!route.idempotent) return answer;
  const keys = parts.store().idempotency;
  const running = new Set<string>();

  const answerOnce = async (id: string, secret: string, request: Message, visit: Visit): Promise<Result> => {
    const { errand } = visit;
    const before = errand.unsafeCalls;
    // A caller who hangs up will come back for this answer.
    errand.committed = true;
    let result: Result;
    try {
      result = await answer(request, visit);
    } catch (error) {
      const problem = finalProblem(error, errand);
      const lost = errand.unsafeCalls > before && LOST.includes(problem.code);
      result = lost ? outcomeUnknown(problem) : problem;
    }
    // If nothing that could have had an effect was sent, the same key may simply try again.
    const kept =
      result instanceof Problem && errand.unsafeCalls === before
        ? keys.release(id)
        : keys.finish(id, result.status, seal(toText(result), secret, id));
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
    const id = digest([caller.name, key]);
    const fingerprint = fingerprintOf(route, request, visit);
    const known = await keys.claim(id, fingerprint, Date.now() + KEPT_MS).catch((error) => {
      const detail = 'The Idempotency-Key could not be stored, so nothing was sent.';
      throw new Problem('store-unavailable', detail, { reason: String(error) });
    });
    if (known)
      return answerOf(replay(known, fingerprint, running.has(id), unseal(known.answer ?? '', caller.secret, id)));

    running.add(id);
    try {
      return answerOf(await answerOnce(id, caller.secret, { ...request, headers }, visit));
    } finally {
      running.delete(id);
    }
  };
}

function replay(known: IdempotencyRecord, fingerprint: string, isRunning: boolean, text: string | undefined): Result {
  if (known.fingerprint !== fingerprint) {
    return new Problem('idempotency-mismatch', 'This Idempotency-Key was used for a different request.');
  }
  if (known.status === undefined) {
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
  const { problem, message } = JSON.parse(text);
  if (message) return { ...message, params: {}, query: {}, headers: { ...message.headers, ...REPLAYED } };
  return new Problem(problem.code, problem.detail, { ...problem, headers: { ...problem.headers, ...REPLAYED } });
}

/** This is stored, so its shape is kept from release to release. */
function toText(result: Result): string {
  const { status, headers } = result;
  if (!(result instanceof Problem)) {
    return JSON.stringify({ message: { status, headers, body: result.body, mediaType: result.mediaType } });
  }
  return JSON.stringify({
    problem: { status, headers, code: result.code, detail: result.detail, extra: result.extra },
  });
}

/** The order of keys in a query or a body makes no difference. It is stored too. */
function fingerprintOf({ method, path }: Route, { params, query, body }: Message, { accountId }: Visit): string {
  return digest([method, path, sorted(params), accountId ?? null, sorted(query), sorted(parseJson(body ?? 'null'))]);
}

function sorted(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sorted);
  if (!isBranch(value)) return value;
  const keys = Object.keys(value).sort();
  return Object.fromEntries(keys.map((key) => [key, sorted(value[key])]));
}

function digest(value: unknown): string {
  return createHash('sha256')
    .update(writeJson(value) ?? '')
    .digest('hex');
}
