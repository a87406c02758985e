import { type Document, entriesOf, isNull, type Node, type Scalar, textOf } from '../source/node.js';

/**
 * What one file, trait or resource type says about a node of the API. Layers are never merged into one tree, so that
 * no annotation or type can replace another unseen. In a list of layers, a later one takes precedence.
 */
export interface Layer {
  key: Scalar;
  node: Node;
  /** The API file or extension that it counts for. For a library's trait, that is the file which applies it. */
  owner: Document;
  /** Grows from the outermost resource type to the node itself. What several files say of one node has one rank. */
  rank: number;
  /** Written `get?`: it holds only if another layer documents the node. */
  optional?: boolean;
}

/** The children of all the layers, under the names that `nameOf` gives their keys. It skips a key by giving none. */
export function childrenOf(layers: Layer[], nameOf: (key: string) => string | undefined): Map<string, Layer[]> {
  const children = new Map<string, Layer[]>();
  for (const { node, owner, rank } of layers) {
    for (const { key, value } of entriesOf(node)) {
      const optional = key.text.endsWith('?');
      const name = nameOf(optional ? key.text.slice(0, -1) : key.text);
      if (name === undefined) continue;
      children.set(name, [...(children.get(name) ?? []), { key, node: value, owner, rank, optional }]);
    }
  }
  for (const [name, found] of children) if (found.every(({ optional }) => optional)) children.delete(name);
  return children;
}

export function layersUnder(layers: Layer[], key: string): Layer[] {
  const ifDocumented = `${key}?`;
  const found: Layer[] = [];
  for (const { node, owner, rank } of layers) {
    for (const entry of entriesOf(node)) {
      const optional = entry.key.text === ifDocumented;
      if (optional || entry.key.text === key) found.push({ key: entry.key, node: entry.value, owner, rank, optional });
    }
  }
  return found.every(({ optional }) => optional) ? [] : found;
}

export function nodesUnder(layers: Layer[], key: string): Node[] {
  return layersUnder(layers, key)
    .map(({ node }) => node)
    .filter((node) => !isNull(node));
}

export function textUnder(layers: Layer[], key: string): string | undefined {
  return textOf(nodesUnder(layers, key).at(-1));
}
