import { createHash } from 'node:crypto';
import type { KeyConfig } from '../config/config.js';
import { parseScope } from './scope.js';

export interface Caller {
  name: string;
  may(method: string, segments: string[]): boolean;
}

export interface Keys {
  find(key: string): Caller | undefined;
}

export function createKeys(configs: KeyConfig[]): Keys {
  const callers = new Map(configs.map((config) => [digest(config.key), toCaller(config)]));
  return { find: (key) => callers.get(digest(key)) };
}

function toCaller({ name, scopes }: KeyConfig): Caller {
  const parsed = scopes?.map(parseScope);
  return { name, may: (method, segments) => parsed?.some((covers) => covers(method, segments)) ?? true };
}

/** Looking up the hash keeps the time that a comparison takes from telling how much of a guess was right. */
function digest(key: string): string {
  return createHash('sha256').update(key).digest('base64');
}
