import { isAlias, isMap, isScalar, type ParsedNode, type YAMLMap } from 'yaml';
import {
  type At,
  brokenAt,
  type Document,
  type Entry,
  entriesOf,
  itemsOf,
  type Node,
  type Scalar,
  scalarAt,
} from './node.js';
import type { Problems } from './problems.js';

export interface Conversion {
  problems: Problems;
  /** Counts one node against the limits. False once a limit is passed and reported. */
  admit(at: At, depth: number, repeated: boolean): boolean;
  include(reference: Scalar, depth: number): Node;
}

const STYLES: Record<string, Scalar['style']> = { PLAIN: 'plain', BLOCK_LITERAL: 'block', BLOCK_FOLDED: 'block' };

/** Turns a YAML syntax tree into nodes, with aliases, merge keys and includes resolved. */
export function toNodes(root: ParsedNode | null, doc: Document, startDepth: number, conversion: Conversion): Node {
  const { problems } = conversion;
  const anchors = new Map<string, ParsedNode>();
  const targets = new Map<ParsedNode, ParsedNode | undefined>();
  const open = new Set<ParsedNode>();
  let aliases = 0;

  function convert(yaml: ParsedNode | null, fallback: At, depth: number): Node {
    if (!yaml) return scalarAt(fallback, null);
    const at = { doc, offset: yaml.range[0] };
    if (!conversion.admit(at, depth, aliases > 0)) return brokenAt(at);
    if (isAlias(yaml)) return expand(yaml, yaml.source, at, depth);
    if (yaml.anchor && aliases === 0) anchors.set(yaml.anchor, yaml);
    if (yaml.tag?.startsWith('!') && (yaml.tag !== '!include' || !isScalar(yaml))) {
      return refuse(
        at,
        `The tag ${yaml.tag} cannot stand here`,
        'The only tag is !include, with a file name after it.',
      );
    }
    if (isScalar(yaml)) {
      const { value, source, type } = yaml;
      const typed = value === null || typeof value === 'number' || typeof value === 'boolean';
      const scalar = scalarAt(at, typed ? value : source, STYLES[type ?? '']);
      if (yaml.tag === '!include') return conversion.include(scalar, depth);
      if (value === null && source === '') return scalarAt(fallback, null);
      return typeof value === 'number' ? { ...scalar, text: source } : scalar;
    }
    open.add(yaml);
    const node: Node = isMap(yaml)
      ? { kind: 'map', doc, offset: at.offset, entries: entries(yaml, at, depth + 1) }
      : { kind: 'list', doc, offset: at.offset, items: yaml.items.map((item) => convert(item, at, depth + 1)) };
    open.delete(yaml);
    return node;
  }

  function expand(alias: ParsedNode, name: string, at: At, depth: number): Node {
    if (!targets.has(alias)) targets.set(alias, anchors.get(name));
    const target = targets.get(alias);
    if (!target) return refuse(at, `No anchor &${name} comes before this alias`, 'Quote a value that starts with *.');
    if (open.has(target)) return refuse(at, `The alias *${name} is inside its own anchor`);
    aliases += 1;
    const node = convert(target, at, depth);
    aliases -= 1;
    return node;
  }

  function entries(map: YAMLMap.Parsed, at: At, depth: number): Entry[] {
    const own = new Map<string, Entry>();
    const merged: Entry[] = [];
    for (const pair of map.items) {
      const key = convert(pair.key, at, depth - 1);
      if (key.kind !== 'scalar') {
        problems.error(key, 'A key must be text', 'Put quotes around text that starts with { or [.');
        continue;
      }
      const value = convert(pair.value, key, depth);
      const text = isScalar(pair.key) ? pair.key.source : key.text;
      if (key.broken) continue;
      if (text === '<<' && key.style === 'plain') merged.push(...itemsOf(value).flatMap(entriesOf));
      else if (own.has(text)) problems.error(key, `The key "${text}" is given twice`, 'Join the two into one.');
      else own.set(text, { key: text === key.text ? key : { ...key, text }, value });
    }
    for (const entry of merged) if (!own.has(entry.key.text)) own.set(entry.key.text, entry);
    return [...own.values()];
  }

  function refuse(at: At, message: string, fix?: string): Node {
    problems.error(at, message, fix);
    return brokenAt(at);
  }

  return convert(root, { doc, offset: 0 }, startDepth);
}
