import { JSONPath } from 'jsonpath-plus';
import { rememberSpelling, spellingOf } from './exact-number.js';
import type { OpenMessage } from './message.js';
import { EVERY, type Path, type Segment } from './path.js';
import { type Branch, isBranch, own, put } from './tree.js';

/** One spot in a message. */
export interface Place {
  holder: Branch;
  key: string;
  /** The key that each `*` of the path stood for, and whether it was an array's. */
  stars: Star[];
}

interface Star {
  key: string;
  inArray: boolean;
}

/** The places that a path matches and that hold a value, in document order. */
export function findPlaces(message: OpenMessage, path: Path): Place[] {
  if (path.kind === 'jsonpath') return findByJsonPath(message, path.expression);
  return walk(message, path.segments, false).filter(({ holder, key }) => own(holder, key) !== undefined);
}

/** The places that a path would write to. Missing objects are created, but a `*` matches only what exists. */
export function makePlaces(message: OpenMessage, path: Path): Place[] {
  return path.kind === 'jsonpath' ? findPlaces(message, path) : walk(message, path.segments, true);
}

/** The one place of a path whose `*`s are known. Undefined if a scalar stands in the way. */
export function makePlace(message: OpenMessage, segments: Segment[], stars: Star[]): Place | undefined {
  let used = 0;
  const steps = segments.map((segment) => (segment === EVERY ? stars[used++] : { key: segment, inArray: false }));
  let holder = message as unknown as Branch;
  for (const [index, step] of steps.entries()) {
    if (!step || !fits(holder, step.key)) return undefined;
    const next = steps[index + 1];
    if (!next) return { holder, key: step.key, stars };
    if ((own(holder, step.key) ?? null) === null) put(holder, step.key, next.inArray ? [] : {});
    const child = own(holder, step.key);
    if (!isBranch(child)) return undefined;
    holder = child;
  }
  return undefined;
}

export function removePlaces(places: Place[]): void {
  const doomed = new Map<unknown[], Set<number>>();
  for (const { holder, key } of places) {
    if (Array.isArray(holder)) doomed.set(holder, (doomed.get(holder) ?? new Set()).add(Number(key)));
    else delete holder[key];
  }
  for (const [array, indexes] of doomed) {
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
  const lastStar = segments.lastIndexOf(EVERY);
  const visit = (holder: Branch, depth: number, stars: Star[]): void => {
    const segment = segments[depth];
    const inArray = Array.isArray(holder);
    for (const key of typeof segment === 'string' ? [segment] : Object.keys(holder)) {
      if (segment !== EVERY && !fits(holder, key)) continue;
      const trail = segment === EVERY ? [...stars, { key, inArray }] : stars;
      if (depth === segments.length - 1) {
        places.push({ holder, key, stars: trail });
        continue;
      }
      if (create && depth > lastStar && (own(holder, key) ?? null) === null) put(holder, key, {});
      const child = own(holder, key);
      if (isBranch(child)) visit(child, depth + 1, trail);
    }
  };
  visit(message as unknown as Branch, 0, []);
  return places;
}

/** An array has only its items and the place after them: no `length`, and no holes. */
function fits(holder: Branch, key: string): boolean {
  return !Array.isArray(holder) || (/^(?:0|[1-9]\d*)$/.test(key) && Number(key) <= holder.length);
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
