import { entriesOf, type Node, type Scalar } from '../source/node.js';

/** A use of a trait, resource type or security scheme: `name`, or `{name: {parameter: value}}`. */
export interface Reference {
  name: Scalar;
  values: Map<string, Node>;
}

export function referenceIn(node: Node): Reference | undefined {
  if (node.kind === 'scalar') return node.value === null ? undefined : { name: node, values: new Map() };
  const [first] = entriesOf(node);
  return (
    first && { name: first.key, values: new Map(entriesOf(first.value).map(({ key, value }) => [key.text, value])) }
  );
}
