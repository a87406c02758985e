import { textOf } from './codes.js';
import type { Dialect } from './dialect.js';

/** The request that a notification answers. */
export interface Origin {
  command: string;
  clTRID?: string;
  svTRID?: string;
}

export interface Notification extends Origin {
  id: number;
  code: number;
  /** Seconds since 1970. */
  timestamp: number;
  data?: object;
}

/** Work that was answered with 1001. */
export interface Work {
  origin: Origin;
  /** Returns the `data` of the last notification. */
  finish(): object;
  /** Undoes what accepting the work did. */
  fail?(): void;
}

/** What stands under `notify`, in the queue and in a push. */
export function toDocument({ id, code, timestamp, ...rest }: Notification, dialect: Dialect): object {
  const outcome = { code: dialect.number(code), result: textOf(code), timestamp: dialect.number(timestamp) };
  return { ...outcome, ...rest, [dialect.notificationId]: dialect.number(id) };
}
