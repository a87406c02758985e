import type { KeyPlace, Plan } from '../plan/plan.js';
import type { Route } from '../plan/route.js';

/** Where the gateway looks for a key on this route. Empty if it checks none. */
export function keyPlaces({ securedBy }: Route, { securitySchemes }: Plan): KeyPlace[] {
  return securedBy.flatMap((use) => securitySchemes.find(({ name }) => name === use?.scheme)?.key ?? []);
}

/** Whether no caller gets in without a key that the gateway checks. */
export function needsKey(route: Route, plan: Plan): boolean {
  return !route.securedBy.includes(null) && keyPlaces(route, plan).length > 0;
}

export function keyHeader(place: KeyPlace): string {
  return place.in === 'header' ? place.name.toLowerCase() : 'authorization';
}
