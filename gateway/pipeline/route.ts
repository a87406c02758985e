import type { Route } from '../plan/route.js';
import { authorize, buildAuthenticate, withCallerLimit } from './authenticate.js';
import { andThen, chain } from './chain.js';
import { withIdempotency } from './idempotency.js';
import { buildLocate } from './locate.js';
import type { Parts } from './parts.js';
import { buildRespond } from './respond.js';
import { buildRouting } from './routing.js';
import { buildStage } from './stage.js';
import type { Handler } from './visit.js';
import { buildWhitelistRequest } from './whitelist-request.js';

/**
 * A route is put together at its first request, which spares a large API most of its start. One that is routed or built
 * in has to make itself known to others before that.
 */
export function handlerOf(route: Route, parts: Parts): Handler {
  if (route.routing || parts.builtIn) return buildRoute(route, parts);
  let handler: Handler | undefined;
  return (incoming) => {
    handler ??= buildRoute(route, parts);
    return handler(incoming);
  };
}

/** Compiles one route into the steps of a request. */
function buildRoute(route: Route, parts: Parts): Handler {
  const { probe } = parts;
  const authenticate = withCallerLimit(buildAuthenticate(route, parts), parts);
  const locate = buildLocate(route, parts);
  const whitelist = probe.whitelist(route, buildWhitelistRequest(route, parts), parts);
  const act = buildStage({ blocks: route.actions.request }, parts);
  const send = buildRouting(route, parts);
  const respond = probe.respond(route, buildRespond(route, parts), parts);
  const work = chain(act, send, respond);
  const answer = withIdempotency(route, parts.builtIn?.watch(route, work) ?? work, parts);

  return (incoming) =>
    andThen(authenticate(incoming), (caller) =>
      andThen(locate(incoming), ({ visit, path }) => {
        if (caller && !route.delegated) authorize(caller, route, path);
        return andThen(whitelist(incoming, visit), (request) => answer(request, visit));
      }),
    );
}
