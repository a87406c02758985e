import { FILES } from '../../dashboard/files.js';
import { ASSETS } from '../../docs/asset-list.js';
import { didYouMean } from '../../files/did-you-mean.js';
import { shapeOf } from '../../message/placeholders.js';
import { hasPortfolio } from '../../pipeline/built-in.js';
import type { Api, Plan } from '../../plan/plan.js';
import { placeOf } from '../source/position.js';
import type { Problems } from '../source/problems.js';
import type { PlacedRoute } from './route.js';

const GATEWAY_PATHS = ['/healthz', '/docs', '/docs/', '/docs/openapi.json'];

export function checkCollisions(routes: PlacedRoute[], plan: Plan, problems: Problems): void {
  const files = [
    ...Object.keys(ASSETS).map((name) => `/docs/${name}`),
    ...Object.keys(hasPortfolio(plan) ? FILES : {}),
  ];
  const served = new Map<string, PlacedRoute>();
  for (const placed of routes) {
    const { method, path } = placed.route;
    const key = `${method} ${shapeOf(path)}`;
    const first = served.get(key);
    const fix = 'Change one path, or give the API a baseUri with a path.';
    if (GATEWAY_PATHS.includes(path) || (files.includes(path) && (method === 'GET' || method === 'HEAD')))
      problems.error(placed.at, `${method} ${path} collides with the gateway's own page`, fix);
    else if (!first) served.set(key, placed);
    else
      problems.error(
        placed.at,
        `${method} ${path} collides with ${method} ${first.route.path} at ${placeOf(first.at)}`,
        fix,
      );
  }
}

export function checkDirectories(routes: PlacedRoute[], apis: Api[], problems: Problems): void {
  for (const { route, directoryAt } of routes) {
    if (route.routing?.mode !== 'by-name' || !directoryAt) continue;
    const usable = routes
      .map((each) => each.route)
      .filter(({ api, method, routing }) => api === route.api && method === 'GET' && routing?.mode === 'fan-out')
      .map(({ path }) => path)
      .filter((path) => !path.includes('{'));
    if (usable.includes(route.routing.directory)) continue;
    const asWritten = (path: string) => path.slice(apis[route.api]?.basePath.length);
    const directory = asWritten(route.routing.directory);
    problems.error(
      directoryAt,
      `The directory ${directory} is not a GET route of this API with fan-out routing and no URI parameter`,
      didYouMean(directory, usable.map(asWritten)),
    );
  }
}
