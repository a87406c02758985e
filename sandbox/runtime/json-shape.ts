import { isBranch } from '../../gateway/message/tree.js';

/** How a JSON value is laid out, whatever its scalars are. */
export type Shape =
  | { kind: 'scalar'; onlyText: boolean }
  | { kind: 'object'; members: [key: string, shape: Shape][] }
  /** Without `items`, only empty ones were seen. */
  | { kind: 'array'; items?: Shape };

/** A key goes into code and into a pattern, where none of these characters needs care but the dot. */
const PLAIN_KEY = /^(?!__proto__$)[\w@:. -]{1,64}$/;
const MOST_MEMBERS = 64;
const MOST_NODES = 256;

class Irregular extends Error {}

/** Undefined if an array's items differ in their keys or in the order of those, or if the shape is large or odd. */
export function shapeOf(value: unknown): Shape | undefined {
  let nodes = 0;

  /** Holds the value to what the items before it had. */
  const outline = (value: unknown, known: Shape | undefined): Shape => {
    const kind = Array.isArray(value) ? 'array' : isBranch(value) ? 'object' : 'scalar';
    if (known ? known.kind !== kind : ++nodes > MOST_NODES) throw new Irregular();
    if (Array.isArray(value)) {
      let items = known?.kind === 'array' ? known.items : undefined;
      for (const item of value) items = outline(item, items);
      return { kind: 'array', items };
    }
    if (!isBranch(value))
      return { kind: 'scalar', onlyText: typeof value === 'string' && (known?.kind !== 'scalar' || known.onlyText) };
    const keys = Object.keys(value);
    const before = known?.kind === 'object' ? known.members : undefined;
    const fits = before
      ? keys.length === before.length && keys.every((key, index) => key === before[index]?.[0])
      : keys.length <= MOST_MEMBERS && keys.every((key) => PLAIN_KEY.test(key));
    if (!fits) throw new Irregular();
    return { kind: 'object', members: keys.map((key, index) => [key, outline(value[key], before?.[index]?.[1])]) };
  };

  try {
    return outline(value, undefined);
  } catch (error) {
    if (error instanceof Irregular) return undefined;
    throw error;
  }
}
