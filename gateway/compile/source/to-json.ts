import type { Json } from '../../plan/type-node.js';
import type { Node, Scalar } from './node.js';

export function toJson(node: Node): Json {
  if (node.kind === 'list') return node.items.map(toJson);
  if (node.kind === 'map') return Object.fromEntries(node.entries.map(({ key, value }) => [key.text, toJson(value)]));
  // JSON has no infinity and no negative zero, and a cached Plan must equal a fresh one.
  if (typeof node.value === 'number') return Number.isFinite(node.value) ? node.value + 0 : node.text;
  return node.value;
}

/** A number in JSON's spelling, with all its digits. Undefined for infinity and NaN. */
export function numberText({ text }: Scalar): string | undefined {
  if (/^0[xo]/.test(text)) return BigInt(text).toString();
  const [matched, sign, whole, fraction, exponent = ''] = /^([-+]?)0*(\d*)(?:\.(\d*))?(e[-+]?\d+)?$/i.exec(text) ?? [];
  return matched && `${sign === '-' ? '-' : ''}${whole || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
}
