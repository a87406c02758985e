import { randomUUID } from 'node:crypto';
import { finished, PassThrough, Readable } from 'node:stream';
import { Busboy, type BusboyInstance, type Dicer } from '@fastify/busboy';
import type { Limits } from '../config/config.js';
import { fieldFilter, filterText, holdsFields } from '../message/fields.js';
import type { Filter } from '../message/filter.js';
import { essence } from '../message/media-type.js';
import type { Fields, Message } from '../message/message.js';
import { put } from '../message/tree.js';
import type { Drop } from '../message/write-json.js';
import { Problem } from '../problems.js';
import { CharsetError, charsetOf, decodeCharset } from '../upstream/codec.js';
import { collect } from './collect.js';
import { refuseDrops } from './strict.js';

interface Part {
  name: string;
  data: Readable;
  filename?: string;
  transferEncoding: string;
  /** With its parameters: bytes that pass unread mean nothing without their charset. */
  contentType: string;
}

/** The longest text that is remembered as a possible discriminator. */
const SHORT = 256;

/**
 * The whitelist for `multipart/form-data`: documented parts stream through under a new boundary. If the
 * body turns out bad, the stream fails before its closing boundary, so no service takes it for complete.
 */
export function whitelistMultipart(
  source: Readable,
  contentType: string,
  filter: Filter,
  limits: Limits,
  strict: boolean,
): NonNullable<Message['stream']> {
  const boundary = `bridge-${randomUUID()}`;
  const parser = createParser(contentType);

  async function* write(): AsyncGenerator<string | Buffer> {
    const seen: Fields = {};
    for await (const part of readParts(source, parser)) {
      const drops: Drop[] | undefined = strict ? [] : undefined;
      const field = fieldFilter(filter.narrow(seen), part.name);
      if (!field) {
        drops?.push({ path: [part.name], why: 'undocumented' });
        part.data.resume();
      } else if (holdsFields(field)) {
        const text = textOf(await collect(part.data, limits.requestBodyBytes), part);
        const kept = filterText(text, field, limits.nesting, drops);
        for (const drop of drops ?? []) drop.path.unshift(part.name);
        if (kept !== undefined) yield `${head(inUtf8(part), boundary)}${kept}\r\n`;
      } else {
        yield head(part, boundary);
        let start = '';
        for await (const chunk of part.data) {
          if (start.length < SHORT) start += chunk.subarray(0, SHORT).toString();
          yield chunk;
        }
        if (filter.names().includes(part.name)) put(seen, part.name, start);
        yield '\r\n';
      }
      refuseDrops(drops, 'field', filter);
    }
    yield `--${boundary}--\r\n`;
  }

  const data = Readable.from(write(), { objectMode: false });
  return { data, contentType: `multipart/form-data; boundary=${boundary}` };
}

function createParser(contentType: string): BusboyInstance {
  try {
    return new Busboy({ headers: { 'content-type': contentType }, isPartAFile: () => true, preservePath: true });
  } catch {
    throw malformed();
  }
}

function readParts(source: Readable, parser: BusboyInstance): AsyncIterable<Part> {
  const parts = new PassThrough({ objectMode: true });
  let latest: Readable | undefined;
  const fail = (error: unknown): void => {
    const problem = error instanceof Problem ? error : malformed();
    latest?.destroy(problem);
    parts.destroy(problem);
  };
  let contentType: string | undefined;
  // Busboy's own events leave out a media type's parameters, so they are taken from the splitter beneath it.
  (parser as { _parser?: { parser?: Dicer } })._parser?.parser?.prependListener('part', (part) => {
    part.on('header', (headers) => {
      contentType = (headers as Record<string, string[]>)['content-type']?.[0];
    });
  });
  parser.on('file', (name, data, filename, transferEncoding, mediaType) => {
    latest = data;
    data.prependListener('error', () => parts.destroyed || parts.destroy(malformed()));
    parts.write({ name: name ?? '', data, filename, transferEncoding, contentType: contentType || mediaType });
  });
  parser.on('error', fail).on('finish', () => parts.end());
  finished(source, (error) => error && fail(error));
  source.pipe(parser);
  return parts;
}

function textOf(bytes: Buffer, { contentType }: Part): string {
  try {
    return decodeCharset(bytes, charsetOf(contentType));
  } catch (error) {
    if (!(error instanceof CharsetError)) throw error;
    throw new Problem('malformed-body', `A part of the body ${error.message}. Send UTF-8, or name its charset.`);
  }
}

function inUtf8(part: Part): Part {
  const { contentType } = part;
  return charsetOf(contentType) ? { ...part, contentType: `${essence(contentType)}; charset=utf-8` } : part;
}

function head({ name, filename, transferEncoding, contentType }: Part, boundary: string): string {
  const quoted = (text: string): string => `"${text.replace(/["\\\r\n]/g, encodeURIComponent)}"`;
  const file = filename === undefined ? '' : `; filename=${quoted(filename)}`;
  const lines = [`--${boundary}`, `Content-Disposition: form-data; name=${quoted(name)}${file}`];
  if (file || contentType !== 'text/plain') lines.push(`Content-Type: ${contentType.replace(/[^ -~]/g, '')}`);
  if (/^(?:base64|quoted-printable)$/.test(transferEncoding))
    lines.push(`Content-Transfer-Encoding: ${transferEncoding}`);
  return `${lines.join('\r\n')}\r\n\r\n`;
}

function malformed(): Problem {
  return new Problem('malformed-body', 'The body is not valid multipart/form-data.');
}
