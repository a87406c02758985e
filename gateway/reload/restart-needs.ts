import type { Project } from '../edition.js';
import { hasPortfolio } from '../pipeline/built-in.js';
import type { Plan } from '../plan/plan.js';
import { StartError } from '../start-error.js';

export function usesStore(plan: Plan): boolean {
  return hasPortfolio(plan) || plan.routes.some(({ idempotent }) => idempotent);
}

/** Whether a node has jobs, and whether it may use the database beside other nodes, is settled when it starts. */
export function refuseUnreloadable({ config, plan }: Project, { config: { tls }, plan: next }: Project): void {
  if (!config.tls !== !tls) throw new StartError('Adding or removing "tls" takes a restart.');
  if (hasPortfolio(plan) !== hasPortfolio(next))
    throw new StartError("Adding or removing the domain API's users and jobs takes a restart.");
  if ((config.database || config.redis) && usesStore(next) && !usesStore(plan))
    throw new StartError('With "database" or "redis" in the config, the first (x-proxy-idempotent) takes a restart.');
}
