import { createHash } from 'node:crypto';
import type { KeyConfig } from '../config/config.js';
import { parseScope } from './scope.js';

export interface Caller {
  name: string;
  /** The key itself, under which what is stored for this caller is encrypted. */
  secret: string;
  /** A sensitive route takes a scope that spells it out, which a key with no scopes does not have. */
  may(method: string, segments: string[], sensitive: boolean): boolean;
}

export interface Keys {
  find(key: string): Caller | undefined;
}

export function createKeys(configs: KeyConfig[]): Keys {
  const callers = new Map(configs.map((config) => [digest(config.key), toCaller(config)]));
  return { find: (key) => callers.get(digest(key)) };
}

function toCaller({ name, key, scopes }: KeyConfig): Caller {
  const all = scopes?.map(parseScope);
  const spelt = scopes?.filter(spellsOut).map(parseScope) ?? [];
  return {
    name,
    secret: key,
    may: (method, segments, sensitive) => (sensitive ? spelt : all)?.some((covers) => covers(method, segments)) ?? true,
  };
}

/** Its path has no `**`, and ends in a segment with no `*`. */
function spellsOut(scope: string): boolean {
  return !/\*\*|\/[^/]*\*[^/]*$/.test(scope);
}

/** Looking up the hash keeps the time that a comparison takes from telling how much of a guess was right. */
function digest(key: string): string {
  return createHash('sha256').update(key).digest('base64');
}
