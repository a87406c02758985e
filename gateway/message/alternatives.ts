import type { TypeId, TypeNode } from '../plan/type-node.js';

/** What these types can be once their unions, nested or circular, are opened. Each comes once, in the order written. */
export function alternatives(ids: TypeId[], types: TypeNode[]): TypeId[] {
  const seen = new Set<TypeId>();
  const open = (id: TypeId): TypeId[] => {
    if (seen.has(id)) return [];
    seen.add(id);
    const type = types[id];
    return type?.kind === 'union' ? type.members.flatMap(open) : [id];
  };
  return ids.flatMap(open);
}
