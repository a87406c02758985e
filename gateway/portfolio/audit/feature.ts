import { isRead } from '../../message/methods.js';
import type { Context, Feature } from '../feature.js';
import { repeat } from '../repeat.js';
import { prune } from './retention.js';

const PRUNE_EVERY_MS = 3_600_000;

/** The audit log. It knows no route by name: whatever is not a read gets an entry. */
export function createAudit(context: Context): Feature {
  const { parts, config, logger } = context;
  const list = () => import('./list.js');
  let recording: Promise<typeof import('./record.js')> | undefined;
  const pruneIfAny = async (signal: AbortSignal): Promise<void> => {
    if (parts.store.exists()) await prune(await parts.store.open(), config, signal);
  };
  const { start, close } = repeat('pruning the audit log', PRUNE_EVERY_MS, pruneIfAny, logger);

  return {
    routes: {
      'GET /v1/audit': async (request) => (await list()).listEntries(context, request),
      'GET /v1/audit/{id}': async (request) => (await list()).readEntry(context, request),
    },
    watch(route, next) {
      if (!config.audit.enabled) return next;
      // Such a flow changes nothing itself. Each write that it makes has an entry, which names it.
      if (route.bindings.some(({ service }) => service === 'self')) {
        return (request, visit) => {
          visit.errand.via ??= { route: `${route.method} ${route.path}` };
          return next(request, visit);
        };
      }
      if (isRead(route.method)) return next;
      return async (request, visit) => {
        // Only a bulk job's dry run comes with a witness of its own.
        if (visit.witness) return next(request, visit);
        recording ??= import('./record.js');
        return (await recording).record(parts, route, next, request, visit);
      };
    },
    async forgetTenant(tenantId) {
      await (await parts.store.open()).deleteFrom('audit_entries').where('tenant', '=', tenantId).execute();
    },
    start,
    close,
  };
}
