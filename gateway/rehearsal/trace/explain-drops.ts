// Why the whitelist left out what it did.
import { keyHeader, keyPlaces } from '../../access/key-places.js';
import { didYouMean } from '../../files/did-you-mean.js';
import { documentedBody, documentedKind, documentedResponse } from '../../message/documented.js';
import { type Dropped, fieldDrops, jsonDrops } from '../../message/drops.js';
import { toFields, valuesOf } from '../../message/fields.js';
import { essence } from '../../message/media-type.js';
import type { Fields, Message } from '../../message/message.js';
import type { Parts } from '../../pipeline/parts.js';
import type { Incoming } from '../../pipeline/visit.js';
import { REPLACED } from '../../pipeline/whitelist-request.js';
import type { Body, Route } from '../../plan/route.js';
import type { TypeId } from '../../plan/type-node.js';
import { GATEWAYS_OWN } from '../../upstream/headers.js';
import { parseQuery } from '../../upstream/query-string.js';
import { readContent } from '../wire.js';
import { gather, type Note, pathText, show } from './step.js';

export function requestDrops(route: Route, incoming: Incoming, bytes: Buffer, kept: Message, parts: Parts): Note[] {
  const { plan, filters, limits } = parts;
  const headers = incoming.headers as Fields;
  const query = parseQuery(incoming.rawQuery).fields;
  const notes = notesOf('query', fieldDrops(query, filters.of(route.query), limits.nesting));
  if (query.account && !kept.query.account && !notes.some(({ path }) => path === 'query.account'))
    notes.push(dropped('query.account', 'it chooses the account'));

  const keyHeaders = keyPlaces(route, plan).map(keyHeader);
  for (const name of droppedHeaders(headers, kept.headers)) {
    if (keyHeaders.includes(name)) notes.push(dropped(`headers.${name}`, 'a key goes no further than the gateway'));
    else if (REPLACED.includes(name)) notes.push(dropped(`headers.${name}`, 'the gateway sends its own'));
    else notes.push(undocumentedHeader(name, route.headers, parts));
  }
  if (bytes.length === 0) return notes;
  const mediaType = essence(valuesOf(headers['content-type'])[0] ?? 'application/octet-stream');
  const body = documentedBody(route.bodies, mediaType);
  if (!body) return [...notes, dropped('body', 'the route documents no body')];
  // Compressed bytes do not read as a value.
  return headers['content-encoding']
    ? notes
    : [...notes, ...bodyDrops(readContent(bytes, headers)?.value, body, mediaType, parts)];
}

/** `acted` is the answer after its actions, and `kept` what the whitelist made of that. */
export function responseDrops(route: Route, acted: Message, kept: Message, parts: Parts): Note[] {
  const response = documentedResponse(route.responses, kept.status);
  const notes = droppedHeaders(acted.headers, kept.headers).map((name) =>
    undocumentedHeader(name, response?.headers, parts),
  );
  if (acted.body === undefined && !acted.stream) return notes;
  const body = documentedBody(response?.bodies ?? [], kept.mediaType ?? '');
  if (kept.status === 204 || kept.status === 304) return [...notes, dropped('body', `a ${kept.status} has none`)];
  if (!body) return [...notes, dropped('body', `no such body is documented for ${kept.status}`)];
  const inner = bodyDrops(show(acted).body, body, kept.mediaType ?? '', parts);
  const isGone = inner.length === 0 && kept.body === undefined && !kept.stream;
  return [...notes, ...(isGone ? [dropped('body', `it is not the documented ${body.mediaType}`)] : inner)];
}

function bodyDrops(value: unknown, body: Body, mediaType: string, { plan, filters, limits }: Parts): Note[] {
  const kind = documentedKind(body, mediaType, plan.types);
  const filter = filters.of(body.type);
  if (kind === 'json') return notesOf('body', jsonDrops(value, filter));
  return kind === 'form' ? notesOf('body', fieldDrops(toFields(value), filter, limits.nesting)) : [];
}

function droppedHeaders(given: Fields, kept: Fields): string[] {
  return Object.keys(given).filter((name) => !Object.hasOwn(kept, name) && !GATEWAYS_OWN.has(name));
}

function undocumentedHeader(name: string, type: TypeId | undefined, { filters }: Parts): Note {
  return dropped(`headers.${name}`, undocumented(name, type === undefined ? [] : filters.of(type).names()));
}

function notesOf(root: string, drops: Dropped[]): Note[] {
  const noteOf = ({ path, why, documented = [] }: Dropped): Note =>
    dropped(
      pathText([root, ...path]),
      why === 'undocumented' ? undocumented(String(path.at(-1)), documented) : 'it does not have the documented shape',
    );
  return gather(drops.map(noteOf));
}

function undocumented(name: string, documented: string[]): string {
  // Any two letters are near any other two.
  const hint = name.length > 3 ? didYouMean(name, documented) : undefined;
  return hint ? `not documented. ${hint}` : 'not documented';
}

function dropped(path: string, why: string): Note {
  return { change: 'dropped', path, why };
}
