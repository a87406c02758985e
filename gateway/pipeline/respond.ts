import type { Limits } from '../config/config.js';
import { documentedBody, documentedKind, documentedResponse } from '../message/documented.js';
import type { Filter } from '../message/filter.js';
import { isSuccess, type Message } from '../message/message.js';
import type { Actions } from '../plan/actions.js';
import type { Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import { Lost } from '../upstream/exchange.js';
import { retryAfterHeader, retryAfterMs } from '../upstream/outbound.js';
import { chain } from './chain.js';
import type { Parts } from './parts.js';
import { buildStage, type Step } from './stage.js';
import { buildHeaderWhitelist } from './whitelist-headers.js';

/** The actions of whichever documented response an answer counts as. `last` adds the body's whitelist. */
export function buildResponseActions(route: Route, actions: Actions, parts: Parts, last: boolean): Step {
  const responses = route.responses.map(({ status, bodies }) => ({
    status,
    bodies: bodies.map(({ mediaType, type }) => ({ mediaType, type })),
  }));
  const stages = responses.map((response) => {
    const blocks = actions.responses[response.status] ?? [];
    const step = buildStage(last ? { blocks, responses, counting: parts.probe.dropped && true } : { blocks }, parts);
    return { ...response, step: response.status >= 400 ? keepingStatus(step) : step };
  });

  return (answer, visit) => {
    const stage = documentedResponse(stages, answer.status);
    if (stage) return stage.step(answer, visit);
    return last ? { ...answer, body: undefined } : answer;
  };
}

/** A failure's status still means something when its body is not the JSON that it claims to be. */
function keepingStatus(step: Step): Step {
  return async (answer, visit) => {
    try {
      return await step(answer, visit);
    } catch (error) {
      throw error instanceof Lost ? undocumentedStatus(answer) : error;
    }
  };
}

/** Refuses an answer that the route does not document, before any action sees it. */
export function admit(route: Route, answer: Message): Message {
  const { status, mediaType } = answer;
  const documented = documentedResponse(route.responses, status);
  if (!documented && !isSuccess(status) && status !== 304) throw undocumentedStatus(answer);
  if (mediaType === undefined || !documented?.bodies.length) return answer;
  if (documentedBody(documented.bodies, mediaType)) return answer;
  if (status >= 400) throw undocumentedStatus(answer);
  if (status >= 300) return { ...answer, body: undefined, mediaType: undefined };
  throw new Lost('service-unreadable', `a ${status} in the undocumented media type ${mediaType}`, true);
}

/** Shows nothing of the service's body. */
export function undocumentedStatus(answer: Message): Problem {
  const { status } = answer;
  const reason = `the service answered ${status}`;
  if (status < 400 || status >= 500) return new Problem('service-error', 'The service failed.', { reason });
  if (status !== 429) return new Problem('service-refused', 'The service refused the request.', { status, reason });
  return new Problem('rate-limited', "The service's rate limit is reached.", {
    reason,
    headers: retryAfterHeader(retryAfterMs(answer)),
  });
}

/** The response's last step: the shared actions, then the whitelist for its status, body and headers. */
export function buildRespond(route: Route, parts: Parts): Step {
  const { plan, filters, limits, links, probe } = parts;
  const act = buildResponseActions(route, route.actions, parts, true);
  const responses = route.responses.map((response) => ({
    ...response,
    whitelistHeaders: buildHeaderWhitelist(plan.types[response.headers]),
  }));

  return chain(act, (message, visit) => {
    if (message.dropped !== undefined) {
      probe.dropped?.(route, 'response', message.dropped);
      message.dropped = undefined;
    }
    const { status, stream, mediaType = '' } = message;
    const documented = documentedResponse(responses, status);
    if (!documented && !isSuccess(status) && status !== 304) throw undocumentedStatus(message);
    const { headers } = message;
    message.headers = links.rewrite(documented?.whitelistHeaders(headers) ?? {}, route, visit);
    if (status === 204 || status === 304) return { ...message, body: undefined, stream: undefined };
    if (!stream) return message;

    // A script may have changed the status, and with it what may pass unread.
    const body = documentedBody(documented?.bodies ?? [], mediaType);
    const kind = body && documentedKind(body, mediaType, plan.types);
    if (kind === 'binary' || kind === 'text') {
      // Like its type and length, this describes the bytes: without it no client can use a part of a file.
      if (status === 206 && headers['content-range']) message.headers['content-range'] = headers['content-range'];
      return message;
    }
    if (!body || kind !== 'multipart') return { ...message, stream: undefined };
    return withFilteredParts(message, stream, filters.of(body.type), limits);
  });
}

async function withFilteredParts(
  message: Message,
  { data, contentType }: NonNullable<Message['stream']>,
  filter: Filter,
  limits: Limits,
): Promise<Message> {
  const { whitelistMultipart } = await import('./multipart.js');
  try {
    return { ...message, stream: whitelistMultipart(data, contentType, filter, limits, false) };
  } catch {
    throw new Lost('service-unreadable', 'a multipart body with no boundary', true);
  }
}
