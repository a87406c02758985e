import { keyHeader, keyPlaces } from '../access/key-places.js';
import { filterFields, valuesOf } from '../message/fields.js';
import type { Message } from '../message/message.js';
import type { Drop } from '../message/write-json.js';
import type { Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import { namedByConnection } from '../upstream/headers.js';
import { parseQuery } from '../upstream/query-string.js';
import type { Soon } from './chain.js';
import type { Parts } from './parts.js';
import { buildReadBody } from './read-body.js';
import { refuseDrops } from './strict.js';
import type { Incoming, Visit } from './visit.js';
import { buildHeaderWhitelist } from './whitelist-headers.js';

/** The gateway sends its own. */
export const REPLACED = ['accept', 'user-agent', 'content-type'];

/** Reads a request, keeps what the route documents, and records it in the visit as the public request. */
export function buildWhitelistRequest(route: Route, parts: Parts): (incoming: Incoming, visit: Visit) => Soon<Message> {
  const { plan, filters, limits, probe } = parts;
  const queryFilter = filters.of(route.query);
  const keyHeaders = keyPlaces(route, plan).map(keyHeader);
  const whitelistHeaders = buildHeaderWhitelist(plan.types[route.headers], [...REPLACED, ...keyHeaders]);
  const readBody = buildReadBody(route, parts);
  const takesAccount = choosesAccount(route, parts);

  return (incoming, visit) => {
    const { request } = visit.scene;
    request.headers = whitelistHeaders(incoming.headers);
    for (const name of namedByConnection(incoming.headers.connection)) delete request.headers[name];
    // Dropped for want of a line of documentation, it would let a repeat buy twice.
    const key = route.idempotent ? incoming.headers['idempotency-key'] : undefined;
    if (key !== undefined) request.headers['idempotency-key'] = key;

    if (incoming.rawQuery !== '') {
      const drops: Drop[] | undefined = route.strict ? [] : undefined;
      const tally = probe.dropped && { dropped: 0 };
      visit.sentQuery = parseQuery(incoming.rawQuery);
      request.query = filterFields(visit.sentQuery.fields, queryFilter, limits.nesting, drops, tally);
      refuseDrops(drops, 'query parameter', queryFilter);
      if (tally) probe.dropped?.(route, 'request', tally.dropped);
    }
    const finish = (): Message => (takesAccount ? withoutAccount(request, visit) : request);
    if (!hasBody(incoming)) return finish();
    return readBody(incoming).then((body) => {
      Object.assign(request, body);
      return finish();
    });
  };
}

/** `?account=` is for the gateway, and is noted in the visit. */
function withoutAccount(request: Message, visit: Visit): Message {
  if (request.query.account === undefined) return request;
  const { account, ...query } = request.query;
  const ids = new Set(valuesOf(account));
  if (ids.size > 1) throw new Problem('invalid-parameter', 'Name one account, not several.');
  [visit.accountId] = ids;
  return { ...request, query };
}

function hasBody({ headers }: Incoming): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
}

/** On a plain route to a service that needs no credentials, `account` is a parameter like any other. */
function choosesAccount({ routing, bindings }: Route, { plan }: Parts): boolean {
  const service = plan.services.find(({ name }) => name === bindings[0]?.service);
  return routing !== undefined || (service !== undefined && service.credentials.length > 0);
}
