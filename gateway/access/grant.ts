import type { Caller } from './keys.js';
import { parseScope, spellsOut } from './scope.js';

/** What a key may do. */
export interface Grant {
  /** Null means everything. */
  scopes: string[] | null;
  /** Those of them that count on a sensitive route. */
  sensitive: string[];
}

/** For a key that comes from someone who may do everything. */
export function grantOf(scopes: string[] | null = null): Grant {
  return { scopes, sensitive: scopes?.filter(spellsOut) ?? [] };
}

export function permitting(grant: Grant): Caller['may'] {
  const all = grant.scopes?.map(parseScope);
  const spelt = grant.sensitive.map(parseScope);
  return (method, segments, sensitive) => (sensitive ? spelt : all)?.some((covers) => covers(method, segments)) ?? true;
}
