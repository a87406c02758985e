import type { ActionBlock } from '../plan/actions.js';
import { rememberSpelling, spellingOf } from './exact-number.js';
import type { OpenMessage } from './message.js';
import { parseJson } from './parse-json.js';
import { type Destination, type Path, parseDestination, parsePath } from './path.js';
import { findPlaces, makePlace, makePlaces, type Place, removePlaces } from './places.js';
import { type Branch, put } from './tree.js';

export type Action = (message: OpenMessage) => void;

/** A block's `rename`, `set` and `remove`, in that order. Its `alter` is the sandbox's to run. */
export function compileActions({ rename, set, remove }: ActionBlock): Action[] {
  return [
    ...rename.map(({ from, to }) => renaming(parsePath(from), parseDestination(parsePath(from), to))),
    ...set.map(({ path, json }) => setting(parsePath(path), json)),
    ...remove.map((path) => removing(parsePath(path))),
  ];
}

function renaming(from: Path, to: Destination): Action {
  return (message) => {
    const places: Place[] = [];
    const values: Carried[] = [];
    for (const place of findPlaces(message, from)) {
      if (to.kind === 'name' && Array.isArray(place.holder)) continue;
      places.push(place);
      values.push(take(place.holder, place.key));
    }
    removePlaces(places);
    for (const [index, { holder, stars }] of places.entries()) {
      const key = to.kind === 'name' && holder === message.headers ? to.name.toLowerCase() : undefined;
      const destination =
        to.kind === 'name' ? { holder, key: key ?? to.name, stars } : makePlace(message, to.segments, stars);
      if (destination) drop(destination, values[index] as Carried);
    }
  };
}

function setting(path: Path, json: string): Action {
  // Parsed anew for each place, so that nothing done to one copy shows in another, or in a later request.
  const fresh = () => take(parseJson(`[${json}]`) as Branch, '0');
  return (message) => {
    for (const place of makePlaces(message, path)) drop(place, fresh());
  };
}

function removing(path: Path): Action {
  return (message) => removePlaces(findPlaces(message, path));
}

interface Carried {
  value: unknown;
  spelling: string | undefined;
}

function take(holder: Branch, key: Place['key']): Carried {
  const value = holder[key];
  return { value, spelling: spellingOf(holder, key, value) };
}

function drop({ holder, key }: Place, { value, spelling }: Carried): void {
  put(holder, key, value);
  rememberSpelling(holder, String(key), spelling);
}
