import type { Fields } from '../message/message.js';
import { put } from '../message/tree.js';
import type { TypeNode } from '../plan/type-node.js';

type Received = Record<string, string | string[] | undefined>;

/** Keeps the headers that an object type documents, in any case, less those in `never`. */
export function buildHeaderWhitelist(type: TypeNode | undefined, never: string[] = []): (headers: Received) => Fields {
  const { properties = [], patterns = [] } = type?.kind === 'object' ? type : {};
  const names = new Set(properties.map(({ name }) => name.toLowerCase()));
  const regexes = patterns.map(({ pattern }) => new RegExp(pattern, 'i'));

  return (headers) => {
    const kept: Fields = {};
    for (const name of Object.keys(headers)) {
      const value = headers[name];
      const documented = names.has(name) || regexes.some((regex) => regex.test(name));
      if (documented && value !== undefined && !never.includes(name)) put(kept, name, value);
    }
    return kept;
  };
}
