import { documentedBody, documentedResponse } from '../message/documented.js';
import { essence } from '../message/media-type.js';
import { isSuccess } from '../message/message.js';
import type { Body, Response, Route } from '../plan/route.js';
import type { TypeId } from '../plan/type-node.js';
import { both, type Pair, type Plans, pairUp, type Report } from './change.js';
import { compareTypes, type Side } from './compare-types.js';

/** Everything that the two whitelists of a route let through. */
export function compareMessages(routes: Pair<Route>, plans: Plans, report: Report): void {
  const compare = (types: Pair<TypeId>, side: Side, place: string): void =>
    compareTypes(types, place, { plans, side, report, caseless: place.endsWith(' headers') });

  const compareBodies = (bodies: Pair<Body[]>, side: Side, owner: string): void => {
    const isOnly = bodies.every(({ length }) => length <= 1);
    pairUp(
      bodies,
      ({ mediaType }) => essence(mediaType),
      (_old, _next, mediaType) => {
        const [old, next] = both(bodies, (list) => documentedBody(list, mediaType));
        if (!next)
          return report(
            'breaking',
            `${owner} body`,
            `is no longer ${side === 'request' ? 'taken' : 'sent'} as ${mediaType}`,
          );
        if (old) return compare([old.type, next.type], side, `${owner} ${isOnly ? '' : `${mediaType} `}body`);
        report('exposing', `${owner} body`, `now passes as ${mediaType}`);
        const type = plans[1].types[next.type];
        if (
          side === 'request' &&
          bodies[0].length === 0 &&
          type?.kind === 'object' &&
          type.properties.some(({ required }) => required)
        )
          report('breaking', `${owner} body`, 'is new, and has required fields');
      },
    );
  };

  const compareResponses = (responses: Pair<Response>, status: string): void => {
    compare(
      both(responses, ({ headers }) => headers),
      'response',
      `response ${status} headers`,
    );
    compareBodies(
      both(responses, ({ bodies }) => bodies),
      'response',
      `response ${status}`,
    );
  };

  const [oldParams, nextParams] = both(routes, ({ params }, side) => {
    const type = plans[side].types[params];
    return type?.kind === 'object' ? type.properties : [];
  });
  for (const [index, { name, type }] of nextParams.entries()) {
    const old = oldParams[index];
    if (old) compare([old.type, type], 'request', `request params.${name}`);
  }
  compare(
    both(routes, ({ query }) => query),
    'request',
    'request query',
  );
  compare(
    both(routes, ({ headers }) => headers),
    'request',
    'request headers',
  );
  compareBodies(
    both(routes, ({ bodies }) => bodies),
    'request',
    'request',
  );

  const responses = both(routes, (route) => route.responses);
  pairUp(
    responses,
    ({ status }) => String(status),
    (old, next, status) => {
      if (!next) report('breaking', `response ${status}`, 'is no longer documented');
      else if (!old) {
        const passes =
          next.bodies.length > 0 || hasFields(next.headers, plans) || !(isSuccess(next.status) || next.status >= 400);
        // An undocumented success has passed all along, with another's documentation.
        const borrowed = documentedResponse(responses[0], next.status);
        if (borrowed) compareResponses([borrowed, next], status);
        report(
          passes && !borrowed ? 'exposing' : 'other',
          `response ${status}`,
          passes && !borrowed ? 'now passes' : 'is now documented',
        );
      } else compareResponses([old, next], status);
    },
  );
}

function hasFields(id: TypeId, [, { types }]: Plans): boolean {
  const type = types[id];
  return type?.kind === 'object' && type.properties.length + (type.patterns?.length ?? 0) > 0;
}
