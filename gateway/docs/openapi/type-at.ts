import type { Plan } from '../../plan/plan.js';
import type { TypeId, TypeNode } from '../../plan/type-node.js';

export function typeAt(plan: Plan, id: TypeId): TypeNode {
  const node = plan.types[id];
  if (!node) throw new Error(`The Plan refers to type ${id}, which it does not hold`);
  return node;
}
