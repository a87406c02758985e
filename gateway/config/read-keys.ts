import { parseScope, ScopeError } from '../access/scope.js';
import type { KeyConfig } from './config.js';
import { readRateLimit } from './read-rate-limit.js';
import { uniqueReader } from './read-unique.js';
import type { Setting } from './setting.js';

export function readKeys(setting: Setting | undefined): KeyConfig[] {
  const readName = uniqueReader();
  const readKey = uniqueReader();
  return (setting?.list() ?? []).flatMap((item) => {
    const fields = item.fields(['name', 'key', 'scopes', 'rateLimit'], ['name', 'key']);
    const name = readName(fields.name);
    const key = readKey(fields.key);
    if (key !== undefined && !/^[!-~]+$/.test(key)) {
      fields.key?.refuse('holds whitespace or a character that is not ASCII', 'A key has to fit in an HTTP header.');
    }
    const scopes = fields.scopes && readScopes(fields.scopes);
    const rateLimit = fields.rateLimit && readRateLimit(fields.rateLimit);
    if (name === undefined || key === undefined) return [];
    return { name, key, ...(scopes && { scopes }), ...(rateLimit && { rateLimit }) };
  });
}

function readScopes(setting: Setting): string[] {
  // Commenting out a key's last scope must not hand it everything.
  if (setting.kind === 'empty') {
    setting.refuse('has no value', 'List the scopes, write [] for none, or leave "scopes" out to allow everything.');
  }
  return setting.list().flatMap((item) => readScope(item) ?? []);
}

function readScope(setting: Setting): string | undefined {
  const text = setting.text();
  try {
    if (text !== undefined) parseScope(text);
    return text;
  } catch (error) {
    if (!(error instanceof ScopeError)) throw error;
    const fix = /^[a-z]+$/i.test(setting.written) ? ' Inside [ ], a scope with a comma needs quotes.' : '';
    return setting.refuse('is not a scope', `${error.message}.${fix}`);
  }
}
