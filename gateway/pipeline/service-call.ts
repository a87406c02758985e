import { type BodyKind, bodyKind } from '../message/media-type.js';
import { isSuccess, type Message } from '../message/message.js';
import type { Service } from '../plan/service.js';
import { Problem } from '../problems.js';
import type { Account } from '../upstream/accounts.js';
import { Lost } from '../upstream/exchange.js';
import type { Outbound } from '../upstream/upstream.js';
import { retryAfter } from './respond.js';
import { buildStage } from './stage.js';
import type { Parts, Visit } from './visit.js';

export type ServiceCall = (account: Account, outbound: Outbound, visit: Visit) => Promise<Message>;

/** One call to a service, for a target or a flow: sent, and its answer put through the service's envelope. */
export function buildServiceCall(service: Service, parts: Parts): ServiceCall {
  const { envelope: alter, credentials } = service;
  const envelope = buildStage(
    { blocks: alter === undefined ? [] : [{ rename: [], set: [], remove: [], alter }] },
    parts,
  );

  return async (account, outbound, visit) => {
    const answer = await parts.upstream.send(account, outbound);
    let unwrapped: Message;
    try {
      unwrapped = await envelope(answer, visit);
    } catch (error) {
      answer.stream?.data.destroy();
      if (!(error instanceof Problem)) throw error;
      // A failure's status still means something when its body is not the JSON that it claims to be.
      if (!(error instanceof Lost) || isSuccess(answer.status)) throw withRetryAfter(error, answer);
      unwrapped = { ...answer, body: undefined };
    }
    if (credentials.length === 0 || (unwrapped.status !== 401 && unwrapped.status !== 403)) return unwrapped;
    answer.stream?.data.destroy();
    throw new Problem('vendor-auth', `${service.name} refused the credentials of the account "${account.id}".`);
  };
}

/** How a flow or an envelope reads a body that no documentation describes. */
export function readable(mediaType: string): BodyKind | 'discard' {
  const kind = bodyKind(mediaType);
  return kind === 'binary' || kind === 'multipart' ? 'discard' : kind;
}

function withRetryAfter(problem: Problem, answer: Message): Problem {
  if (problem.status === 429) Object.assign(problem.headers, retryAfter(answer.headers));
  return problem;
}
