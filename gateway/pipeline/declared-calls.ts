import { didYouMean } from '../files/did-you-mean.js';
import { readable } from '../message/media-type.js';
import { isSuccess, type Message } from '../message/message.js';
import { JsonError, parseJson } from '../message/parse-json.js';
import type { Call, Service } from '../plan/service.js';
import type { Account } from '../upstream/accounts.js';
import { Lost } from '../upstream/exchange.js';
import type { Outbound } from '../upstream/outbound.js';
import { pageRequest, readAllPages } from '../upstream/paging.js';
import { MEDIA_TYPES } from '../upstream/wire-format.js';
import { readThrough } from './cache.js';
import { type Calls, spendCall } from './flow.js';
import { outcomeUnknown, scriptFailed, unreadable } from './outcome.js';
import type { Parts } from './parts.js';
import { undocumentedStatus } from './respond.js';
import { Template } from './template.js';
import type { Visit } from './visit.js';

/** These change something even where they are safe to repeat. */
const WRITES = ['PUT', 'PATCH', 'DELETE'];

/** The calls that a service declares, as a flow makes them for one account. */
export function buildDeclaredCalls(account: Account, parts: Parts): Calls {
  const { service } = account;
  const { limits } = parts;
  const send = parts.serviceCall(account);
  // Filled on first use: a route makes few of its service's calls, and the start should not pay for the rest.
  const templates = new Map<Call, Template>();

  const once = async (call: Call, path: string, message: Message, visit: Visit): Promise<Message> => {
    spendCall(visit, parts);
    const { errand, scene } = visit;
    const { name, safe } = call;
    if (!safe && visit.routing) throw scriptFailed(`"${name}" is not safe, and routing may only read`);
    errand.committed ||= !safe;
    try {
      const answer = await send({
        ...outboundOf(call, service),
        path,
        message,
        scene,
        errand,
        hangup: errand.committed ? undefined : errand.hangup,
        locks: visit.locks,
      });
      if (!isSuccess(answer.status)) throw undocumentedStatus(answer);
      if (service.envelope === undefined && answer.body !== undefined) parseJson(answer.body, limits.nesting);
      return answer;
    } catch (caught) {
      const error = caught instanceof JsonError ? unreadable(caught.message) : caught;
      throw !safe && error instanceof Lost && error.sent ? outcomeUnknown(error) : error;
    }
  };

  const whole = (call: Call, path: string, input: Message, visit: Visit): Promise<Message> => {
    const { paging } = call;
    if (!paging) return once(call, path, input, visit);
    return readAllPages(paging, {
      account,
      first: { path, query: input.query },
      maxBytes: limits.responseBodyBytes,
      readPage: (page) => once(call, page.path, pageRequest(paging, input, page), visit),
    });
  };

  return async (name, input, visit) => {
    const call = service.calls.find((each) => each.name === name);
    if (!call) {
      const hint = didYouMean(
        name,
        service.calls.map((each) => each.name),
      );
      throw scriptFailed(`${service.name} declares no call "${name}". ${hint ?? ''}`);
    }
    const template = templates.get(call) ?? new Template(call.path);
    templates.set(call, template);
    const params = { ...input.params, ...credentialParams(account) };
    const missing = template.names.find((param) => !Object.hasOwn(params, param));
    if (missing) throw scriptFailed(`the call "${name}" needs params.${missing}`);
    const path = (call.basePath ?? account.basePath) + template.fill(params);
    const keyOf = (): string => JSON.stringify([name, path, input.query, input.headers, input.body]);
    const make = (): Promise<Message> => {
      if (call.cacheMs === undefined) return whole(call, path, input, visit);
      const entry = { key: keyOf(), ttlMs: call.cacheMs };
      return readThrough(account, entry, visit, (own) => whole(call, path, input, own), parts);
    };
    if (!visit.witness) return make();
    const read = call.safe && !WRITES.includes(call.method) ? keyOf() : undefined;
    return visit.witness({ account, locks: visit.locks, read }, make);
  };
}

/** What a call's declaration settles. Its `path` is to be given whole, with the base path. */
export function outboundOf(call: Call, service: Service): Omit<Outbound, 'path' | 'message' | 'scene' | 'errand'> {
  const { name, method, safe, encoding = service.encoding, decoding = service.decoding } = call;
  const accept = MEDIA_TYPES[decoding ?? 'json'];
  return { name, method, safe, encoding, decoding, accept, basePath: '', wants: (_, mediaType) => readable(mediaType) };
}

export function credentialParams({ credentials }: Account): Record<string, string> {
  return Object.fromEntries(Object.entries(credentials).map(([name, value]) => [`credentials.${name}`, value]));
}
