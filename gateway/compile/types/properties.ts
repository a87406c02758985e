import { escapeRegExp } from '../../message/escape-regexp.js';
import { isAnnotation } from '../annotations/annotation-key.js';
import { type At, child, entriesOf, type Node, type Scalar, scalarOf } from '../source/node.js';
import type { Problems } from '../source/problems.js';
import { type Draft, emptyObject, type ObjectForm } from './draft.js';

export interface PropertyReader {
  problems: Problems;
  typeOf(nodes: Node[]): Draft;
  /** For headers, whose names ignore case. */
  caseless?: boolean;
}

interface Declared {
  name: string;
  key: Scalar;
  nodes: Node[];
  required: boolean | undefined;
  /** In a RAML 0.8 trait, `name?` holds only if the method has that parameter. */
  conditional: boolean;
}

/** Reads maps of properties or parameters into one object. A name in several maps gets what they all say. */
export function readProperties(maps: Node[], { problems, typeOf, caseless }: PropertyReader): ObjectForm {
  const declared = new Map<string, Declared>();
  for (const { key, value } of maps.flatMap(entriesOf)) {
    if (isAnnotation(key.text)) continue;
    const stated = scalarOf(child(value, 'required'))?.value;
    // Beside an explicit `required`, a question mark is part of the name.
    const marked = key.text.endsWith('?') && (typeof stated !== 'boolean' || key.doc.version === '0.8');
    const name = marked ? key.text.slice(0, -1) : key.text;
    const id = caseless ? name.toLowerCase() : name;
    const before = declared.get(id);
    declared.set(id, {
      name: before?.name ?? name,
      key: before?.key ?? key,
      nodes: [...(before?.nodes ?? []), value],
      required: typeof stated === 'boolean' ? stated : marked ? false : before?.required,
      conditional: marked && key.doc.version === '0.8' && (before?.conditional ?? true),
    });
  }

  const form = emptyObject();
  for (const { name, key, nodes, required, conditional } of declared.values()) {
    if (conditional) continue;
    const pattern = patternIn(name, caseless);
    const type = typeOf(nodes);
    if (pattern === undefined) form.properties.set(name, { type, required: required ?? key.doc.version === '1.0' });
    else if (checkPattern(pattern, key, problems)) form.patterns.set(pattern, type);
  }
  return form;
}

export function checkPattern(pattern: string, at: At, problems: Problems): boolean {
  try {
    return Boolean(new RegExp(pattern));
  } catch (error) {
    problems.error(at, error instanceof Error ? error.message : 'Invalid regular expression');
    return false;
  }
}

function patternIn(name: string, header = false): string | undefined {
  if (/^\/.*\/$/s.test(name)) return name.slice(1, -1);
  const parts = name.split(/\{[*?]\}/);
  if (!header || parts.length === 1) return undefined;
  return `^${parts.map(escapeRegExp).join('.*')}$`;
}
