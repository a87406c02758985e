import type { Caller } from '../access/keys.js';
import type { Branch } from '../message/tree.js';
import type { Plan } from '../plan/plan.js';
import type { Route } from '../plan/route.js';
import type { Account } from '../upstream/accounts.js';
import type { ServiceCall } from '../upstream/outbound.js';
import type { TokenStore } from '../upstream/token-store.js';
import type { Step } from './stage.js';
import type { Incoming } from './visit.js';

/** The service whose routes the gateway's own code answers. Only a Plan that binds a route to it loads that code. */
export const PORTFOLIO = 'builtin:portfolio';

export function hasPortfolio({ routes }: Plan): boolean {
  return routes.some(({ bindings }) => bindings.some(({ service }) => service === PORTFOLIO));
}

/** Where that code joins a request's steps. */
export interface BuiltIn {
  /** What answers a route that is bound to it, between the two whitelists. */
  answer(route: Route): Step;
  /** The caller of a request that has no key of the config's: by one of the keys that it `offered`, or else by a session. */
  identify(incoming: Incoming, route: Route, offered: string[]): Promise<Caller | undefined>;
  /** Wraps one account's answer to a route, inside its lock and outside its cache. */
  around(route: Route, account: Account, next: Step): Step;
  custody?: Custody;
  /** The items that the list at this path held when it was last read, if they were stored. */
  recall(path: string, account: Account): Promise<Branch[] | undefined>;
  /** Wraps all of a route between its two whitelists, whoever answers it. A repeat of an `Idempotency-Key` does not get here. */
  watch(route: Route, next: Step): Step;
}

/** What it keeps about an account's access to its service. */
export interface Custody {
  tokensOf(account: Account): TokenStore;
  /** Wraps all of the account's calls, to see how its credentials fare. */
  watch(account: Account, call: ServiceCall): ServiceCall;
}
