import type { Sandbox } from '../../sandbox/sandbox.js';
import type { CallerLimit } from '../access/caller-limits.js';
import type { Keys } from '../access/keys.js';
import type { Redact } from '../access/redact.js';
import type { Tenant } from '../access/tenant.js';
import type { Limits } from '../config/config.js';
import type { Filters } from '../message/filter.js';
import type { Plan } from '../plan/plan.js';
import type { Route } from '../plan/route.js';
import type { Semaphore } from '../state/semaphore.js';
import type { State } from '../state/state.js';
import type { Account } from '../upstream/accounts.js';
import type { ServiceCall } from '../upstream/outbound.js';
import type { TokenStore } from '../upstream/token-store.js';
import type { Upstream } from '../upstream/upstream.js';
import type { BuiltIn } from './built-in.js';
import type { Directories } from './directories.js';
import type { Links } from './links.js';
import type { Probe } from './probe.js';
import type { Handler } from './visit.js';

/** The parts that outlast a reload. */
export interface LastingParts extends Omit<State, 'close'> {
  limits: Limits;
  upstream: Upstream;
  /** Where no `builtIn` keeps them. */
  tokensOf(account: Account): TokenStore;
  flowTurns: Semaphore;
  probe: Probe;
  publicUrl(): string;
}

/** Everything that one Plan's routes are built from. */
export interface Parts extends LastingParts {
  plan: Plan;
  filters: Filters;
  /** Throws a `StartError` if the Plan has a script and isolated-vm does not load. */
  sandbox(): Sandbox;
  /** The same one each time, since it holds the account's token and breaker. */
  serviceCall(account: Account): ServiceCall;
  /** The config's accounts, which also serve the routes that take no key. Use `accountsOf`. */
  configTenant: Tenant;
  /** Set before any route is built, if the Plan needs it. */
  builtIn?: BuiltIn;
  keys: Keys;
  /** Absent if no caller has a rate limit. */
  limitCaller?: CallerLimit;
  cachedServices: Set<string>;
  directories: Directories;
  links: Links;
  hideAddresses: Redact;
  /** For `self`, by `METHOD /path`. Complete once every route is built. */
  routes: Map<string, { route: Route; handler: Handler }>;
}
