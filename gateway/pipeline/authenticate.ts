import { keyHeader, keyPlaces, needsKey } from '../access/key-places.js';
import type { Caller } from '../access/keys.js';
import type { KeyPlace } from '../plan/plan.js';
import type { Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import type { Parts } from './parts.js';
import { decodeSegment } from './template.js';
import type { Errand, Incoming } from './visit.js';

type Authenticate = (incoming: Incoming) => Caller | undefined | Promise<Caller | undefined>;

/** Gives the caller whose scopes apply, if the route checks keys and one was sent. */
export function buildAuthenticate(route: Route, { plan, keys, builtIn }: Parts): Authenticate {
  const places = keyPlaces(route, plan);
  const [first] = places;
  if (!first) return () => undefined;
  const optional = !needsKey(route, plan);

  const admit = ({ caller }: Errand, offered: string[]): Caller | undefined => {
    if (caller || (optional && offered.length === 0)) return caller;
    const detail = offered.length > 0 ? 'The key is not valid.' : `This route needs a key, ${howToSend(first)}.`;
    const challenge = first.in === 'basic' ? 'Basic realm="API", charset="UTF-8"' : 'Bearer';
    throw new Problem('unauthorized', detail, { headers: { 'www-authenticate': challenge } });
  };

  return (incoming) => {
    const { headers, errand, from } = incoming;
    if (from?.routing) return undefined;
    const offered = from ? [] : places.flatMap((place) => keyAt(place, headers[keyHeader(place)]) ?? []);
    for (const key of offered) errand.caller ??= keys.find(key);
    if (errand.caller || from || !builtIn) return admit(errand, offered);
    return builtIn.identify(incoming, route, offered).then((caller) => {
      errand.caller = caller;
      return admit(errand, offered);
    });
  };
}

/** A request counts once, however many `self` calls it makes. */
export function withCallerLimit(authenticate: Authenticate, { limitCaller }: Parts): Authenticate {
  if (!limitCaller) return authenticate;
  return async (incoming) => {
    const caller = await authenticate(incoming);
    if (caller && !incoming.from) await limitCaller(caller);
    return caller;
  };
}

export function isInScope(caller: Caller, { method, sensitive }: Route, canonicalPath: string): boolean {
  const segments = canonicalPath
    .slice(1)
    .split('/')
    .map((segment) => decodeSegment(segment) ?? segment);
  return caller.may(method, segments, sensitive);
}

export function authorize(caller: Caller, route: Route, canonicalPath: string): void {
  if (isInScope(caller, route, canonicalPath)) return;
  const { method, sensitive } = route;
  const how = sensitive
    ? ' It gives out a secret, so a scope has to spell it out: no ** and no * in its last segment.'
    : '';
  throw new Problem('forbidden', `The key has no scope for ${method} ${canonicalPath}.${how}`);
}

export function keyAt(place: KeyPlace, header: string | string[] | undefined): string | undefined {
  if (typeof header !== 'string') return undefined;
  if (place.in === 'header') return header;
  const [, scheme, value = ''] = /^(\S+) +(\S+)$/.exec(header) ?? [];
  if (scheme?.toLowerCase() !== place.in) return undefined;
  if (place.in === 'bearer') return value;
  const pair = Buffer.from(value, 'base64').toString();
  return pair.slice(pair.indexOf(':') + 1);
}

function howToSend(place: KeyPlace): string {
  if (place.in === 'header') return `in the header ${place.name}`;
  return place.in === 'basic' ? 'as the password of Basic authentication' : 'as "Authorization: Bearer <key>"';
}
