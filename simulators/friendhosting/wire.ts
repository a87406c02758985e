import type { Dialect } from './dialect.js';

export type Value = string | number | Value[] | Result;
export type Result = { [key: string]: Value };

/** Puts every number and list in the form that the dialect asks for. */
export function inDialect(value: Value, dialect: Dialect): Value {
  if (typeof value !== 'object') return dialect.numbers === 'string' ? String(value) : value;
  const isDropped = (inner: Value) => dialect.emptyList === 'missing' && Array.isArray(inner) && inner.length === 0;
  if (Array.isArray(value) && (dialect.listShape === 'array' || value.length === 0)) {
    return value.map((item) => inDialect(item, dialect));
  }
  const kept = Object.entries(value).filter(([, inner]) => !isDropped(inner));
  return Object.fromEntries(kept.map(([key, inner]) => [key, inDialect(inner, dialect)]));
}

/** As PHP's `json_encode` writes it: slashes and everything outside ASCII are escaped. */
export function phpJson(value: Value): string {
  const escaped = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value)
    .replaceAll('/', '\\/')
    .replace(/[\u0080-\uffff]/g, escaped);
}

/** As PHP's `serialize` writes it. A string's length is in bytes, so nothing in it is escaped. */
export function phpSerialize(value: Value): string {
  if (typeof value === 'string') return `s:${Buffer.byteLength(value)}:"${value}";`;
  if (typeof value === 'number') return `${Number.isInteger(value) ? 'i' : 'd'}:${value};`;
  const pairs = Object.entries(value).map(
    ([key, inner]) => phpSerialize(/^\d+$/.test(key) ? Number(key) : key) + phpSerialize(inner),
  );
  return `a:${pairs.length}:{${pairs.join('')}}`;
}
