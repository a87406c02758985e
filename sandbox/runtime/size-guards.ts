type Builtin = (this: unknown, ...args: unknown[]) => unknown;
type Check = (self: unknown, args: unknown[]) => void;

/** Array methods that do a fixed amount of work, or that give control back to the script at each step. */
const BOUNDED = ['constructor', 'push', 'pop', 'at', 'keys', 'values', 'entries'];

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
  guard(String.prototype, 'split', (self, [separator]) => separator === '' && items(self));

  // Spreading an array goes through no method, so the usual way to make a huge one is closed as well.
  const sized = (args: unknown[]): unknown[] => {
    if (args.length === 1 && typeof args[0] === 'number') limit(args[0], maxItems);
    return args;
  };
  globalThis.Array = new Proxy(Array, {
    apply: (target, _self, args) => Reflect.construct(target, sized(args)),
    construct: (target, args, newTarget) => Reflect.construct(target, sized(args), newTarget),
  });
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
