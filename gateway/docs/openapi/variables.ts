import { alternatives } from '../../message/alternatives.js';
import type { Plan } from '../../plan/plan.js';
import type { TypeId } from '../../plan/type-node.js';
import { typeAt } from './type-at.js';

export interface Variable {
  name: string;
  /** More than one when the members of a union disagree. */
  types: TypeId[];
  required: boolean;
}

/** URI parameters, a query or headers, as the flat list that OpenAPI wants. */
export interface Variables {
  named: Variable[];
  patterns: { pattern: string; type: TypeId }[];
  /** Whether every other name passes too. */
  open: boolean;
}

/** In a union, a name is required only if every member requires it. */
export function variablesOf(plan: Plan, id: TypeId): Variables {
  const members = alternatives([id], plan.types).map((member) => typeAt(plan, member));
  const objects = members.filter((member) => member.kind === 'object');

  const found = new Map<string, { types: Set<TypeId>; requiredBy: number }>();
  for (const { name, type, required } of objects.flatMap((object) => object.properties)) {
    const entry = found.get(name) ?? { types: new Set(), requiredBy: 0 };
    entry.types.add(type);
    if (required) entry.requiredBy++;
    found.set(name, entry);
  }

  return {
    named: [...found].map(([name, { types, requiredBy }]) => ({
      name,
      types: [...types],
      required: requiredBy === members.length,
    })),
    patterns: objects.flatMap((object) => object.patterns ?? []),
    open: members.some(({ kind }) => kind === 'any') || objects.some(({ additional }) => additional !== undefined),
  };
}
