import type { Setting } from './setting.js';

/** A reader for one field of a list's items that refuses a value it has seen, without printing it. */
export function uniqueReader(): (setting: Setting | undefined) => string | undefined {
  const seen = new Map<string, Setting>();
  return (setting) => {
    const text = setting?.text();
    if (!setting || text === undefined) return undefined;
    const first = seen.get(text);
    if (first) return setting.refuse(`is the same as ${first.name} on line ${first.at.line}`, 'Each needs its own.');
    seen.set(text, setting);
    return text;
  };
}
