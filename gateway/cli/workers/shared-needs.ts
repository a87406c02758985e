import { limitsCallers } from '../../access/caller-limits.js';
import type { Project } from '../../edition.js';
import { PORTFOLIO } from '../../pipeline/built-in.js';
import { findCachedServices } from '../../pipeline/cache.js';
import { StartError } from '../../start-error.js';
import { createAccounts } from '../../upstream/accounts.js';

/** Without Redis each worker is on its own, which will do only for a bridge that keeps nothing between requests. */
export function refuseUnshared({ config, plan }: Project): void {
  if (config.redis) return;
  const bindings = plan.routes.flatMap((route) => route.bindings);
  const accounts = createAccounts(plan.services, config);
  const needs = {
    'users and jobs': bindings.some(({ service }) => service === PORTFOLIO),
    'rate limits': limitsCallers(config) || accounts.some(({ rateLimit }) => rateLimit.length > 0),
    locks: bindings.some(({ lock }) => lock !== undefined),
    cache: findCachedServices(plan).size > 0,
    directories: plan.routes.some(({ routing }) => routing?.mode === 'by-name'),
    'idempotency keys': plan.routes.some(({ idempotent }) => idempotent),
    'OAuth tokens': accounts.some(({ service }) => service.auth?.oauth2),
  };
  const needed = Object.entries(needs).flatMap(([name, isNeeded]) => (isNeeded ? name : []));
  if (needed.length === 0) return;
  throw new StartError(
    `Workers would have to share this gateway's ${new Intl.ListFormat('en-GB').format(needed)}, which takes Redis. ` +
      'Set "redis" in the config, or leave out --workers.',
  );
}
