import { needsKey } from '../access/key-places.js';
import type { Plan, SecurityScheme } from '../plan/plan.js';
import type { Route } from '../plan/route.js';
import { both, type Pair, type Plans, pairUp, type Report, without } from './change.js';

/** One way to be let in. Schemes are told apart by what a caller sends, not by their names. */
interface Way {
  how: string;
  scopes: string[];
}

export function whoMayCall(route: Route, plan: Plan): string {
  if (needsKey(route, plan)) return 'needs a key';
  return isOpen(route) ? 'anyone may call it' : 'only its service checks who calls';
}

export function compareAccess(routes: Pair<Route>, plans: Plans, report: Report): void {
  const [old, next] = routes;
  const [wasKeyed, isKeyed] = both(routes, (route, side) => needsKey(route, plans[side]));
  const ways = both(routes, (route, side) => waysOf(route, plans[side]));

  if (wasKeyed && !isKeyed) report('exposing', '', `needs no key any more: ${whoMayCall(next, plans[1])}`);
  else if (!isOpen(old) && isOpen(next)) report('exposing', '', 'is no longer secured: anyone may call it');
  else if (!wasKeyed && isKeyed) report('breaking', '', 'now needs a key');
  else if (isOpen(old) && !isOpen(next))
    report('breaking', '', `now needs ${ways[1].map(({ how }) => how).join(' or ')}`);

  pairUp(
    ways,
    ({ how }) => how,
    (before, after, how) => {
      if (!after && !isOpen(next)) report('breaking', '', `no longer takes ${how}`);
      if (!before && !isOpen(old)) report('exposing', '', `now takes ${how}`);
      if (!before || !after) return;
      for (const scope of without(after.scopes, before.scopes)) report('breaking', '', `now needs the scope ${scope}`);
      for (const scope of without(before.scopes, after.scopes))
        report('exposing', '', `no longer needs the scope ${scope}`);
    },
  );

  if (!old.sensitive && next.sensitive) report('breaking', '', 'now needs a scope that spells it out');
  if (old.sensitive && !next.sensitive) report('exposing', '', 'is no longer sensitive: a wildcard scope covers it');
  if (old.delegated && !next.delegated) report('breaking', '', 'is no longer delegated: it needs a scope of its own');
  if (!old.delegated && next.delegated) report('exposing', '', 'is now delegated: any key may call it');
}

function isOpen({ securedBy }: Route): boolean {
  return securedBy.length === 0 || securedBy.includes(null);
}

function waysOf({ securedBy }: Route, { securitySchemes }: Plan): Way[] {
  return securedBy.flatMap((use) => {
    const scheme = securitySchemes.find(({ name }) => name === use?.scheme);
    return use && scheme ? { how: describe(scheme), scopes: use.scopes } : [];
  });
}

function describe({ key, type, headers, query }: SecurityScheme): string {
  if (key?.in === 'header') return `a key in ${key.name.toLowerCase()}`;
  if (key) return key.in === 'basic' ? 'a key as a Basic password' : 'a key as a bearer token';
  const places = [...headers.map((name) => name.toLowerCase()), ...query].sort();
  return places.length > 0 ? `${type} in ${places.join(', ')}` : type;
}
