import { annotationsOn, type Found } from '../annotations/annotations.js';
import { mayStand } from '../annotations/placement.js';
import type { Layer } from '../raml/layer.js';
import { placeOf } from '../source/position.js';
import type { Problems } from '../source/problems.js';
import type { Endpoint } from './context.js';

/** An annotation on the root, a resource or a method. */
export interface Placed extends Found {
  /** 0 is the root, then comes each resource from the outermost, and last the method. */
  level: number;
}

/** The annotations of one name: outermost first, and on one node in the order of the files. */
export type Along = (name: string) => Placed[];

/** Those on the root, the resources and the method. One that is out of place has been reported, and is left out. */
export function annotationsAlong(roots: Layer[], { resources, layers: method }: Endpoint): Along {
  const byName = new Map<string, Placed[]>();
  [roots, ...resources.map(({ layers }) => layers), method].forEach((layers, level) => {
    const place = layers === roots ? 'root' : layers === method ? 'method' : 'resource';
    for (const { name, key, value, owner, rank } of annotationsOn(layers)) {
      if (mayStand(name, place)) byName.set(name, [...(byName.get(name) ?? []), { key, value, owner, rank, level }]);
    }
  });
  return (name) => byName.get(name) ?? [];
}

/** Those that no other is nearer than. The traits of one list are equally near. */
export function nearest<Each extends Found & { level?: number }>(all: Each[]): Each[] {
  const distance = ({ level = 0, rank }: Each) => level * 1e7 + Math.floor(rank);
  const least = Math.max(...all.map(distance));
  return all.filter((each) => distance(each) === least);
}

/** What the nearest annotation says. Several that are equally near have to agree. */
export function agreed<Each extends Found, Read>(
  all: Each[],
  read: (found: Each) => Read | undefined,
  problems: Problems,
): (Each & { read: Read }) | undefined {
  if (all.length === 0) return undefined;
  const [first, ...others] = nearest(all).flatMap((found) => {
    const value = read(found);
    return value === undefined ? [] : [{ ...found, read: value }];
  });
  for (const other of others) {
    if (!first || JSON.stringify(other.read) === JSON.stringify(first.read)) continue;
    problems.error(
      other.key,
      `This ${other.key.text} contradicts the one at ${placeOf(first.key)}`,
      'Keep one of them.',
    );
  }
  return first;
}
