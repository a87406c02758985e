import { ExactNumber } from './exact-number.js';

/** An object or an array. */
export type Branch = Record<string, unknown>;

export function isBranch(value: unknown): value is Branch {
  return typeof value === 'object' && value !== null && !(value instanceof ExactNumber) && !(value instanceof Date);
}

/** Never finds what is inherited, so `constructor` is a key like any other. */
export function own<T>(holder: Record<string, T>, key: string | number): T | undefined {
  return Object.hasOwn(holder, key) ? holder[key] : undefined;
}

/** Never sets a prototype, so `__proto__` is a key like any other. */
export function put<T>(holder: Record<string, T>, key: string | number, value: NoInfer<T>): void {
  if (key === '__proto__') {
    Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    holder[key] = value;
  }
}
