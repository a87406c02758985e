import { didYouMean } from '../../files/did-you-mean.js';
import { shapeOf } from '../../message/placeholders.js';
import { entriesOf } from '../source/node.js';
import type { Problems } from '../source/problems.js';
import { documents } from './documented.js';
import type { Layer } from './layer.js';
import type { Names } from './names.js';

export interface Resource {
  /** From the API's root, without its base path. */
  path: string;
  /** What each file says of it. */
  layers: Layer[];
  /** Outermost first. */
  ancestors: Resource[];
}

/**
 * Every resource of an API. One is known by its whole path, so an extension may write `/a/b` for what the main file
 * nests, and the reverse.
 */
export function gatherResources(roots: Layer[], names: Names, problems: Problems): Resource[] {
  const resources = new Map<string, Resource>();
  const parents = new Map<Resource, Resource[]>();

  function visit({ node, owner }: Layer, above: Resource[]): void {
    for (const { key, value } of entriesOf(node)) {
      if (!key.text.startsWith('/')) continue;
      const path = (above.at(-1)?.path ?? '').replace(/\/$/, '') + key.text;
      const resource = resources.get(path) ?? { path, layers: [], ancestors: [] };
      const layer = { key, node: value, owner, rank: 0 };
      resources.set(path, resource);
      resource.layers.push(layer);
      parents.set(resource, [...(parents.get(resource) ?? []), ...above]);
      visit(layer, [...above, resource]);
    }
  }
  for (const root of roots) visit(root, []);

  for (const resource of resources.values()) {
    const byPrefix = prefixesOf(resource.path).flatMap((prefix) => resources.get(prefix) ?? []);
    const all = new Set([...byPrefix, ...(parents.get(resource) ?? [])]);
    all.delete(resource);
    resource.ancestors = [...all].sort((a, b) => a.path.length - b.path.length);
  }

  const written = [...resources.values()].filter(({ layers }) => layers.some((layer) => documents(layer, names)));
  const known = new Set(written.flatMap(({ path }) => [path, ...prefixesOf(path)]));
  for (const resource of resources.values()) {
    if (known.has(resource.path) || parents.get(resource)?.some(({ path }) => !known.has(path))) continue;
    const fix = didYouMean(resource.path, known) ?? renamed(resource.path, known) ?? 'To add it, document it.';
    for (const { key } of resource.layers) {
      problems.error(key, `No file documents the path ${resource.path}, so it cannot be annotated`, fix);
    }
  }
  return [...resources.values()].filter(({ path }) => known.has(path));
}

function renamed(path: string, known: Set<string>): string | undefined {
  const twin = [...known].find((each) => shapeOf(each) === shapeOf(path));
  return twin && `Did you mean "${twin}"?`;
}

function prefixesOf(path: string): string[] {
  return [...path.matchAll(/(?<=.)\//g)].map(({ index }) => path.slice(0, index));
}
