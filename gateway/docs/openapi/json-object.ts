import type { Json } from '../../plan/type-node.js';

/** A part of the document. A member that is `undefined` is left out when it is written as JSON. */
export interface JsonObject {
  [key: string]: Json | JsonObject | JsonObject[] | undefined;
}

/** An object of the entries, or nothing when there are none. `__proto__` is a key like any other. */
export function objectOf(entries: (readonly [string, JsonObject[string]])[]): JsonObject | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Markdown made of the parts that are present. */
export function paragraphs(...parts: (string | false | undefined)[]): string | undefined {
  return [...new Set(parts.map((part) => (part || '').trim()).filter(Boolean))].join('\n\n') || undefined;
}
