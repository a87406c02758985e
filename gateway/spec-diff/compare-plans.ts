import { shapeOf } from '../message/placeholders.js';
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
    (was, is) => {
      const route = nameOf((is ?? was) as Route);
      const report: Report = (effect, place, message) => {
        const change = { effect, route, place, message };
        changes.set(JSON.stringify(change), change);
      };
      const [before, after] = [was ?? impliedHead(is, old.routes), is ?? impliedHead(was, next.routes)];
      if (before && after) return compareRoutes([before, after], plans, report);
      if (!after) return report('breaking', '', 'is gone');
      report('exposing', '', `is new, and ${whoMayCall(after, next)}`);
      for (const wider of old.routes.filter((each) => takesFrom(after, each)))
        report('breaking', '', `takes requests that went to ${nameOf(wider)}`);
    },
  );
  return [...changes.values()];
}

function compareRoutes(documented: Pair<Route>, plans: Plans, report: Report): void {
  const routes = both(documented, (route) => (route.method === 'HEAD' ? withoutBodies(route) : route));
  compareAccess(routes, plans, report);
  compareMessages(routes, plans, report);
  compareAnswering(routes, plans, report);
}

function nameOf({ method, path }: Route): string {
  return `${method} ${path}`;
}

/** No caller sees the name of a URI parameter. */
function keyOf(route: Route): string {
  return shapeOf(nameOf(route));
}

/** Where no HEAD is documented, the GET of its path answers it. */
function impliedHead(head: Route | undefined, routes: Route[]): Route | undefined {
  const get = head?.method === 'HEAD' && routes.find((each) => keyOf(each) === keyOf({ ...head, method: 'GET' }));
  return get ? { ...get, method: 'HEAD' } : undefined;
}

function withoutBodies(route: Route): Route {
  return { ...route, responses: route.responses.map((response) => ({ ...response, bodies: [] })) };
}

/** A fixed segment wins over a parameter. */
function takesFrom(narrow: Route, wide: Route): boolean {
  const [fixed, open] = both([narrow, wide], (route) => keyOf(route).split('/'));
  return fixed.length === open.length && open.every((segment, at) => segment === '{}' || segment === fixed[at]);
}
