import { Readable } from 'node:stream';
import { didYouMean } from '../files/did-you-mean.js';
import { valuesOf } from '../message/fields.js';
import { bodyKind, readable } from '../message/media-type.js';
import { emptyMessage, isSuccess } from '../message/message.js';
import { decodeBody, encodeBody } from '../upstream/codec.js';
import { formatQuery } from '../upstream/query-string.js';
import { catalogue } from './catalogue.js';
import { collect } from './collect.js';
import { type Calls, spendCall } from './flow.js';
import { isLookUp, lookUp } from './look-up.js';
import { scriptFailed } from './outcome.js';
import type { Parts } from './parts.js';
import { undocumentedStatus } from './respond.js';

const MAX_DEPTH = 8;

/** The service `self`: a call is named `METHOD /path`, and takes every step that it would from the network. */
export function buildSelfCalls(parts: Parts): Calls {
  return async (name, input, visit) => {
    spendCall(visit, parts);
    const facts = isLookUp(name) ? await lookUp(name, input, visit, parts) : catalogue(name, visit, parts);
    if (facts) return { ...emptyMessage(), status: 200, body: JSON.stringify(facts) };
    const { route, handler } = parts.routes.get(name) ?? {};
    if (!route || !handler)
      throw scriptFailed(`there is no route "${name}". ${didYouMean(name, parts.routes.keys()) ?? ''}`);
    if (visit.depth >= MAX_DEPTH) throw scriptFailed(`self calls are nested more than ${MAX_DEPTH} deep`);
    const reads = route.method === 'GET' || route.method === 'HEAD';
    if (!reads && visit.routing) throw scriptFailed(`"${name}" is no read, and routing may only read`);
    // A flow behind the route tells for itself which of its calls are unsafe.
    visit.errand.committed ||= !reads && route.bindings.some(({ kind }) => kind === 'target');

    const contentType = valuesOf(input.headers['content-type'])[0] ?? route.bodies[0]?.mediaType ?? 'application/json';
    const bytes = Buffer.from(input.body === undefined ? '' : encodeBody(input.body, bodyKind(contentType)));
    const answer = await handler({
      params: input.params,
      rawParams: {},
      rawQuery: formatQuery(input.query),
      headers: { ...input.headers, 'content-type': contentType, 'content-length': String(bytes.length) },
      body: Readable.from([bytes]),
      errand: visit.errand,
      from: {
        depth: visit.depth + 1,
        locks: visit.locks,
        routing: visit.routing,
        fresh: visit.fresh,
        witness: visit.witness,
      },
    });

    const { stream } = answer;
    try {
      if (!isSuccess(answer.status)) throw undocumentedStatus(answer);
      if (!stream || readable(stream.contentType) !== 'text') return answer;
      const text = await collect(stream.data, parts.limits.responseBodyBytes);
      return { ...answer, body: decodeBody(text, stream.contentType, 'text') };
    } finally {
      stream?.data.destroy();
    }
  };
}
