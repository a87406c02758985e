import type { Tree } from './parse-yaml.js';

/** Changes YAML before it is read. What does not have the shape that an edit expects is left for the reader to refuse. */
export type Edit = (tree: Tree) => Tree;

/** An entry for which `edit` gives nothing is taken out. */
export function editEntries(tree: Tree, edit: (key: string, value: Tree) => Tree | undefined): Tree {
  if (tree.kind !== 'map') return tree;
  const entries = tree.entries.flatMap((entry) => {
    const { key } = entry;
    if (key.kind !== 'text' || !entry.value) return entry;
    const value = edit(key.text, entry.value);
    return value ? { key, value } : [];
  });
  return { ...tree, entries };
}

export function editItems(tree: Tree, edit: Edit): Tree {
  return tree.kind === 'list' ? { ...tree, items: tree.items.map(edit) } : tree;
}

export function entryOf(tree: Tree, name: string): Tree | undefined {
  return tree.kind === 'map'
    ? tree.entries.find(({ key }) => key.kind === 'text' && key.text === name)?.value
    : undefined;
}

export function textOf(tree: Tree | undefined): string | undefined {
  return tree?.kind === 'text' ? tree.text : undefined;
}

/** In place of the entry of that name, if there is one. */
export function withEntry(tree: Tree, name: string, value: Tree): Tree {
  const rest = editEntries(tree, (key, kept) => (key === name ? undefined : kept));
  if (rest.kind !== 'map') return tree;
  return { ...rest, entries: [...rest.entries, { key: textAt(tree, name), value }] };
}

export function textAt({ at }: Tree, text: string): Tree {
  return { at, kind: 'text', text };
}
