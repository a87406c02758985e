import { child, entriesOf, itemsOf, type Node, type Scalar, scalarAt, topOf } from '../source/node.js';
import type { Problems } from '../source/problems.js';
import { bringsOnlyAnnotations, keepDocumented } from './documented.js';
import { childrenOf, type Layer } from './layer.js';
import type { Declaration, Names, Section } from './names.js';
import { referenceIn } from './reference.js';
import type { Resource } from './resources.js';
import { type Filling, fill, fillEntry } from './template.js';

export const METHODS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options', 'trace', 'connect'];

/** A resource with its resource types applied, and each of its methods with their traits. */
export interface Expanded {
  layers: Layer[];
  methods: Map<string, Layer[]>;
}

export interface Expansion {
  names: Names;
  problems: Problems;
}

interface Use {
  declaration: Declaration;
  name: Scalar;
  values: Map<string, Node>;
  by: Layer;
}

/** Each resource type has a band of ranks: its traits, its method's traits, then its method. */
const BAND = 10;
const TRAITS_OF_RESOURCE = -6;
const TRAITS_OF_METHOD = -3;

export function expandResource({ path, layers: own }: Resource, expansion: Expansion): Expanded {
  const { names, problems } = expansion;
  const at = own[0]?.key;
  if (!at) return { layers: [], methods: new Map() };
  const plainPath = path.replace(/\{(ext|mediaTypeExtension)\}/g, '');
  const pathName = plainPath.split('/').findLast((segment) => segment !== '' && !segment.includes('{')) ?? '';
  const reserved = new Map([
    ['resourcePath', scalarAt(at, plainPath)],
    ['resourcePathName', scalarAt(at, pathName)],
  ]);
  const resourceTypes = new Map<number, Use[]>();

  function usesIn(layers: Layer[], key: string, section: Section): Use[] {
    return layers.flatMap((by) =>
      itemsOf(child(by.node, key)).flatMap((item) => {
        const reference = referenceIn(item);
        const declaration = reference && names.require(section, reference.name.text, reference.name);
        return declaration ? [{ ...reference, declaration, by }] : [];
      }),
    );
  }

  function missingIn({ name }: Use): NonNullable<Filling['missing']> {
    return (parameter) => problems.error(name, `"${name.text}" needs a value for <<${parameter}>>`);
  }

  function instantiate({ declaration, by }: Use, rank: number, filled: (node: Node) => Node): Layer[] {
    return declaration.parts.map(({ key, value }) => {
      const top = topOf(key.doc);
      // `usage` describes the template, and may mention parameters that nobody gives.
      const node =
        value.kind === 'map' ? { ...value, entries: value.entries.filter((e) => e.key.text !== 'usage') } : value;
      return { key, node: filled(node), owner: top.kind === 'library' ? by.owner : top, rank };
    });
  }

  function withResourceTypes(layers: Layer[], rank: number, seen: Declaration[]): Layer[] {
    const all = usesIn(layers, 'type', 'resourceTypes');
    const adds = (use: Use) => bringsOnlyAnnotations('type', use.name, names);
    // An extension's resource type replaces the main file's, unless it only brings annotations.
    const uses = once(all.filter((use) => adds(use) || use === all.findLast((other) => !adds(other))));
    resourceTypes.set(rank - BAND, uses);
    const inherited = uses.flatMap((use) => {
      if (seen.includes(use.declaration)) {
        return problems.error(use.name, `The resource type "${use.name.text}" inherits from itself`) ?? [];
      }
      const values = new Map([...use.values, ...reserved]);
      // A method's parameters are needed only if the method is used, so those are checked later.
      const filled = (node: Node): Node => {
        if (node.kind !== 'map') return node;
        const entries = entriesOf(fill(node, { values, problems })).map((entry) =>
          METHODS.includes(entry.key.text.replace(/\?$/, '')) || entry.key.text === 'is'
            ? entry
            : fillEntry(entry, { values: new Map(), problems, missing: missingIn(use) }),
        );
        return { ...node, entries };
      };
      return instantiate(use, rank - BAND, filled);
    });
    const chain = [...seen, ...uses.map(({ declaration }) => declaration)];
    return inherited.length > 0 ? [...withResourceTypes(inherited, rank - BAND, chain), ...layers] : layers;
  }

  function withTraits(method: string, written: Layer[], resource: Layer[], methodName: Scalar): Layer[] {
    const values = new Map([...reserved, ['methodName', { ...methodName, value: method, text: method }]]);
    const seen = new Set<Declaration>();

    /** By falling precedence, in which the first trait of a list beats the second. */
    function traitsOf(layers: Layer[], rank: number): Layer[] {
      const uses = usesIn(layers, 'is', 'traits').filter(({ declaration }) => !seen.has(declaration));
      for (const { declaration } of uses) seen.add(declaration);
      return once(uses).flatMap((use, index) => {
        const given = [...use.values].map(([name, node]) => [name, fill(node, { values, problems })] as const);
        const filling = { values: new Map([...given, ...values]), problems, missing: missingIn(use) };
        const trait = instantiate(use, rank + index / 1e3, (node) => fill(node, filling));
        return [...trait.toReversed(), ...traitsOf(trait, rank + index / 1e3 - 1)];
      });
    }

    const ranks = [...new Set(resource.map(({ rank }) => rank))].sort((a, b) => b - a);
    const falling = ranks.flatMap((rank) => {
      const use = resourceTypes.get(rank)?.at(-1);
      const layers = written
        .filter((layer) => layer.rank === rank)
        .map((layer) =>
          use ? { ...layer, node: fill(layer.node, { values, problems, missing: missingIn(use) }) } : layer,
        );
      const holders = resource.filter((layer) => layer.rank === rank);
      return [
        ...layers.toReversed(),
        ...traitsOf(layers, rank + TRAITS_OF_METHOD),
        ...traitsOf(holders, rank + TRAITS_OF_RESOURCE),
      ];
    });
    return falling.toReversed();
  }

  const layers = withResourceTypes(own, 0, []);
  const written = childrenOf(layers, (key) => (METHODS.includes(key) ? key : undefined));
  const kept = keepDocumented(written, (method) => `${method.toUpperCase()} ${path}`, expansion);
  const methods = [...kept].map(([method, found]) => [method, withTraits(method, found, layers, at)] as const);
  return { layers, methods: new Map(methods) };
}

/** A declaration that is named twice applies once, with the later parameters. */
function once(uses: Use[]): Use[] {
  return [...new Map(uses.map((use) => [use.declaration, use])).values()];
}
