import type { Plan } from '../plan/plan.js';

/** `breaking`: a caller that worked may fail. `exposing`: something passes, or somebody gets in, that did not. */
export type Effect = 'breaking' | 'exposing' | 'other';

export interface Change {
  effect: Effect;
  /** `METHOD /path`. */
  route: string;
  /** Such as `request query.search`, or `response 200 body.*.price`. Empty for the route as a whole. */
  place: string;
  message: string;
}

export type Report = (effect: Effect, place: string, message: string) => void;

export type Pair<T> = [old: T, next: T];

export type Plans = Pair<Plan>;

/** Calls `each` once for every key that either list has. */
export function pairUp<T>(
  lists: Pair<T[]>,
  keyOf: (item: T) => string,
  each: (old: T | undefined, next: T | undefined, key: string) => void,
): void {
  const [old, next] = both(lists, (list) => new Map(list.map((item) => [keyOf(item), item])));
  for (const key of new Set([...old.keys(), ...next.keys()])) each(old.get(key), next.get(key), key);
}

export function both<T, U>([old, next]: Pair<T>, map: (side: T, index: 0 | 1) => U): Pair<U> {
  return [map(old, 0), map(next, 1)];
}

export function without<T>(items: T[], others: T[]): T[] {
  const known = new Set(others);
  return [...new Set(items)].filter((item) => !known.has(item));
}
