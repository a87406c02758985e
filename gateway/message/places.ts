import { JSONPath } from 'jsonpath-plus';
import { rememberSpelling, spellingOf } from './exact-number.js';
import type { OpenMessage } from './message.js';
import { EVERY, type Path, type Segment } from './path.js';
import { type Branch, isBranch, own, put } from './tree.js';

/** One spot in a message. */
export interface Place {
  holder: Branch;
  key: Key;
  /** The key that each `*` of the path stood for. */
  stars: Key[];
}

/** A `*` gives a number for an array's item. */
type Key = string | number;

/** The places that a path matches and that hold a value, in document order. */
export function findPlaces(message: OpenMessage, path: Path): Place[] {
  if (path.kind === 'jsonpath') return findByJsonPath(message, path.expression);
  return walk(message, path.segments, false);
}

/** The places that a path would write to. Missing objects are created, but a `*` matches only what exists. */
export function makePlaces(message: OpenMessage, path: Path): Place[] {
  return path.kind === 'jsonpath' ? findPlaces(message, path) : walk(message, path.segments, true);
}

/** The one place of a path whose `*`s are known. Undefined if a scalar stands in the way. */
export function makePlace(message: OpenMessage, segments: Segment[], stars: Key[]): Place | undefined {
  let used = 0;
  const steps = segments.map((segment) => (segment === EVERY ? stars[used++] : segment));
  let holder = message as unknown as Branch;
  for (const [index, step] of steps.entries()) {
    if (step === undefined || !fits(holder, step)) return undefined;
    const next = steps[index + 1];
    if (next === undefined) return { holder, key: step, stars };
    if ((own(holder, step) ?? null) === null) put(holder, step, typeof next === 'number' ? [] : {});
    const child = own(holder, step);
    if (!isBranch(child)) return undefined;
    holder = child;
  }
  return undefined;
}

export function removePlaces(places: Place[]): void {
  let doomed: Map<unknown[], Set<number>> | undefined;
  for (const { holder, key } of places) {
    if (Array.isArray(holder)) {
      doomed ??= new Map();
      doomed.set(holder, (doomed.get(holder) ?? new Set<number>()).add(Number(key)));
    } else {
      delete holder[key];
    }
  }
  for (const [array, indexes] of doomed ?? []) {
    let kept = 0;
    for (const [index, item] of array.entries()) {
      if (indexes.has(index)) continue;
      rememberSpelling(array, String(kept), spellingOf(array, index, item));
      array[kept++] = item;
    }
    array.length = kept;
  }
}

function walk(message: OpenMessage, segments: Segment[], create: boolean): Place[] {
  const places: Place[] = [];
  const lastStar = create ? segments.lastIndexOf(EVERY) : segments.length;
  const step = (holder: Branch, key: Key, depth: number, stars: Key[]): void => {
    if (depth === segments.length - 1) {
      if (create || own(holder, key) !== undefined) places.push({ holder, key, stars });
      return;
    }
    if (depth > lastStar && (own(holder, key) ?? null) === null) put(holder, key, {});
    const child = own(holder, key);
    if (isBranch(child)) visit(child, depth + 1, stars);
  };
  const visit = (holder: Branch, depth: number, stars: Key[]): void => {
    const segment = segments[depth];
    if (typeof segment === 'string') {
      if (fits(holder, segment)) step(holder, segment, depth, stars);
      return;
    }
    const keys = Array.isArray(holder) ? undefined : Object.keys(holder);
    const count = (keys ?? holder).length as number;
    for (let index = 0; index < count; index++) {
      const key = keys ? (keys[index] as string) : index;
      step(holder, key, depth, stars.length === 0 ? [key] : [...stars, key]);
    }
  };
  visit(message as unknown as Branch, 0, []);
  return places;
}

/** An array has only its items and the place after them: no `length`, and no holes. */
function fits(holder: Branch, key: Key): boolean {
  return !Array.isArray(holder) || (/^(?:0|[1-9]\d*)$/.test(String(key)) && Number(key) <= holder.length);
}

function findByJsonPath(message: OpenMessage, expression: string): Place[] {
  const { status, params, query, headers, body } = message;
  const json = { status, params, query, headers, body };
  const path = expression.replace(/^\$\.?(?:headers|\[['"]headers['"]\])(?:\.[\w-]+|\[['"][^'"]+['"]\])/, (start) =>
    start.toLowerCase(),
  );
  const found = JSONPath({ path, json, resultType: 'all', eval: 'safe', ignoreEvalErrors: true }) as unknown as {
    parent: unknown;
    parentProperty: string | number | null;
  }[];
  return found.flatMap(({ parent, parentProperty }) => {
    const holder = parent === json ? message : parent;
    const key = String(parentProperty);
    return isBranch(holder) && fits(holder, key) && own(holder, key) !== undefined ? [{ holder, key, stars: [] }] : [];
  });
}
