// What the host and the runtime say to each other. All of it crosses the boundary as strings.
import type { Message } from '../gateway/message/message.js';
import type { TypeNode } from '../gateway/plan/type-node.js';

export interface Settings {
  types: TypeNode[];
  maxDepth: number;
  memoryBytes: number;
}

/** A message less its body, which crosses as a string of its own so that it is never escaped or copied twice. */
export type Head = Omit<Message, 'body' | 'stream' | 'garbled'>;

export function headOf({ status, params, query, headers, mediaType, dropped }: Message): Head {
  return { status, params, query, headers, mediaType, dropped };
}

/** What a script may know besides its message. */
export interface Surroundings {
  /** The public URL of the API's root, and of this request's path. */
  root: string;
  url: string;
  address: string;
  /** The public route's. */
  method: string;
  account?: { id: string; service: string };
  /** For a service's own scripts: which of its declared calls this is. */
  callName?: string;
  /** For a `sign` script only: more members of `$`. */
  signing?: Record<string, unknown>;
  /** The public request as whitelisted. */
  request: Head;
}

/** A `Head`, its body, the `Surroundings`, and the public request's body. An absent body is empty. */
export type Input = [head: string, body: string, surroundings: string, requestBody: string];

/** For a `BodyStage`. */
export type BodyInput = [url: string, body: string, root: string];

/** A `BodyStage` that was done gives its body alone. */
export type Result = Output | string;

export interface Failure {
  status: number;
  code: string;
  detail: string;
  /** Further members of the problem document. */
  extra: Record<string, unknown>;
}

export type Ending =
  | { kind: 'done'; head: Head }
  /** `$.fail`. */
  | { kind: 'failed'; failure: Failure }
  /** The flow did not catch the error of this call. */
  | { kind: 'call-failed'; call: number }
  /** The body that was handed in is not JSON, or is too deep. */
  | { kind: 'unreadable'; reason: string }
  | { kind: 'crashed'; reason: string; stack?: string };

/** An `Ending`, and the body that goes with `done`. */
export type Output = [ending: string, body: string];

export type Effect = { id: number } & (
  | { kind: 'call'; name: string; head: Head; body?: string; fresh?: boolean }
  | { kind: 'wait'; ms: number }
);

/** How an `Effect` came out. A call's body crosses beside it. */
export interface Settlement {
  id: number;
  head?: Head;
  failure?: Failure;
}

/** What a flow did in one turn. */
export interface Turn {
  effects: Effect[];
  output?: Output;
}
