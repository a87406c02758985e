import { didYouMean } from '../../files/did-you-mean.js';
import { placeholdersIn } from '../../message/placeholders.js';
import type { Method, Route, Routing } from '../../plan/route.js';
import { SELF } from '../annotations/service-table.js';
import { textUnder } from '../raml/layer.js';
import { type At, child } from '../source/node.js';
import type { Draft } from '../types/draft.js';
import { bind } from './bindings.js';
import { bodiesOf, bodyLayers } from './bodies.js';
import type { ApiContext, Endpoint } from './context.js';
import { type Along, agreed, annotationsAlong } from './nearest.js';
import { headersOf, paramsOf, queryOf } from './parameters.js';
import { responseLayers } from './responses.js';
import { blocksOn } from './route-actions.js';
import { securityOf } from './security.js';

/** A route, with the places that the checks across routes report at. */
export interface PlacedRoute {
  route: Route;
  at: At;
  directoryAt?: At;
  /** The types that its whitelists hold fields to. */
  filtered: Draft[];
}

export function buildRoute(
  endpoint: Endpoint,
  identity: { method: Method; api: number; group: string },
  context: ApiContext,
): PlacedRoute {
  const { annotations, problems, table, types } = context;
  const { label, layers } = endpoint;
  const { securedBy, describedBy, needsKey, impliesAuthorization } = securityOf(endpoint, context);
  const documented = [...describedBy, ...layers];
  const request = { layers, body: bodyLayers(layers, label, context) };
  const responses = [...responseLayers(documented, label, context)];
  const blocks = [
    blocksOn(request, context),
    ...responses.map(([status, each]) => blocksOn(each, context, status)),
  ].flat();
  const along = annotationsAlong(context.roots, endpoint);
  const routing = routingOf(endpoint, along, context);
  const flag = (name: string) => agreed(along(name), (found) => annotations.flag(found), problems);
  const [idempotent, sensitive, delegated] = [flag('idempotent'), flag('sensitive'), flag('delegated')];
  for (const found of [idempotent, sensitive, delegated]) {
    if (found?.read && !needsKey) problems.error(found.key, `${found.key.text} needs a route that checks a key`);
  }

  const query = queryOf(documented, types);
  const { form } = query.meaning;
  // A single parameter is text whatever its type, so only those that take any name count.
  const filtered = form.kind === 'object' ? [...form.patterns.values()] : [];
  const route: Route = {
    method: identity.method,
    api: identity.api,
    group: identity.group,
    path: context.basePath + endpoint.path,
    displayName: textUnder(layers, 'displayName'),
    description: textUnder(layers, 'description'),
    resourceDescription: textUnder(endpoint.resources.at(-1)?.layers ?? [], 'description'),
    params: table.add(paramsOf(endpoint, context)),
    query: table.add(query),
    headers: table.add(headersOf(documented, types, impliesAuthorization)),
    bodies: bodiesOf(request.body, context, filtered),
    responses: responses.map(([status, response]) => ({
      status,
      description: textUnder(response.layers, 'description'),
      headers: table.add(headersOf(response.layers, types)),
      bodies: bodiesOf(response.body, context, filtered),
    })),
    securedBy,
    strict: flag('strict')?.read ?? false,
    idempotent: idempotent?.read ?? false,
    sensitive: sensitive?.read ?? false,
    delegated: delegated?.read ?? false,
    errorText: agreed(along('error-text'), (found) => annotations.errorText(found), problems)?.read,
    cache: cacheOf(endpoint, along, context),
    canonical: along('canonical').flatMap((found) => annotations.canonical(found) ?? []),
    routing: routing.read,
    ...bind(endpoint, { method: identity.method, routed: routing.stated, needsKey, blocks, along }, context),
  };
  const fault = route.delegated && delegationFault(route);
  if (delegated && fault) problems.error(delegated.key, `${delegated.key.text} ${fault}`);
  return { route, at: endpoint.at, directoryAt: routing.directoryAt, filtered };
}

/** No scope is asked for such a route, so it must have no way to a service but through routes that do ask. */
function delegationFault({ bindings, routing, sensitive }: Route): string | undefined {
  if (sensitive) return 'asks for no scope, and (x-proxy-sensitive) asks for one';
  const onSelf = bindings.length === 1 && bindings[0]?.service === SELF;
  return onSelf && !routing ? undefined : 'needs a flow on the service "self", and no routing';
}

function cacheOf({ label, path }: Endpoint, along: Along, context: ApiContext): Route['cache'] {
  const { annotations, problems, basePath } = context;
  const found = agreed(along('cache'), (each) => annotations.cache(each), problems);
  if (!found?.read) return undefined;
  const params = placeholdersIn(basePath + path);
  for (const name of placeholdersIn(found.read.key ?? '').filter((each) => !params.includes(each))) {
    problems.error(found.value, `${label} has no URI parameter "${name}"`, didYouMean(name, params));
  }
  return found.read;
}

function routingOf(
  { label, path }: Endpoint,
  along: Along,
  { annotations, problems, basePath }: ApiContext,
): { stated: boolean; read?: Routing; directoryAt?: At } {
  const all = along('routing');
  const found = agreed(all, (each) => annotations.routing(each), problems);
  if (found?.read.mode !== 'by-name') return { stated: all.length > 0, read: found?.read };
  const { param, directory } = found.read;
  const params = placeholdersIn(basePath + path);
  if (!params.includes(param)) {
    const fix = didYouMean(param, params) ?? 'Give it a routing of its own.';
    problems.error(child(found.value, 'param') ?? found.key, `${label} has no URI parameter "${param}"`, fix);
  }
  return {
    stated: true,
    read: { ...found.read, directory: basePath + directory },
    directoryAt: child(found.value, 'directory'),
  };
}
