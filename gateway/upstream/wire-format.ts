import { valuesOf } from '../message/fields.js';
import { bodyKind } from '../message/media-type.js';
import type { Fields } from '../message/message.js';
import { parseJson } from '../message/parse-json.js';
import { isBranch } from '../message/tree.js';
import { writeJson } from '../message/write-json.js';
import type { Format } from '../plan/service.js';
import { charsetOf, encodeBody } from './codec.js';
import type { Outbound } from './outbound.js';
import { formatQuery, parseQuery } from './query-string.js';
import { readXml, writeXml } from './xml.js';

export const MEDIA_TYPES: Record<Format, string> = {
  json: 'application/json',
  form: 'application/x-www-form-urlencoded',
  xml: 'application/xml',
  text: 'text/plain',
};

/** A buffered body as it goes on the wire, with the account's `auth.body` fields in it. */
export function encodeRequest(
  { message, encoding }: Outbound,
  authFields: Fields,
): { contentType: string; text: string } | undefined {
  const body = withFields(message.body, authFields);
  if (body === undefined) return undefined;
  if (typeof encoding === 'object') {
    return { contentType: MEDIA_TYPES.form, text: formatQuery({ [encoding.jsonInField]: body }) };
  }
  const asked = valuesOf(message.headers['content-type'])[0];
  const type = asked ?? (encoding && MEDIA_TYPES[encoding]) ?? message.mediaType ?? MEDIA_TYPES.json;
  const kind = bodyKind(type);
  const isTree = kind === 'text' && /[/+]xml\b/i.test(type) && !body.startsWith('"');
  return {
    contentType: kind === 'text' && !charsetOf(type) ? `${type}; charset=utf-8` : type,
    text: isTree ? writeXml(parseJson(body)) : encodeBody(body, kind),
  };
}

function withFields(body: string | undefined, fields: Fields): string | undefined {
  if (Object.keys(fields).length === 0) return body;
  const value = parseJson(body ?? '{}');
  return isBranch(value) && !Array.isArray(value) ? writeJson({ ...value, ...fields }) : body;
}

/** Reads text as the format that its service declares, whatever its media type said. Undefined if it is not that. */
export function decodeAs(format: Format, text: string, maxDepth: number): string | undefined {
  try {
    if (format === 'xml') return JSON.stringify(readXml(text, maxDepth));
    if (format === 'form') return JSON.stringify(parseQuery(text).fields);
    if (format === 'text') return JSON.stringify(text);
    parseJson(text, maxDepth);
    return text.trim();
  } catch {
    return undefined;
  }
}
