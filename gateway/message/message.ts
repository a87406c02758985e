import type { Readable } from 'node:stream';

/** Headers, a query or a form. A repeated name has an array. */
export type Fields = Record<string, string | string[]>;

/** A request or a response on its way through the gateway. */
export interface Message {
  /** 0 in a request. */
  status: number;
  /** Decoded. */
  params: Record<string, string>;
  query: Fields;
  /** Names are lower case. */
  headers: Fields;
  /**
   * A buffered body as JSON text, whatever it was on the wire: a form is an object and text is a string.
   * It stays text so that it is parsed only where it is worked on, on the host or in the isolate.
   */
  body?: string;
  /** A body that is passed on unread. */
  stream?: { data: Readable; contentType: string; length?: string };
  /** The body's media type on the wire. Absent when a script made the body. */
  mediaType?: string;
  /** The body is not in the format that its service declares, and is given as text. */
  garbled?: boolean;
  /** From a stage that is `counting`: how many variables its whitelist left out. */
  dropped?: number;
}

/** A message while actions and scripts work on it. They may leave anything in it. */
export interface OpenMessage {
  status: unknown;
  params: unknown;
  query: unknown;
  headers: unknown;
  body: unknown;
}

export function emptyMessage(): Message {
  return { status: 0, params: {}, query: {}, headers: {} };
}

export function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}
