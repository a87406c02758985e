import type { Caller } from '../../access/keys.js';
import { Problem } from '../../problems.js';

/** Having events sent somewhere is a way of reading them. */
export function requireEventScope(caller: Caller): void {
  if (caller.may('GET', ['v1', 'events'], false)) return;
  throw new Problem('forbidden', 'The key has no scope for GET /v1/events, so it cannot have them sent anywhere.');
}
