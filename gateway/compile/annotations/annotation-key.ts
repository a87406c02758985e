import { entriesOf, type Node } from '../source/node.js';

/** `target` for `(x-proxy-target)`, also when a library declares it: `(lib.x-proxy-target)`. */
export function annotationName(key: string): string | undefined {
  // Each route asks this of every key above it, and few of those are annotations.
  if (key[0] !== '(') return undefined;
  return /^\(\s*(?:[^()]+\.)?x-proxy-([^()]*?)\s*\)$/i.exec(key)?.[1];
}

/** Ours or anyone's. */
export function isAnnotation(key: string): boolean {
  return key.startsWith('(') && key.endsWith(')');
}

/** Whether the node is there only to lead to annotations of ours. */
export function holdsOnlyAnnotations(node: Node): boolean {
  const entries = entriesOf(node);
  return (
    entries.length > 0 &&
    entries.every(({ key, value }) => annotationName(key.text) !== undefined || holdsOnlyAnnotations(value))
  );
}
