import { didYouMean } from '../files/did-you-mean.js';
import { isSuccess, type Message } from '../message/message.js';
import { JsonError, parseJson } from '../message/parse-json.js';
import type { Call, Service } from '../plan/service.js';
import type { Account } from '../upstream/accounts.js';
import { Lost } from '../upstream/exchange.js';
import { readAllPages } from '../upstream/paging.js';
import { type Calls, outcomeUnknown, spendCall } from './flow.js';
import { undocumentedStatus } from './respond.js';
import { buildServiceCall, readable } from './service-call.js';
import { scriptFailed, unreadable } from './stage.js';
import { Template } from './template.js';
import type { Parts, Visit } from './visit.js';

/** The calls that a service declares, as a flow makes them for one account. */
export function buildDeclaredCalls(service: Service, parts: Parts): (account: Account) => Calls {
  const { limits } = parts;
  const send = buildServiceCall(service, parts);
  const declared = new Map(service.calls.map((call) => [call.name, { ...call, template: new Template(call.path) }]));

  const once = async (call: Call, path: string, message: Message, visit: Visit, account: Account): Promise<Message> => {
    spendCall(visit, parts);
    const { errand } = visit;
    if (!call.safe && visit.routing) throw scriptFailed(`"${call.name}" is not safe, and routing may only read`);
    errand.committed ||= !call.safe;
    const outbound = {
      method: call.method,
      path,
      message,
      accept: 'application/json',
      requestId: errand.id,
      hangup: errand.committed ? undefined : errand.hangup,
      wants: (_status: number, mediaType: string) => readable(mediaType),
    };
    try {
      const answer = await send(account, outbound, visit);
      if (!isSuccess(answer.status)) throw undocumentedStatus(answer);
      if (service.envelope === undefined && answer.body !== undefined) parseJson(answer.body, limits.nesting);
      return answer;
    } catch (caught) {
      const error = caught instanceof JsonError ? unreadable(caught.message) : caught;
      throw !call.safe && error instanceof Lost && error.sent ? outcomeUnknown(error) : error;
    }
  };

  return (account) => async (name, input, visit) => {
    const call = declared.get(name);
    if (!call) {
      throw scriptFailed(`${service.name} declares no call "${name}". ${didYouMean(name, declared.keys()) ?? ''}`);
    }
    const missing = call.template.names.find((param) => !Object.hasOwn(input.params, param));
    if (missing) throw scriptFailed(`the call "${name}" needs params.${missing}`);
    const path = call.template.fill(input.params);
    if (!call.paged || !service.paging) return once(call, path, input, visit, account);
    return readAllPages(service.paging, limits.responseBodyBytes, (query) =>
      once(call, path, { ...input, query: { ...input.query, ...query } }, visit, account),
    );
  };
}
