import { append } from '../message/fields.js';
import type { Fields } from '../message/message.js';
import { HOP_BY_HOP, namedByConnection } from './headers.js';

export interface AnswerHead {
  status: number;
  /** Less those of the hop, and the two that describe the bytes. */
  headers: Fields;
  contentType: string;
  encoding: string | undefined;
}

/** `raw` has names and values in turn. */
export function readHead(status: number, raw: (Buffer | string)[]): AnswerHead {
  const headers: Fields = {};
  let contentType: string | undefined;
  let encoding: string | undefined;
  let connection: string | undefined;
  for (let at = 0; at < raw.length; at += 2) {
    const name = textOf(raw[at]).toLowerCase();
    const value = textOf(raw[at + 1]);
    if (name === 'content-type') contentType ??= value;
    else if (name === 'content-encoding') encoding = listed(encoding, value);
    else if (name === 'connection') connection = listed(connection, value);
    else if (!HOP_BY_HOP.has(name)) append(headers, name, value);
  }
  for (const name of namedByConnection(connection)) delete headers[name];
  return { status, headers, contentType: contentType ?? 'application/octet-stream', encoding };
}

function textOf(part: Buffer | string = ''): string {
  return typeof part === 'string' ? part : part.toString('latin1');
}

function listed(earlier: string | undefined, value: string): string {
  return earlier === undefined ? value : `${earlier},${value}`;
}
