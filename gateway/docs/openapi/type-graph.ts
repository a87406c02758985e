import type { Plan } from '../../plan/plan.js';
import type { TypeId, TypeNode } from '../../plan/type-node.js';

export function typeAt(plan: Plan, id: TypeId): TypeNode {
  const node = plan.types[id];
  if (!node) throw new Error(`The Plan refers to type ${id}, which it does not hold`);
  return node;
}

/** What a type can be once its unions, nested or circular, are opened: the type itself if it is no union. */
export function alternatives(plan: Plan, id: TypeId): TypeId[] {
  const seen = new Set<TypeId>();
  const open = (member: TypeId): TypeId[] => {
    if (seen.has(member)) return [];
    seen.add(member);
    const node = typeAt(plan, member);
    return node.kind === 'union' ? node.members.flatMap(open) : [member];
  };
  return open(id);
}
