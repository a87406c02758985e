import { documentedBody, documentedKind, documentedResponse } from '../message/documented.js';
import { covers, essence, readable } from '../message/media-type.js';
import { isSuccess, type Message } from '../message/message.js';
import { own } from '../message/tree.js';
import type { Binding, Body, Route, Target } from '../plan/route.js';
import type { Service } from '../plan/service.js';
import type { Account } from '../upstream/accounts.js';
import type { Outbound } from '../upstream/outbound.js';
import { escapeRaw } from '../upstream/query-string.js';
import { MEDIA_TYPES } from '../upstream/wire-format.js';
import type { Parts } from './parts.js';
import { admit } from './respond.js';
import type { Step } from './stage.js';
import { decodeSegment, Template } from './template.js';
import type { Visit } from './visit.js';

/** `(x-proxy-target)`: the request goes to the service as one call. */
export function buildTarget(route: Route, target: Binding & Target, account: Account, parts: Parts): Step {
  const { service } = account;
  const { encoding, decoding } = service;
  const { method, safe = false } = target;
  const template = new Template(target.path);
  const call = parts.serviceCall(account);
  const wants = buildWants(route, target, service, parts);
  const acceptOf = decoding ? () => MEDIA_TYPES[decoding] : buildAccept(route);
  const enveloped = service.envelope !== undefined;
  const withParameters = encoding ? [] : route.bodies.filter(({ mediaType }) => /^[^*]*;/.test(mediaType));

  const receive = (answer: Message): Message => {
    // What an envelope has unwrapped is a value, and no longer in the service's media type.
    if (enveloped && answer.body?.startsWith('"') === false) answer.mediaType = undefined;
    return admit(route, answer);
  };
  const send = (message: Message, visit: Visit): Promise<Message> => {
    const { errand, scene, rawParams, sentQuery } = visit;
    const path = template.fill(message.params, (name, value) => {
      const raw = own(rawParams, name);
      return raw !== undefined && decodeSegment(raw) === value ? escapeRaw(raw) : undefined;
    });
    const hangup = errand.committed ? undefined : errand.hangup;
    const accept = acceptOf(visit.accept);
    visit.called = account.origin + account.basePath + path;
    return call({
      method,
      path,
      message: withParameters.length > 0 ? asDocumented(message, withParameters) : message,
      sentQuery,
      encoding,
      decoding,
      accept,
      safe,
      scene,
      errand,
      hangup,
      locks: visit.locks,
      wants,
    }).then(receive);
  };
  if (route.method === 'GET') return send;
  return (message, visit) =>
    visit.witness?.({ account, locks: visit.locks }, async () => send(message, visit)) ?? send(message, visit);
}

/** A parameter of a documented media type, such as `version=2`, tells the service how to read the body. */
function asDocumented(message: Message, bodies: Body[]): Message {
  const body = message.mediaType === undefined ? undefined : documentedBody(bodies, message.mediaType);
  return body ? { ...message, headers: { 'content-type': body.mediaType, ...message.headers } } : message;
}

function buildWants(route: Route, { actions }: Binding, service: Service, { plan }: Parts): Outbound['wants'] {
  const blocks = [route.actions, actions].flatMap(({ responses }) => Object.values(responses).flat());
  const enveloped = service.envelope !== undefined;
  const readsText = route.routing?.mode === 'fan-out' || blocks.some(({ alter }) => alter !== undefined);

  return (status, mediaType) => {
    const documented = documentedResponse(route.responses, status);
    const body = documented && documentedBody(documented.bodies, mediaType);
    if (!body) {
      // Actions may make headers, or another status, out of a body that does not itself pass.
      const acts = documented?.bodies.length === 0 && blocks.length > 0;
      return enveloped || acts ? readable(mediaType) : 'discard';
    }
    const kind = documentedKind(body, mediaType, plan.types);
    if (kind === 'json' || kind === 'form') return kind;
    const mayQuoteSecrets = status >= 400 && service.credentials.length > 0;
    return kind === 'text' && (readsText || enveloped || mayQuoteSecrets) ? kind : 'stream';
  };
}

/** The documented media types; of several, those that the caller asks for. */
function buildAccept({ responses }: Route): (asked: string | undefined) => string {
  const bodies = responses.filter(({ status }) => isSuccess(status)).flatMap(({ bodies }) => bodies);
  const offered = [...new Set(bodies.map(({ mediaType }) => mediaType))];
  const all = offered.join(', ') || '*/*';
  if (offered.length < 2) return () => all;

  return (asked = '*/*') => {
    const ranges = asked.split(',').map((range) => ({
      range: essence(range),
      weight: Number(/;\s*q=([\d.]+)/i.exec(range)?.[1] ?? 1),
    }));
    const open = offered.filter((type) => !ranges.some(({ range, weight }) => weight === 0 && range === essence(type)));
    for (const { range, weight } of ranges.sort((a, b) => b.weight - a.weight)) {
      const taken = weight > 0 ? open.filter((type) => covers(range, essence(type))) : [];
      if (taken.length > 0) return taken.join(', ');
    }
    return all;
  };
}
