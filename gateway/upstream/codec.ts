import { toFields } from '../message/fields.js';
import type { BodyKind } from '../message/media-type.js';
import { parseJson } from '../message/parse-json.js';
import { formatQuery, parseQuery } from './query-string.js';

/** The bytes cannot be read in their charset. The message completes "The body …". */
export class CharsetError extends Error {
  readonly unknownCharset: boolean;

  constructor(message: string, unknownCharset: boolean) {
    super(message);
    this.unknownCharset = unknownCharset;
  }
}

export function charsetOf(contentType: string): string | undefined {
  return /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(contentType)?.[1]?.toLowerCase();
}

/** From the wire to a `Message`'s body. JSON is not parsed here. */
export function decodeBody(bytes: Buffer, contentType: string, kind: BodyKind): string | undefined {
  const charset = charsetOf(contentType);
  const text = decodeCharset(
    bytes,
    charset ?? unmarkedUtf16(bytes) ?? (kind === 'text' ? xmlCharset(bytes) : undefined),
  );
  if (kind === 'json') return /\S/.test(text) ? text : undefined;
  if (kind !== 'form') return JSON.stringify(text);
  return JSON.stringify(parseQuery(text, (escaped) => decodeCharset(escaped, charset)).fields);
}

/** From a `Message`'s body to the wire, always as UTF-8. */
export function encodeBody(body: string, kind: BodyKind): string {
  if (kind === 'json') return body;
  const value = parseJson(body);
  if (kind === 'form') return formatQuery(toFields(value));
  return typeof value === 'string' ? value : body;
}

const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** Never puts a replacement character where it cannot read one: that would pass on a changed value. */
export function decodeCharset(bytes: Uint8Array, declared: string | undefined): string {
  const charset = markedCharset(bytes) ?? declared ?? 'utf-8';
  try {
    if (charset === 'utf-8') return UTF8.decode(bytes);
    const decoder = new TextDecoder(charset, { fatal: true });
    // Some releases of Node take Windows-1252 for Latin-1, unless they are asked to stream.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    if (error instanceof RangeError) throw new CharsetError('is in an unknown charset', true);
    const guess = charset === 'utf-8' ? ', and may be Windows-1252 or Latin-1' : '';
    throw new CharsetError(
      `is not valid ${charset.toUpperCase()} at line ${faultyLine(bytes, charset)}${guess}`,
      false,
    );
  }
}

function faultyLine(bytes: Uint8Array, charset: string): number {
  const lossy = new TextDecoder(charset).decode(bytes);
  const fault = lossy.indexOf('\uFFFD');
  let line = 1;
  for (let at = lossy.indexOf('\n'); at >= 0 && at < fault; at = lossy.indexOf('\n', at + 1)) line++;
  return line;
}

/** No other text has a zero beside each of its first two characters. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  if (bytes[1] === 0 && bytes[3] === 0 && bytes[0] && bytes[2]) return 'utf-16le';
  return bytes[0] === 0 && bytes[2] === 0 && bytes[1] && bytes[3] ? 'utf-16be' : undefined;
}

/** A declaration that can be read byte by byte is not in UTF-16, whatever it says. */
function xmlCharset(bytes: Buffer): string | undefined {
  const declaration = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["'](?!utf-16)([\w.:-]+)["']/i;
  return declaration.exec(bytes.toString('latin1', 0, 200))?.[1]?.toLowerCase();
}

function markedCharset(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : undefined;
}
