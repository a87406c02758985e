import { randomUUID } from 'node:crypto';
import { emptyMessage, isSuccess } from '../message/message.js';
import { Problem } from '../problems.js';
import type { Account } from '../upstream/accounts.js';
import type { Outbound, ServiceCall } from '../upstream/outbound.js';
import { credentialParams, outboundOf } from './declared-calls.js';
import { undocumentedStatus } from './respond.js';
import { Template } from './template.js';

/**
 * Tries an account's credentials by its service's `probe`: one harmless read, past the cache. Gives what went wrong,
 * with no credential in it, or undefined if the service took them. `send` is mostly `parts.serviceCall(account)`.
 */
export async function probe(account: Account, send: ServiceCall, requestId?: string): Promise<Problem | undefined> {
  const { service } = account;
  const call = service.calls.find(({ name }) => name === service.probe?.call);
  if (!call || !service.probe)
    return new Problem('not-supported', `${service.name} declares no probe by which to try credentials.`);
  const { query, body } = service.probe;
  try {
    const answer = await send({
      ...outboundOf(call, service),
      ...asGateway(account, requestId),
      path: (call.basePath ?? account.basePath) + new Template(call.path).fill(credentialParams(account)),
      message: { ...emptyMessage(), query: { ...query }, body },
    });
    return isSuccess(answer.status) ? undefined : undocumentedStatus(answer);
  } catch (error) {
    return Problem.from(error);
  }
}

/** The service has judged the credentials, rather than failed to answer. */
export function isRefusal({ code, status }: Problem): boolean {
  return code === 'vendor-auth' || (status < 500 && status !== 429);
}

/** For a call that no public request stands behind, so that a service's scripts see none. */
export function asGateway(
  { id, service }: Account,
  requestId: string = randomUUID(),
): Pick<Outbound, 'scene' | 'errand'> {
  return {
    scene: {
      root: '',
      url: '',
      address: '',
      method: 'GET',
      request: emptyMessage(),
      account: { id, service: service.name },
    },
    errand: { id: requestId, unsafeCalls: 0 },
  };
}
