import { createHash } from 'node:crypto';
import type { KeyConfig } from '../config/config.js';
import { grantOf, permitting } from './grant.js';
import type { Tenant } from './tenant.js';

export interface Caller {
  /** Unique among all callers, and the same on every node. For a key of the config's it is its name. */
  id: string;
  /** For the log. */
  name: string;
  tenant: Tenant;
  /** Absent for a key of the config's. */
  user?: { id: string; email: string; admin: boolean };
  /** Stands for `id` in what must outlast it: all the sessions of a user share their idempotency keys. */
  lastingId?: string;
  /** What is stored for this caller is encrypted under it. For a key of the config's it is the key itself. */
  secret: string;
  /** A sensitive route takes a scope that spells it out, which a key with no scopes does not have. */
  may(method: string, segments: string[], sensitive: boolean): boolean;
}

export interface Keys {
  find(key: string): Caller | undefined;
  named(name: string): Caller | undefined;
}

export function createKeys(configs: KeyConfig[], tenant: Tenant): Keys {
  const callers = new Map(configs.map((config) => [digest(config.key), toCaller(config, tenant)]));
  const byName = new Map([...callers.values()].map((caller) => [caller.name, caller]));
  return { find: (key) => callers.get(digest(key)), named: (name) => byName.get(name) };
}

function toCaller({ name, key, scopes }: KeyConfig, tenant: Tenant): Caller {
  return { id: name, name, tenant, secret: key, may: permitting(grantOf(scopes)) };
}

/** Looking up the hash keeps the time that a comparison takes from telling how much of a guess was right. */
function digest(key: string): string {
  return createHash('sha256').update(key).digest('base64');
}
