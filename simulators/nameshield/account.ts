import type { NameshieldState } from './state.js';

/** What the DNS routes are given. */
export interface Account {
  state: NameshieldState;
  /** Such as `/dns/v3`. */
  base: string;
  pendingField: string;
}
