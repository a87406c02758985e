import type { Route } from '../plan/route.js';
import { authorize, buildAuthenticate, withCallerLimit } from './authenticate.js';
import { withIdempotency } from './idempotency.js';
import { buildLocate } from './locate.js';
import { buildRespond } from './respond.js';
import { buildRouting } from './routing.js';
import { buildStage, type Step } from './stage.js';
import type { Handler, Parts } from './visit.js';
import { buildWhitelistRequest } from './whitelist-request.js';

/** Compiles one route into the steps of a request. */
export function buildRoute(route: Route, parts: Parts): Handler {
  const { probe } = parts;
  const authenticate = withCallerLimit(buildAuthenticate(route, parts), parts);
  const locate = buildLocate(route, parts);
  const whitelist = probe.whitelist(route, buildWhitelistRequest(route, parts), parts);
  const act = buildStage({ blocks: route.actions.request }, parts);
  const send = buildRouting(route, parts);
  const respond = probe.respond(route, buildRespond(route, parts), parts);
  const work: Step = async (request, visit) => respond(await send(await act(request, visit), visit), visit);
  const answer = withIdempotency(route, parts.builtIn?.watch(route, work) ?? work, parts);

  return async (incoming) => {
    const caller = await authenticate(incoming);
    const { visit, path } = await locate(incoming);
    if (caller && !route.delegated) authorize(caller, route, path);
    const request = await whitelist(incoming, visit);
    return await answer(request, visit);
  };
}
