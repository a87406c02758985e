import type { Route } from '../plan/route.js';
import { both, type Change, type Pair, type Plans, pairUp, type Report } from './change.js';
import { compareAccess, whoMayCall } from './compare-access.js';
import { compareAnswering } from './compare-answering.js';
import { compareMessages } from './compare-messages.js';

/** What differs for callers, in the order of the routes. Descriptions, examples and the names of types do not count. */
export function comparePlans(plans: Plans): Change[] {
  const changes = new Map<string, Change>();
  const [old, next] = plans;

  pairUp(
    both(plans, ({ routes }) => routes),
    keyOf,
    (before, after) => {
      const route = nameOf((after ?? before) as Route);
      const report: Report = (effect, place, message) => {
        const change = { effect, route, place, message };
        changes.set(JSON.stringify(change), change);
      };
      if (before && after) return compareRoutes([before, after], plans, report);
      if (before && !isImplied(before, next.routes)) report('breaking', '', 'is gone');
      if (!after || isImplied(after, old.routes)) return;
      report('exposing', '', `is new, and ${whoMayCall(after, next)}`);
      for (const wider of old.routes.filter((each) => takesFrom(after, each)))
        report('breaking', '', `takes requests that went to ${nameOf(wider)}`);
    },
  );
  return [...changes.values()];
}

function compareRoutes(routes: Pair<Route>, plans: Plans, report: Report): void {
  compareAccess(routes, plans, report);
  compareMessages(routes, plans, report);
  compareAnswering(routes, plans, report);
}

function nameOf({ method, path }: Route): string {
  return `${method} ${path}`;
}

/** No caller sees the name of a URI parameter. */
function keyOf(route: Route): string {
  return nameOf(route).replace(/\{[^}]*\}/g, '{}');
}

/** Every GET answers HEAD too. */
function isImplied(route: Route, routes: Route[]): boolean {
  return route.method === 'HEAD' && routes.some((each) => keyOf(each) === keyOf({ ...route, method: 'GET' }));
}

/** A fixed segment wins over a parameter. */
function takesFrom(narrow: Route, wide: Route): boolean {
  const [fixed, open] = both([narrow, wide], (route) => keyOf(route).split('/'));
  return fixed.length === open.length && open.every((segment, at) => segment === '{}' || segment === fixed[at]);
}
