import type { Json, TypeNode } from '../plan/type-node.js';
import { both, type Effect, type Pair, without } from './change.js';
import type { Side } from './compare-types.js';

type Tell = (effect: Effect, message: string) => void;

const FLOORS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const CEILINGS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];
const RULES = ['pattern', 'format', 'multipleOf', 'uniqueItems'];

/** The gateway enforces none of these, but a caller was promised them, and a service may hold it to them. */
export function compareFacets(all: Pair<TypeNode[]>, side: Side, tell: Tell): void {
  const members = both(all, (types) => types.filter((type) => type.kind !== 'scalar' || type.type !== 'null'));
  if (members.some(({ length }) => length === 0)) return;
  compareValues(both(members, valuesOf), side, tell);
  if (members.some(({ length }) => length > 1)) return;

  for (const name of [...FLOORS, ...CEILINGS, ...RULES, 'default']) {
    const [old, next] = both(members, ([type]) => type?.facets?.[name]);
    const [was, is] = both([old, next], (value) => JSON.stringify(value) ?? 'none');
    if (was === is) continue;
    const breaks = side === 'request' ? asksMore(name, old, next) : name === 'format' && old !== undefined;
    tell(breaks ? 'breaking' : 'other', `has ${name} ${is}, and had ${was}`);
  }
}

function asksMore(name: string, old: Json | undefined, next: Json | undefined): boolean {
  if (name === 'default') return old !== undefined;
  if (next === undefined || next === false) return false;
  if (FLOORS.includes(name)) return Number(next) > Number(old ?? (name.endsWith('imum') ? -Infinity : 0));
  return CEILINGS.includes(name) ? Number(next) < Number(old ?? Infinity) : true;
}

function compareValues([old, next]: Pair<string[] | undefined>, side: Side, tell: Tell): void {
  const narrowing = side === 'request' ? 'breaking' : 'other';
  if (next && !old) tell(narrowing, `is now one of ${next.join(', ')}`);
  if (old && !next) tell('other', `is no longer limited to ${old.join(', ')}`);
  if (!old || !next) return;
  const [lost, gained] = [without(old, next), without(next, old)];
  if (lost.length > 0) tell(narrowing, `can no longer be ${lost.join(', ')}`);
  if (gained.length > 0) tell('other', `can now be ${gained.join(', ')}`);
}

/** Undefined unless every member lists its values. */
function valuesOf(types: TypeNode[]): string[] | undefined {
  const lists = types.map(({ facets = {} }) => ('const' in facets ? [facets.const] : facets.enum));
  return lists.every(Array.isArray) ? lists.flat().map((value) => JSON.stringify(value)) : undefined;
}
