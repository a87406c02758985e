import { isLoopback, withoutPort } from '../access/addresses.js';
import type { Caller } from '../access/keys.js';
import type { Config, ListenerConfig } from '../config/config.js';
import { isUnder } from '../config/read-listeners.js';
import type { Parts } from '../pipeline/parts.js';
import type { Handler } from '../pipeline/visit.js';
import { Problem } from '../problems.js';
import type { Mounted } from './mount-route.js';
import { behindProxies } from './proxies.js';

/** What one of the config's `listeners` serves, or without one, the main port. */
export function routesAt(listener: ListenerConfig | undefined, config: Config, { routes, keys }: Parts): Mounted[] {
  const caller = listener?.key === undefined ? undefined : keys.named(listener.key);
  const forwarded = behindProxies(config.trustedProxies);
  return [...routes.values()]
    .filter(({ route }) => !listener || listener.paths.some((prefix) => isUnder(prefix, route.path)))
    .map(({ route, handler }) => ({ route, handler: forwarded(caller ? actingAs(caller, handler) : handler) }));
}

/**
 * A web page can make a browser on this machine call loopback: from its own site, which the browser says in `Origin`
 * or `Sec-Fetch-Site`, or by pointing its host name here, which shows in `Host`.
 */
function actingAs(caller: Caller, handler: Handler): Handler {
  return async (incoming) => {
    const { host, origin, 'sec-fetch-site': site = 'none' } = incoming.headers;
    if (host !== undefined && !isLoopback(withoutPort(String(host))))
      throw new Problem('forbidden', 'This port answers only to localhost and to loopback addresses in Host.');
    if (origin !== undefined || site !== 'none')
      throw new Problem('forbidden', 'This port takes no request from a web page.');
    incoming.errand.caller = caller;
    return handler(incoming);
  };
}
