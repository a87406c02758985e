import type { ObjectShape, TypeId, TypeNode } from '../../plan/type-node.js';

export interface Field {
  /** As in actions, with `*` for every item or key, and `/…/` for the keys that match a pattern. */
  path: string;
  type: string;
  /** The fields beneath are those listed under this other path. */
  sameAs?: string;
}

/** Smaller types are spelled out at each use. Doing so for all would make some lists grow exponentially. */
const MOST_REPEATED_FIELDS = 20;

/** What the whitelist lets through under `root`, down to the scalars. A union passes the fields of all members. */
export function listFields(types: TypeNode[], id: TypeId, root: string): Field[] {
  const fields: Field[] = [];
  const met = new Map<TypeId, { path: string; size: number }>();

  function visit(id: TypeId, path: string): void {
    const node = types[id];
    if (!node) return;
    if (node.kind === 'scalar') return void fields.push({ path, type: node.type });
    if (node.kind === 'any' || node.kind === 'untyped') return void fields.push({ path, type: node.kind });

    const before = met.get(id);
    if (before && before.size > MOST_REPEATED_FIELDS) {
      if (before.path !== path) fields.push({ path, type: node.name ?? node.kind, sameAs: before.path });
      return;
    }
    // While a type is open its size is unknown, so that a cycle ends in `sameAs`.
    met.set(id, { path, size: Number.POSITIVE_INFINITY });
    const start = fields.length;
    if (node.kind === 'union') for (const member of node.members) visit(member, path);
    else if (node.kind === 'array') visit(node.items, `${path}.*`);
    else {
      const children = childrenOf(node);
      for (const [segment, type] of children) visit(type, `${path}.${segment}`);
      if (children.length === 0 && path !== root) fields.push({ path, type: 'object' });
    }
    met.set(id, { path, size: fields.length - start });
  }

  visit(id, root);
  return merge(fields);
}

function childrenOf({ properties, patterns = [], additional }: ObjectShape): (readonly [string, TypeId])[] {
  return [
    ...properties.map(({ name, type }) => [name === '*' ? '\\*' : name.replace(/[.\\]/g, '\\$&'), type] as const),
    ...patterns.map(({ pattern, type }) => [`/${pattern}/`, type] as const),
    ...(additional === undefined ? [] : [['*', additional] as const]),
  ];
}

/** The members of a union often share a field. */
function merge(fields: Field[]): Field[] {
  const merged = new Map<string, Field>();
  for (const field of fields) {
    const key = `${field.path}\n${field.sameAs}`;
    const first = merged.get(key);
    if (!first) merged.set(key, field);
    else if (!first.type.split(' | ').includes(field.type)) first.type += ` | ${field.type}`;
  }
  return [...merged.values()];
}
