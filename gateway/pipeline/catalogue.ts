import type { Plan } from '../plan/plan.js';
import type { Service } from '../plan/service.js';
import type { Json } from '../plan/type-node.js';
import type { Parts } from './parts.js';
import { accountsOf, type Visit } from './visit.js';

type Operation = { method: string; path: string; unverified: string | null };

/** What a flow on `self` may ask about the gateway itself. It holds no credential and no address. */
export function catalogue(name: string, visit: Visit, parts: Parts): Json | undefined {
  const { plan } = parts;
  if (name === 'accounts')
    return accountsOf(visit, parts).map(({ id, service, sandbox }) => ({ id, service: service.name, sandbox }));
  if (name !== 'services') return undefined;
  return plan.services.map((service) => ({
    name: service.name,
    title: service.title ?? service.name,
    sandbox: service.sandboxUrl !== undefined,
    credentials: service.credentials.map(({ name, required, description = null }) => ({ name, required, description })),
    operations: operationsOf(service, plan),
  }));
}

export function operationsOf({ name }: Service, { routes }: Plan): Operation[] {
  return routes.flatMap(({ method, path, bindings }) =>
    bindings.filter(({ service }) => service === name).map(({ unverified = null }) => ({ method, path, unverified })),
  );
}
