import { didYouMean } from '../../files/did-you-mean.js';
import { annotationName, isAnnotation } from '../annotations/annotation-key.js';
import { type Entry, entriesOf, itemsOf, type Node } from '../source/node.js';
import type { Problems } from '../source/problems.js';
import type { Layer } from './layer.js';
import type { Declaration, Names } from './names.js';
import { referenceIn } from './reference.js';

/** Whether an item of `is` or `type` names a trait or resource type that holds nothing but our annotations. */
export function bringsOnlyAnnotations(key: string, item: Node, names: Names, seen: Declaration[] = []): boolean {
  const name = key === 'is' || key === 'type' ? referenceIn(item)?.name : undefined;
  const found = name && names.find(key === 'is' ? 'traits' : 'resourceTypes', name.text, name);
  if (!found || seen.includes(found)) return false;
  return found.parts.every((part) => onlyAnnotates(part, names, isOurs, [...seen, found]));
}

/** Whether an entry documents nothing. `counts` says which keys are annotations: by default, ours. */
export function onlyAnnotates({ key, value }: Entry, names: Names, counts = isOurs, seen: Declaration[] = []): boolean {
  if (counts(key.text)) return true;
  const items = itemsOf(value);
  if (items.length > 0 && items.every((item) => bringsOnlyAnnotations(key.text, item, names, seen))) return true;
  const entries = entriesOf(value);
  return entries.length > 0 && entries.every((entry) => onlyAnnotates(entry, names, counts, seen));
}

/** The main file documents a node by naming it. An extension has to say something about it besides annotations. */
export function documents({ key, node, owner, optional }: Layer, names: Names): boolean {
  return !optional && (owner.kind === 'api' || !onlyAnnotates({ key, value: node }, names, isAnnotation));
}

/** Keeps the nodes that some file documents, and reports those that are only annotated. */
export function keepDocumented(
  nodes: Map<string, Layer[]>,
  describe: (name: string) => string,
  { names, problems }: { names: Names; problems: Problems },
): Map<string, Layer[]> {
  const kept = new Map([...nodes].filter(([, layers]) => layers.some((layer) => documents(layer, names))));
  const known = [...kept.keys()];
  for (const [name, layers] of nodes) {
    if (kept.has(name)) continue;
    const others = known.length > 0 ? `Documented here: ${known.join(', ')}.` : 'To add it, document it.';
    const fix = didYouMean(name, known) ?? (known.length === 1 ? `Did you mean "${known[0]}"?` : others);
    for (const { key, optional } of layers) {
      if (!optional) problems.error(key, `No file documents ${describe(name)}, so it cannot be annotated`, fix);
    }
  }
  return kept;
}

function isOurs(key: string): boolean {
  return annotationName(key) !== undefined;
}
