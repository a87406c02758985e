type Builtin = (this: unknown, ...args: unknown[]) => unknown;
type Check = (self: unknown, args: unknown[]) => void;

/** Array methods that do a fixed amount of work, or that give control back to the script at each step. */
const BOUNDED = ['constructor', 'push', 'pop', 'at', 'keys', 'values', 'entries'];

/** String methods that build a new string from the whole of the old one. */
const COPYING = [
  'toUpperCase',
  'toLowerCase',
  'toLocaleUpperCase',
  'toLocaleLowerCase',
  'normalize',
  'replace',
  'replaceAll',
];

/**
 * V8 cannot interrupt a built-in in mid-call, and one that runs out of memory there takes the process
 * down: `new Array(1e9).fill(0)` would. So built-ins refuse sizes that the isolate could never hold.
 */
export function guardSizes(memoryBytes: number): void {
  const maxItems = memoryBytes / 32;
  const maxCharacters = memoryBytes / 4;
  const limit = (size: number, max: number): void => {
    if (size > max) throw new RangeError("That is too large for the sandbox's memory");
  };
  const items = (value: unknown): void => limit(Number((value as ArrayLike<unknown>)?.length), maxItems);

  for (const name of Object.getOwnPropertyNames(Array.prototype)) {
    if (name !== 'length' && !BOUNDED.includes(name)) guard(Array.prototype, name, items);
  }
  guard(Array.prototype, 'concat', (_self, args) => args.filter(Array.isArray).forEach(items));
  guard(Array, 'from', (_self, [source]) => items(source));
  guard(String.prototype, 'repeat', (self, [count]) => limit(String(self).length * Number(count), maxCharacters));
  for (const name of ['padStart', 'padEnd']) {
    guard(String.prototype, name, (_self, [length]) => limit(Number(length), maxCharacters));
  }
  for (const name of COPYING) guard(String.prototype, name, (self) => limit(String(self).length, maxCharacters));
  guard(String.prototype, 'split', (self, [separator]) => separator === '' && items(self));
  const bytes = (array: unknown): void => limit((array as Uint8Array).byteLength, memoryBytes);
  for (const name of ['fill', 'set', 'slice', 'sort', 'reverse'])
    guard(Object.getPrototypeOf(Uint8Array.prototype), name, bytes);

  // A full table is replaced by one of twice the size, in a single allocation.
  const entries = (table: unknown): void => limit((table as Set<unknown>).size, maxItems / 8);
  guard(Map.prototype, 'set', entries);
  guard(Set.prototype, 'add', entries);
}

function guard(holder: object, name: string, check: Check): void {
  const original = (holder as Record<string, Builtin>)[name] as Builtin;
  const guarded: Builtin = function (...args) {
    check(this, args);
    return original.apply(this, args);
  };
  Object.defineProperty(guarded, 'name', { value: name });
  Object.defineProperty(holder, name, { value: guarded });
}
