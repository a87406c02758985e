import type { Message } from '../message/message.js';
import type { Lease } from '../state/locks.js';
import type { Account } from '../upstream/accounts.js';

/** Stands between one request and its service, inside its lock. It may hold a call back, refuse it, or answer it itself. */
export type Witness = (call: WitnessedCall, send: () => Promise<Message>) => Promise<Message>;

/** A declared call with all its pages, or a target that writes. */
export interface WitnessedCall {
  account: Account;
  /** Those that the request holds. */
  locks: Lease[];
  /** Only on a read. It is the same for two that ask the same. */
  read?: string;
}
