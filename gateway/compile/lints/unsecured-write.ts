import { isSecretName } from '../../access/secret-names.js';
import { isRead } from '../../message/methods.js';
import type { Route } from '../../plan/route.js';
import type { TypeNode } from '../../plan/type-node.js';
import type { PlacedRoute } from '../routes/route.js';
import type { Lints } from './lints.js';

/** A written `securedBy: [null]` has said already that the route is meant to be open. */
export function lintUnsecuredWrites(routes: PlacedRoute[], types: TypeNode[], lints: Lints): void {
  for (const { route, at } of routes) {
    if (route.securedBy.length > 0 || !writes(route) || passesCredentials(route, types)) continue;
    const message = `${route.method} ${route.path} has no securedBy, so anyone can call it`;
    lints.warn('unsecured-write', at, message, 'Name a security scheme.');
  }
}

function writes({ method, bindings }: Route): boolean {
  return !isRead(method) && bindings.some((binding) => binding.kind === 'flow' || !binding.safe);
}

/** The service can then judge the caller, although no scheme says so. */
function passesCredentials({ headers, query }: Route, types: TypeNode[]): boolean {
  return [types[headers], types[query]].some(
    (type) => type?.kind === 'object' && type.properties.some(({ name }) => isSecretName(name)),
  );
}
