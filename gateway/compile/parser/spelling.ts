import { exampleJson } from '../source/example-json.js';
import { child, type Node, type Scalar, scalarAt } from '../source/node.js';

/** The parser knows only drafts 3 and 4 of JSON Schema, and would go looking for what a schema refers to. */
export function isSchema({ text, style, doc }: Scalar): boolean {
  return /^\s*(\{\s*["}/]|<[^<])/.test(text) || (style === 'file' && /\.json$/i.test(doc.file.path));
}

export function spell({ value, text, style }: Scalar): string {
  // The parser looks names up in plain objects, and dies on what it finds under these.
  if (text.replace(/\?$/, '') in Object.prototype) return text.replace(/\w+/, '$&_');
  if (value === null) return style === 'plain' ? 'null' : '';
  if (typeof value !== 'string' || (style === 'plain' && /^[\w/(<][ -~]*$/.test(text) && !/: | #|:$/.test(text)))
    return text;
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, '?');
}

/** On one line, because the parser adds the line of a fault within the JSON to that of the example. */
export function spellExample(scalar: Scalar): string {
  const text = scalar.text.includes('\n') ? exampleJson(scalar.text) : undefined;
  return spell(text === undefined ? scalar : { ...scalar, text, value: text });
}

/** The parser refuses a media type with parameters, such as `application/json; charset=utf-8`. */
export function withoutParameters(scalar: Scalar): Scalar {
  const text = /^([\w.+*-]+\/[\w.+*-]+)\s*;/.exec(scalar.text)?.[1];
  return text ? { ...scalar, text, value: text } : scalar;
}

/** Spells out two short forms that the parser refuses: `queryString: Name` in a trait, and a body with only `items`. */
export function longhand(key: Scalar, value: Node, parent: string): Node {
  const type = scalarAt(key, 'type');
  if (key.text === 'queryString' && parent !== 'properties' && value.kind === 'scalar' && value.value !== null) {
    return { kind: 'map', doc: key.doc, offset: key.offset, entries: [{ key: type, value }] };
  }
  const isBody = key.text === 'body' || parent === 'body';
  if (!isBody || key.text === 'properties' || value.kind !== 'map' || !child(value, 'items')) return value;
  if (child(value, 'type') ?? child(value, 'schema')) return value;
  return { ...value, entries: [{ key: type, value: scalarAt(key, 'array') }, ...value.entries] };
}
