import { alternatives } from '../../message/alternatives.js';
import { documentedKind } from '../../message/documented.js';
import { EVERY, type Segment } from '../../message/path.js';
import type { Body } from '../../plan/route.js';
import type { TypeId, TypeNode } from '../../plan/type-node.js';

/** What one whitelist lets through. A part that is absent passes nothing. */
export interface Surface {
  params?: TypeId;
  query?: TypeId;
  headers: TypeId;
  bodies: Body[];
}

/** Undefined if some value at the path can pass. Otherwise the names that are documented where the path is lost. */
export function missAt(path: Segment[], surface: Surface, types: TypeNode[]): string[] | undefined {
  const [root, ...rest] = path;
  if (root !== 'body') {
    const id = surface[root as 'params' | 'query' | 'headers'];
    return id === undefined ? [] : follow([id], rest.slice(0, 1), types, root === 'headers');
  }
  const kinds = surface.bodies.map((body) => documentedKind(body, body.mediaType, types));
  // Other checks speak of paths into a body that has no fields.
  if (kinds.some((kind) => kind !== 'json' && kind !== 'form')) return undefined;
  const ids = surface.bodies.map(({ type }) => type);
  return ids.length === 0 ? [] : follow(ids, rest, types, false);
}

/** Whether a field of this name can pass anywhere, at any depth. */
export function hasName(name: string, surfaces: Surface[], types: TypeNode[]): boolean {
  const reached = new Set(
    surfaces.flatMap(({ params, query, headers, bodies }) =>
      [params, query, headers, ...bodies.map(({ type }) => type)].flatMap((id) => id ?? []),
    ),
  );
  for (const id of reached) {
    const type = types[id];
    if (type?.kind === 'any' || (type?.kind === 'object' && under(type, name, true).length > 0)) return true;
    for (const inner of type?.kind === 'union' ? type.members : under(type, EVERY, false)) reached.add(inner);
  }
  return false;
}

function follow(start: TypeId[], path: Segment[], types: TypeNode[], caseless: boolean): string[] | undefined {
  let ids = start;
  for (const segment of path) {
    const nodes = alternatives(ids, types).map((id) => types[id]);
    if (nodes.some((type) => type?.kind === 'any')) return undefined;
    ids = nodes.flatMap((type) => under(type, segment, caseless));
    if (ids.length > 0) continue;
    return nodes.flatMap((type) => (type?.kind === 'object' ? type.properties.map(({ name }) => name) : []));
  }
  return undefined;
}

function under(type: TypeNode | undefined, segment: Segment, caseless: boolean): TypeId[] {
  if (type?.kind === 'array') return segment === EVERY || /^\d+$/.test(segment) ? [type.items] : [];
  if (type?.kind !== 'object') return [];
  const spell = (name: string) => (caseless ? name.toLowerCase() : name);
  // `owner[name]` is a way into `owner`.
  const spellings = segment === EVERY ? undefined : [segment, segment.replace(/\[.*\]$/, '')].map(spell);
  return [
    ...type.properties.filter(({ name }) => spellings?.includes(spell(name)) ?? true).map((each) => each.type),
    ...(type.patterns ?? [])
      .filter(({ pattern }) => segment === EVERY || new RegExp(pattern, caseless ? 'i' : '').test(segment))
      .map((each) => each.type),
    ...(type.additional === undefined ? [] : [type.additional]),
  ];
}
