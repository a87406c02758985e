import type { Params } from './params.js';
import type { NamecheapState } from './state.js';

/** What every command works on. */
export interface Account {
  state: NamecheapState;
  user: string;
  maxHosts: number;
  keepHiddenRows: boolean;
}

export interface Command {
  /** Without the `namecheap.` prefix. */
  name: string;
  /** The children of `CommandResponse`. Throws a `Failure` before it changes anything. */
  run(params: Params, account: Account): string[];
  /** The result with no data and a false flag, which comes with a failure. */
  hollow: string[];
}
