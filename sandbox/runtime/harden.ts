type Anything = Record<PropertyKey, unknown>;

/** Globals that share memory, run code after the request, or allocate outside the isolate's limit. */
const REMOVED = ['console', 'WebAssembly', 'SharedArrayBuffer', 'Atomics', 'WeakRef', 'FinalizationRegistry'];

const ERRORS = [Error, AggregateError, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];

/** Freezes every built-in and everything in `shared`, so that no run leaves anything for the next. */
export function harden(shared: unknown[]): void {
  for (const name of REMOVED) Reflect.deleteProperty(globalThis, name);
  // RegExp.$1, RegExp.input and their kin hold the last text that any run matched.
  for (const key of Object.getOwnPropertyNames(RegExp)) {
    if (Object.getOwnPropertyDescriptor(RegExp, key)?.get) Reflect.deleteProperty(RegExp, key);
  }
  allowOverride(
    Object.prototype,
    Object.getOwnPropertyNames(Object.prototype).filter((key) => key !== '__proto__'),
  );
  for (const { prototype } of ERRORS) allowOverride(prototype, ['name', 'message']);
  freezeAll([globalThis, ...hiddenIntrinsics(), ...shared]);
}

/** A frozen prototype would also forbid `error.name = …` on the objects that inherit from it. */
function allowOverride(prototype: object, keys: string[]): void {
  for (const key of keys) {
    const inherited = (prototype as Anything)[key];
    const get = Object.assign(() => inherited, { inherited });
    Object.defineProperty(prototype, key, {
      get,
      set(value: unknown) {
        Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
      },
    });
  }
}

/** Built-in prototypes that no global leads to. */
function hiddenIntrinsics(): unknown[] {
  const segments = new Intl.Segmenter().segment('');
  const iterator = [].values() as unknown as { map?: (fn: () => void) => object };
  const { Iterator } = globalThis as unknown as { Iterator?: { from(source: object): object } };
  return [
    async () => {},
    function* () {},
    async function* () {},
    iterator,
    iterator.map?.(String),
    Iterator?.from({ next() {} }),
    new Map().keys(),
    new Set().keys(),
    ''[Symbol.iterator](),
    ''.matchAll(/x/g),
    segments,
    segments[Symbol.iterator](),
    callSite(),
  ];
}

function callSite(): unknown {
  Error.prepareStackTrace = (_error, sites) => sites[0];
  const site = new Error().stack;
  Reflect.deleteProperty(Error, 'prepareStackTrace');
  return site;
}

function freezeAll(roots: unknown[]): void {
  const reached = new Set(roots);
  for (const value of reached) {
    if (Object(value) !== value) continue;
    const object = value as Anything;
    reached.add(Object.getPrototypeOf(object));
    for (const key of Reflect.ownKeys(object)) {
      const { value, get, set } = Object.getOwnPropertyDescriptor(object, key) ?? {};
      reached.add(value).add(get).add(set);
    }
    Object.freeze(object);
  }
}
