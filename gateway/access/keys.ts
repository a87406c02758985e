import { createHash } from 'node:crypto';
import type { KeyConfig } from '../config/config.js';
import { parseScope } from './scope.js';
import type { Tenant } from './tenant.js';

export interface Caller {
  /** Unique among all callers, and the same on every node. For a key of the config's it is its name. */
  id: string;
  /** For the log. */
  name: string;
  tenant: Tenant;
  /** The key itself, under which what is stored for this caller is encrypted. */
  secret: string;
  /** A sensitive route takes a scope that spells it out, which a key with no scopes does not have. */
  may(method: string, segments: string[], sensitive: boolean): boolean;
}

export interface Keys {
  find(key: string): Caller | undefined;
}

export function createKeys(configs: KeyConfig[], tenant: Tenant): Keys {
  const callers = new Map(configs.map((config) => [digest(config.key), toCaller(config, tenant)]));
  return { find: (key) => callers.get(digest(key)) };
}

function toCaller({ name, key, scopes }: KeyConfig, tenant: Tenant): Caller {
  return { id: name, name, tenant, secret: key, may: permitting(scopes) };
}

/** No scopes at all means everything. */
function permitting(scopes: string[] | undefined): Caller['may'] {
  const all = scopes?.map(parseScope);
  const spelt = scopes?.filter(spellsOut).map(parseScope) ?? [];
  return (method, segments, sensitive) => (sensitive ? spelt : all)?.some((covers) => covers(method, segments)) ?? true;
}

/** Its path has no `**`, and ends in a segment with no `*`. */
function spellsOut(scope: string): boolean {
  return !/\*\*|\/[^/]*\*[^/]*$/.test(scope);
}

/** Looking up the hash keeps the time that a comparison takes from telling how much of a guess was right. */
function digest(key: string): string {
  return createHash('sha256').update(key).digest('base64');
}
