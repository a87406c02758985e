import type { Json } from '../../plan/type-node.js';
import { isAnnotation } from '../annotations/annotation-key.js';
import { exampleJson } from '../source/example-json.js';
import { child, entriesOf, isNull, itemsOf, type Node, scalarOf, textOf } from '../source/node.js';
import { toJson } from '../source/to-json.js';
import type { Facets } from './draft.js';

const TEXTS = ['description', 'pattern', 'format'];
const COUNTS = ['minLength', 'maxLength', 'minItems', 'maxItems', 'minProperties', 'maxProperties'];
const NUMBERS = [...COUNTS, 'minimum', 'maximum', 'multipleOf', 'exclusiveMinimum', 'exclusiveMaximum'];
const FLAGS = ['uniqueItems', 'readOnly', 'writeOnly', 'deprecated'];
const EXAMPLE_KEYS = ['value', 'strict', 'displayName', 'description'];
const FORMATS = new Map([
  ['rfc3339', 'date-time'],
  ['rfc2616', 'http-date'],
]);

export interface Example {
  name?: string;
  description?: string;
  value: Json;
}

/** Only known keywords are copied, so nothing else that a file holds can reach the docs. */
function sharedFacets(node: Node): Facets {
  const facets: Facets = {};
  for (const { key, value } of entriesOf(node)) {
    const scalar = scalarOf(value);
    if (scalar && TEXTS.includes(key.text)) facets[key.text] = scalar.text;
    if (scalar && NUMBERS.includes(key.text) && Number.isFinite(scalar.value)) facets[key.text] = toJson(scalar);
    if (FLAGS.includes(key.text) && typeof scalar?.value === 'boolean') facets[key.text] = scalar.value;
    if (key.text === 'enum' && !isNull(value)) facets.enum = itemsOf(value).map(toJson);
    if (key.text === 'default' && !isNull(value)) facets.default = toJson(value);
  }
  return facets;
}

export function ramlFacets(node: Node): Facets {
  const facets = sharedFacets(node);
  const title = textOf(child(node, 'displayName'));
  if (title !== undefined) facets.title = title;
  if (typeof facets.format === 'string') facets.format = FORMATS.get(facets.format) ?? facets.format;
  const examples = examplesIn(node);
  if (examples.length > 0) facets.examples = examples.map(({ value }) => value);
  return facets;
}

export function schemaFacets(node: Node): Facets {
  const facets = sharedFacets(node);
  for (const name of ['title', 'contentEncoding', 'contentMediaType']) {
    const text = textOf(child(node, name));
    if (text !== undefined) facets[name] = text;
  }
  const [constant, example, examples] = ['const', 'example', 'examples'].map((name) => child(node, name));
  if (constant) facets.const = toJson(constant);
  if (examples || example) facets.examples = example ? [toJson(example)] : itemsOf(examples).map(toJson);
  // Drafts 3 and 4 say with a flag what later drafts say with the bound itself.
  for (const [flag, bound] of Object.entries({ exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' })) {
    const value = facets[bound];
    if (scalarOf(child(node, flag))?.value !== true || value === undefined) continue;
    facets[flag] = value;
    delete facets[bound];
  }
  return facets;
}

export function examplesIn(node: Node): Example[] {
  const one = child(node, 'example');
  const named = entriesOf(child(node, 'examples')).filter(({ key }) => !isAnnotation(key.text));
  return [
    ...(one && !isNull(one) ? [exampleOf(one)] : []),
    ...named.map(({ key, value }) => ({ name: key.text, ...exampleOf(value) })),
  ];
}

/** An example of an object or array is often written as JSON text. */
export function decodeExample(value: Json): Json {
  const json = typeof value === 'string' ? exampleJson(value) : undefined;
  try {
    return json === undefined ? value : JSON.parse(json);
  } catch {
    return value;
  }
}

function exampleOf(node: Node): Example {
  const value = child(node, 'value');
  const wrapped = entriesOf(node).every(({ key }) => EXAMPLE_KEYS.includes(key.text) || isAnnotation(key.text));
  if (!value || !wrapped) return { value: toJson(node) };
  const description = textOf(child(node, 'description')) ?? textOf(child(node, 'displayName'));
  return { ...(description ? { description } : {}), value: toJson(value) };
}
