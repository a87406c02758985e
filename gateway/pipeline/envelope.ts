import { isSuccess, type Message } from '../message/message.js';
import { scriptsOnly } from '../message/stage.js';
import { Problem } from '../problems.js';
import type { Account } from '../upstream/accounts.js';
import { Lost } from '../upstream/exchange.js';
import { retryAfterHeader, retryAfterMs, type ServiceCall } from '../upstream/outbound.js';
import { unreadable } from './outcome.js';
import type { Parts } from './parts.js';
import { buildStage } from './stage.js';

/** Puts each answer through the service's envelope, and tells a refusal of the stored credentials for what it is. */
export function withEnvelope(next: ServiceCall, { service }: Account, parts: Parts): ServiceCall {
  const envelope = buildStage(scriptsOnly(service.envelope === undefined ? [] : [service.envelope]), parts);

  const judge = async (answer: Message, { scene, name }: Parameters<ServiceCall>[0]): Promise<Message> => {
    let unwrapped: Message;
    try {
      unwrapped = await envelope(answer, { scene: { ...scene, callName: name } });
    } catch (error) {
      // A failure's status still means something when its body is not the JSON that it claims to be.
      if (!(error instanceof Lost) || isSuccess(answer.status)) throw error;
      unwrapped = { ...answer, body: undefined };
    }
    if (answer.garbled && isSuccess(unwrapped.status)) throw unreadable('not in the declared format');
    if (service.credentials.length > 0 && (unwrapped.status === 401 || unwrapped.status === 403)) {
      throw new Problem('vendor-auth', `It answered ${unwrapped.status}.`);
    }
    return answer.garbled ? { ...unwrapped, body: undefined } : unwrapped;
  };

  return async (outbound) => {
    const answer = await next(outbound);
    try {
      return await judge(answer, outbound);
    } catch (error) {
      answer.stream?.data.destroy();
      const problem = Problem.from(error);
      problem.serviceAnswer = withWait(answer, problem);
      if (problem.status === 429) Object.assign(problem.headers, retryAfterHeader(retryAfterMs(problem)));
      throw problem;
    }
  };
}

/** A wait that the envelope read from the service's own format counts as its `Retry-After`, and with a 429 as that status. */
function withWait(answer: Message, problem: Problem): Message {
  const seconds = problem.extra.retry_after;
  if (typeof seconds !== 'number' || seconds < 0) return answer;
  const status = problem.status === 429 ? 429 : answer.status;
  return { ...answer, status, headers: { ...answer.headers, ...retryAfterHeader(seconds * 1000) } };
}
