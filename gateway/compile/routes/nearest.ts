import { annotationsOn, type Found } from '../annotations/annotations.js';
import type { Layer } from '../raml/layer.js';
import { placeOf } from '../source/position.js';
import type { Problems } from '../source/problems.js';

/** An annotation on the root, a resource or a method. */
export interface Placed extends Found {
  /** An index into the nodes that were searched, outermost first. */
  level: number;
}

export function annotationsAlong(nodes: Layer[][], name: string): Placed[] {
  const placed: Placed[] = [];
  for (const [level, layers] of nodes.entries())
    for (const found of annotationsOn(layers, name)) placed.push({ level, ...found });
  return placed;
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
