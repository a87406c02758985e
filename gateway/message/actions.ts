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
    const places = findPlaces(message, from).filter(({ holder }) => to.kind !== 'name' || !Array.isArray(holder));
    const taken = places.map((place) => ({ place, ...take(place.holder, place.key) }));
    removePlaces(places);
    for (const { place, ...value } of taken) {
      if (to.kind === 'dotted') {
        const destination = makePlace(message, to.segments, place.stars);
        if (destination) drop(destination, value);
      } else {
        drop({ ...place, key: place.holder === message.headers ? to.name.toLowerCase() : to.name }, value);
      }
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

function take(holder: Branch, key: string): Carried {
  const value = holder[key];
  return { value, spelling: spellingOf(holder, key, value) };
}

function drop({ holder, key }: Place, { value, spelling }: Carried): void {
  put(holder, key, value);
  rememberSpelling(holder, key, spelling);
}
