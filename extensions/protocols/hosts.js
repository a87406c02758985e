// Tools name a record by its whole host name. The API names it by its zone, and a name in that.
import { toHostName } from '../lib/names.js';

export function setRoute(method) {
  return `${method} /v1/zones/{zone}/records/{name}/{type}`;
}

/** In the API's spelling, or undefined if no zone could hold the name. */
export function hostName(text) {
  const name = toHostName(text, { wildcard: true });
  return name?.includes('.') && !/\.\d+$/.test(name) ? name : undefined;
}

/** Each zone that could hold a host's set, longest first, with the name that the set has there. */
export function placesOf(host, type) {
  const labels = host.split('.');
  const places = labels.slice(0, -1).map((_, cut) => ({
    zone: labels.slice(cut).join('.'),
    name: labels.slice(0, cut).join('.') || '@',
    type,
  }));
  // A delegation belongs to the zone above, and no zone's name starts with a star.
  return type === 'NS' || labels[0] === '*' ? places.slice(1) : places;
}

/** The URI parameters of a host's set. It fails with 403, 404, or 502 if an account that may hold it cannot be asked. */
export async function locateSet(method, host, type) {
  return (await $.call('locate', { body: { route: setRoute(method), choices: placesOf(host, type) } })).body;
}

/** Whether a call that failed so may succeed later, with nothing changed here. */
export function isPassing({ status, code, vendor }) {
  // The vendor listed this zone a moment ago, so either it is failing or the list will soon say otherwise.
  if (status === 404) return vendor !== undefined;
  return (status >= 500 && status !== 501) || status === 408 || status === 429 || code === 'pending-changes';
}
