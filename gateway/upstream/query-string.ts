import { unescapeBuffer } from 'node:querystring';
import { append, valuesOf } from '../message/fields.js';
import type { Fields } from '../message/message.js';
import { encodeSegment } from '../message/segment.js';
import { own } from '../message/tree.js';

declare module 'node:querystring' {
  function unescapeBuffer(text: string, decodeSpaces: boolean): Buffer;
}

/** A query as it was sent. */
export interface SentQuery {
  fields: Fields;
  pairs: { name: string; raw: string }[];
}

export function parseQuery(text: string, decode: (bytes: Buffer) => string = (bytes) => bytes.toString()): SentQuery {
  const unescapePart = (part: string): string =>
    part.replaceAll('+', ' ').replace(/(?:%[\da-f]{2}[ -$&-~]*)+/gi, (run) => decode(unescapeBuffer(run, false)));
  const read = /[%+]/.test(text) ? unescapePart : String;
  const sent: SentQuery = { fields: {}, pairs: [] };
  for (const raw of text.split('&')) {
    if (raw === '') continue;
    const equals = raw.indexOf('=');
    const name = read(equals < 0 ? raw : raw.slice(0, equals));
    append(sent.fields, name, equals < 0 ? '' : read(raw.slice(equals + 1)));
    sent.pairs.push({ name, raw });
  }
  return sent;
}

/** Parameters that nothing has changed keep the order and the spelling that they were sent with. */
export function formatQuery(fields: Fields, sent?: SentQuery): string {
  if (sent && isSame(fields, sent.fields)) return sent.pairs.map(({ raw }) => escapeRaw(raw)).join('&');
  const untouched = new Set<string>();
  const changed: string[] = [];
  for (const name of Object.keys(fields)) {
    const values = valuesOf(fields[name]);
    const before = valuesOf(sent && own(sent.fields, name));
    if (values.length === before.length && values.every((value, at) => value === before[at])) untouched.add(name);
    else for (const value of values) changed.push(`${encodeSegment(name)}=${encodeSegment(value)}`);
  }
  const kept: string[] = [];
  for (const { name, raw } of sent?.pairs ?? []) if (untouched.has(name)) kept.push(escapeRaw(raw));
  return (changed.length === 0 ? kept : [...kept, ...changed]).join('&');
}

function isSame(one: Fields, other: Fields): boolean {
  const names = Object.keys(one);
  return names.length === Object.keys(other).length && names.every((name) => one[name] === own(other, name));
}

/**
 * Escapes what a service could read as syntax in text that is otherwise passed on as sent: some take `;`
 * for `&`, and `\` for `/`. Node reads a request line as Latin-1, so each character here is one byte.
 */
export function escapeRaw(raw: string): string {
  if (/^[\w=.-]*$/.test(raw)) return raw;
  return raw.replace(
    /[^!$-:=?-[\]-~]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
}
