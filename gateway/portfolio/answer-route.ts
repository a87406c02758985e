import type { Caller } from '../access/keys.js';
import type { Step } from '../pipeline/stage.js';
import { Problem } from '../problems.js';
import type { RouteHandler } from './feature.js';
import { isStorable } from './read-input.js';

/** A feature's handler as a step of a route. */
export function answerWith(handler: RouteHandler): Step {
  return async ({ params, query, headers, body }, visit) => {
    const caller = (): Caller => {
      if (visit.errand.caller) return visit.errand.caller;
      throw new Problem('unauthorized', 'This route needs a key.', { headers: { 'www-authenticate': 'Bearer' } });
    };
    if (!Object.values(params).every(isStorable)) throw new Problem('not-found', 'Nothing has such a name.');
    const parsed: unknown = body === undefined ? undefined : JSON.parse(body);
    const answer = await handler({
      params,
      query,
      headers,
      body: parsed,
      caller,
      tenant: () => caller().tenant,
      visit,
    });
    return {
      status: answer.status,
      params: {},
      query: {},
      headers: answer.headers ?? {},
      body: JSON.stringify(answer.body),
      mediaType: answer.mediaType,
    };
  };
}
