import { documentedBody, documentedKind } from '../message/documented.js';
import { filterFields } from '../message/fields.js';
import type { Filter } from '../message/filter.js';
import { type BodyKind, essence } from '../message/media-type.js';
import type { Message } from '../message/message.js';
import { JsonError, parseJson } from '../message/parse-json.js';
import { type Drop, writeJson } from '../message/write-json.js';
import type { Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import { CharsetError, decodeBody } from '../upstream/codec.js';
import { decompress, decompressStream, readCodings } from '../upstream/compression.js';
import { collect, tooLarge } from './collect.js';
import { malformedJson } from './malformed-json.js';
import type { Parts } from './parts.js';
import { refuseDrops } from './strict.js';
import type { Incoming } from './visit.js';

type BodyPart = Pick<Message, 'body' | 'stream' | 'mediaType'>;

/** Reads and whitelists a request's body. Files stream; so does text, unless a script has to see it. */
export function buildReadBody(
  route: Route,
  { plan, filters, limits, probe }: Parts,
): (incoming: Incoming) => Promise<BodyPart> {
  const hasFlow = route.bindings.some(({ kind }) => kind === 'flow');
  const blocks = [route, ...route.bindings].flatMap(({ actions }) => actions.request);
  // A fan-out sends its request more than once, and a stream can be read only once.
  const canStream = !hasFlow && route.routing?.mode !== 'fan-out';
  const readsText = !canStream || blocks.some(({ alter }) => alter !== undefined);
  const documented = route.bodies.map((body) => ({ ...body, filter: filters.of(body.type) }));
  const maxBytes = limits.requestBodyBytes;

  const whitelist = (text: string, kind: BodyKind, filter: Filter): string | undefined => {
    if (kind === 'text') return text;
    const drops: Drop[] | undefined = route.strict ? [] : undefined;
    const tally = probe.dropped && { dropped: 0 };
    const kept =
      kind === 'form'
        ? JSON.stringify(filterFields(JSON.parse(text), filter, limits.nesting, drops, tally))
        : writeJson(parseJson(text, limits.nesting), filter, drops, tally);
    refuseDrops(drops, 'field', filter);
    if (tally) probe.dropped?.(route, 'request', tally.dropped);
    return kept;
  };

  return async ({ headers, body: source }) => {
    const contentType = headers['content-type']?.toString() ?? 'application/octet-stream';
    const mediaType = essence(contentType);
    const body = documentedBody(documented, mediaType);
    if (!body) {
      if (documented.length === 0 && !route.strict) return {};
      // Only reading tells whether a chunked body is empty, or the `{}` that some clients always send.
      const bytes = await collect(source, 2).catch(() => undefined);
      if (bytes?.length === 0 || (documented.length === 0 && bytes?.toString() === '{}')) return {};
      if (documented.length === 0) throw new Problem('undocumented-input', 'This route takes no body.');
      throw unsupported(
        `Send the body as ${documented.map((each) => each.mediaType).join(' or ')}, with that Content-Type.`,
      );
    }
    const codings = readCodings(headers['content-encoding']);
    if (!codings) throw unsupported('The Content-Encoding must be gzip, deflate or br.');

    const kind = documentedKind(body, mediaType, plan.types);
    if (kind === 'binary' || kind === 'multipart' || (kind === 'text' && !readsText)) {
      if (!canStream) throw unsupported('This route cannot take a file.');
      const data = decompressStream(source, codings);
      if (kind === 'multipart') {
        const { whitelistMultipart } = await import('./multipart.js');
        return { mediaType, stream: whitelistMultipart(data, contentType, body.filter, limits, route.strict) };
      }
      const length = codings.length === 0 ? headers['content-length']?.toString() : undefined;
      return { mediaType, stream: { data, contentType, length } };
    }

    if (Number(headers['content-length']) > maxBytes) throw tooLarge(maxBytes);
    const bytes = await decompress(await collect(source, maxBytes), codings, maxBytes);
    if (bytes === 'too-large') throw tooLarge(maxBytes);
    if (bytes === 'garbled') throw new Problem('malformed-body', 'The body is not compressed as its header says.');
    let text: string | undefined;
    try {
      text = bytes.length === 0 ? undefined : decodeBody(bytes, contentType, kind);
      return text === undefined ? {} : { mediaType, body: whitelist(text, kind, body.filter) };
    } catch (error) {
      throw error instanceof JsonError ? await malformedJson(error, text ?? '') : charsetProblem(error);
    }
  };
}

function charsetProblem(error: unknown): unknown {
  if (!(error instanceof CharsetError)) return error;
  const code = error.unknownCharset ? 'unsupported-media-type' : 'malformed-body';
  return new Problem(code, `The body ${error.message}. Send UTF-8, or name its charset in the Content-Type.`);
}

function unsupported(detail: string): Problem {
  return new Problem('unsupported-media-type', detail);
}
