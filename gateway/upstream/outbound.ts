import type { Scene } from '../../sandbox/sandbox.js';
import type { BodyKind } from '../message/media-type.js';
import type { Message } from '../message/message.js';
import type { WireFormat } from '../plan/service.js';
import { Problem } from '../problems.js';
import type { Lease } from '../state/locks.js';
import type { Hangup } from './hangup.js';
import type { SentQuery } from './query-string.js';
import type { Trace } from './trace-context.js';

/** One request to a service. Its wire format is the call's own, or else the service's. */
export interface Outbound extends WireFormat {
  method: string;
  /** In place of the account's. */
  basePath?: string;
  /** Encoded. */
  path: string;
  message: Message;
  sentQuery?: SentQuery;
  accept: string;
  /** The name of a declared call. A target has none. */
  name?: string;
  safe: boolean;
  /** What the service's scripts may know. */
  scene: Scene;
  errand: { id: string; unsafeCalls: number; unsafeCallsOut?: number; background?: boolean; trace?: Trace };
  hangup?: Hangup;
  /** Those that its request holds. */
  locks?: Lease[];
  /** How the answer's body is wanted: decoded as this kind, as a stream, or not at all. */
  wants(status: number, mediaType: string): BodyKind | 'stream' | 'discard';
}

/** One account's way to its service. Signing, limits and retries each wrap one and give another. */
export type ServiceCall = (outbound: Outbound) => Promise<Message>;

/** An answer, or the problem that was made of it, or of its absence. */
export type Result = Message | Problem;

export function resultOf(call: ServiceCall, outbound: Outbound): Promise<Result> {
  return call(outbound).catch(Problem.from);
}

export function answerOf(result: Result): Message {
  if (result instanceof Problem) throw result;
  return result;
}

/** The status that the service answered with. Undefined if it did not answer. */
export function serviceStatusOf(result: Result): number | undefined {
  return result instanceof Problem ? result.serviceAnswer?.status : result.status;
}

/** The wait that the service asked for, if it did. */
export function retryAfterMs(result: Result): number | undefined {
  const headers = result instanceof Problem ? result.serviceAnswer?.headers : result.headers;
  const asked = String(headers?.['retry-after'] ?? '');
  const ms = /^\d+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(0, ms);
}

export function retryAfterHeader(ms = 60_000): Record<string, string> {
  return { 'retry-after': String(Math.ceil(ms / 1000)) };
}
