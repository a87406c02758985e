import { annotationName } from '../annotations/annotation-key.js';
import type { Entry, Node, Scalar } from '../source/node.js';
import type { Problems } from '../source/problems.js';
import { transform } from './transform.js';

const PARAMETER = /<<\s*([^\s<>|]+)\s*((?:\|?\s*![a-zA-Z]+\s*)*)>>/g;
const SCRIPT_KEYS = ['alter', 'choose', 'script'];

export interface Filling {
  values: Map<string, Node>;
  problems: Problems;
  /** Told of each parameter that has no value. Without it, such a parameter is left for a later filling. */
  missing?: (name: string) => void;
}

type Context = 'raml' | 'annotation' | 'script';

/** Fills the `<<parameters>>` of a trait or resource type. What has none stays the very same node. */
export function fill(node: Node, filling: Filling, context: Context = 'raml'): Node {
  if (node.kind === 'scalar') return fillScalar(node, filling, context);
  if (node.kind === 'list') {
    const items = node.items.map((item) => fill(item, filling, context));
    return items.every((item, index) => item === node.items[index]) ? node : { ...node, items };
  }
  const entries = node.entries.map((entry) => fillEntry(entry, filling, context));
  return entries.every((entry, index) => entry === node.entries[index]) ? node : { ...node, entries };
}

export function fillEntry(entry: Entry, filling: Filling, context: Context = 'raml'): Entry {
  const key = fillText(entry.key, filling);
  const value = fill(entry.value, filling, contextUnder(key.text, context));
  return key === entry.key && value === entry.value ? entry : { key, value };
}

export function hasParameters(node: Node): boolean {
  if (node.kind === 'scalar') return node.text.search(PARAMETER) >= 0;
  if (node.kind === 'list') return node.items.some(hasParameters);
  return node.entries.some(({ key, value }) => hasParameters(key) || hasParameters(value));
}

function contextUnder(key: string, context: Context): Context {
  if (context !== 'raml') return SCRIPT_KEYS.includes(key) ? 'script' : 'annotation';
  const name = annotationName(key);
  if (name === undefined) return 'raml';
  return name === 'flow' || name === 'canonical' ? 'script' : 'annotation';
}

function fillScalar(node: Scalar, filling: Filling, context: Context): Node {
  const whole = /^<<\s*([^\s<>|]+)\s*>>$/.exec(node.text)?.[1];
  const value = whole === undefined ? undefined : filling.values.get(whole);
  if (value) return value;
  // In a script, << and >> are shifts.
  return context === 'script' && whole === undefined ? node : fillText(node, filling);
}

function fillText(template: Scalar, { values, problems, missing }: Filling): Scalar {
  if (!template.text.includes('<<')) return template;
  const used: Scalar[] = [];
  const text = template.text.replace(PARAMETER, (written: string, name: string, functions: string) => {
    const value = values.get(name);
    if (!value) missing?.(name);
    else if (value.kind !== 'scalar') problems.error(value, `<<${name}>> is used inside text, so it must be text`);
    if (value?.kind !== 'scalar') return written;
    const names = functions.match(/[a-zA-Z]+/g) ?? [];
    const result = names.reduce((sofar, each) => transform(each, sofar, template, problems), value.text);
    used.push({ ...value, text: result });
    return result;
  });
  return used.length === 0 ? template : { ...template, value: text, text, filled: { template, values: used } };
}
