import { bodyKind, covers, essence } from '../../message/media-type.js';
import type { Body } from '../../plan/route.js';
import { annotationName, isAnnotation } from '../annotations/annotation-key.js';
import { documents, keepDocumented } from '../raml/documented.js';
import { childrenOf, type Layer, layersUnder, nodesUnder } from '../raml/layer.js';
import { entriesOf, isNull, itemsOf, type Scalar, scalarOf } from '../source/node.js';
import { alternativesOf, type Draft, draftOf, emptyObject, UNTYPED } from '../types/draft.js';
import { decodeExample, examplesIn } from '../types/facets.js';
import type { ApiContext } from './context.js';

/** The `body` of a method or a response. */
export interface BodyLayers {
  /** The `body` nodes themselves. */
  whole: Layer[];
  byMediaType: Map<string, Layer[]>;
}

/** `of` names the method or response, for messages. */
export function bodyLayers(parent: Layer[], of: string, context: ApiContext): BodyLayers {
  const { problems } = context;
  const written = layersUnder(parent, 'body');
  if (written.length === 0) return { whole: [], byMediaType: new Map() };
  const whole = keepDocumented(new Map([['body', written]]), () => `a body for ${of}`, context);
  const layers = whole.get('body') ?? [];
  const named = childrenOf(layers, (key) => (isMediaType(key) ? essence(key) : undefined));
  const defaults = defaultMediaTypes(context).map(({ text }) => essence(text));
  // Without a default, a type that names no media type refines the bodies that do.
  const implied = defaults.length > 0 ? defaults : [...named.keys()];

  const all = new Map<string, Layer[]>();
  const add = (mediaType: string, layer: Layer) => all.set(mediaType, [...(all.get(mediaType) ?? []), layer]);
  for (const layer of layers) {
    const { node } = layer;
    const own = entriesOf(node).filter(({ key }) => !isMediaType(key.text) && annotationName(key.text) === undefined);
    const onlyBody = named.size === 0 && documents(layer, context.names);
    if (own.some(({ key }) => !isAnnotation(key.text)) || (node.kind !== 'map' && !isNull(node))) {
      if (implied.length === 0)
        problems.error(layer.key, 'This body has no media type', 'Name one, or set mediaType at the root.');
      for (const mediaType of implied)
        add(mediaType, { ...layer, node: node.kind === 'map' ? { ...node, entries: own } : node });
    } else if (onlyBody) {
      for (const mediaType of implied) add(mediaType, { ...layer, node: { ...layer.key, value: null, text: '' } });
    }
    for (const [mediaType, found] of named) {
      for (const each of found) if (entriesOf(node).some(({ key }) => key === each.key)) add(mediaType, each);
    }
  }
  for (const [mediaType, found] of all) if (found.every(({ optional }) => optional)) all.delete(mediaType);
  return { whole: layers, byMediaType: keepDocumented(all, (type) => `the body ${type} for ${of}`, context) };
}

/** Adds to `filtered` the type of each body that has fields. */
export function bodiesOf({ byMediaType }: BodyLayers, context: ApiContext, filtered: Draft[]): Body[] {
  return [...byMediaType].map(([mediaType, layers]) => {
    const json = bodyKind(mediaType) === 'json';
    const written = layers.map(({ node }) => examplesIn(node)).findLast((found) => found.length > 0);
    const examples = written?.map((example) => (json ? { ...example, value: decodeExample(example.value) } : example));
    const type = typeOf(mediaType, layers, context);
    if (!['text', 'binary'].includes(bodyKind(mediaType))) filtered.push(type);
    return {
      mediaType: mediaType + parametersOf(mediaType, layers, context),
      type: context.table.add(type),
      examples,
    };
  });
}

function defaultMediaTypes({ roots }: ApiContext): Scalar[] {
  return itemsOf(nodesUnder(roots, 'mediaType').at(-1)).flatMap((item) => scalarOf(item) ?? []);
}

/**
 * Such as `; version=2`, with or without the space as it is written, since some clients compare the text.
 * A charset is left out: it describes the bytes of one message, not the API.
 */
function parametersOf(mediaType: string, layers: Layer[], context: ApiContext): string {
  const named = layers.filter(({ key }) => isMediaType(key.text));
  const written =
    named.length > 0
      ? named.map(({ key }) => key)
      : defaultMediaTypes(context).filter(({ text }) => essence(text) === mediaType);
  let found = '';
  for (const [index, key] of written.entries()) {
    const own = (key.text.replace(/\?$/, '').match(/;(?:"[^"]*"|[^;])*/g) ?? [])
      .map((each) => each.trim().replace(/^;\s+/, '; '))
      .filter((each) => !/^; ?(?:charset\s*=|$)/i.test(each))
      .join('');
    if (/[^ -~]/.test(own)) context.problems.error(key, `"${key.text}" is not a media type`);
    // A trait or another file may name the same body without its parameters.
    const beside =
      index > 0 && named[index] && named[index].rank === named[index - 1]?.rank && key.doc === written[index - 1]?.doc;
    if (own.replaceAll('; ', ';') !== found.replaceAll('; ', ';') && (beside || (found && own))) {
      const message = `This differs from "${mediaType}${found}" only in its parameters, which do not choose a body`;
      context.problems.error(key, message, 'Document it once, with a union of the types.');
    }
    found ||= own;
  }
  return found;
}

function typeOf(mediaType: string, layers: Layer[], { types, problems, names }: ApiContext): Draft {
  const form = nodesUnder(layers, 'formParameters');
  // Examples belong to the body, and must not make it a new type that has lost its name.
  const nodes = layers.map(({ node }) =>
    node.kind === 'map' ? { ...node, entries: node.entries.filter(({ key }) => !/^examples?$/.test(key.text)) } : node,
  );
  const declared = types.typeOf(nodes, UNTYPED);
  const type =
    form.length === 0
      ? declared
      : draftOf(types.combine([declared.meaning, { form: types.properties(form), facets: {} }], form[0]).form);
  const at = (layers.findLast((layer) => documents(layer, names)) ?? layers[0])?.key;
  const kind = bodyKind(mediaType);
  const { form: shape, facets } = type.meaning;
  if (!at) return type;
  if (!/^[\w!#$&^.+*-]+\/[\w!#$&^.+*-]+$/.test(mediaType)) problems.error(at, `"${mediaType}" is not a media type`);
  if (kind === 'binary' && covers(mediaType, 'application/json')) {
    const fix = 'Give it a type, or "type: file" to pass whatever comes.';
    if (shape.kind === 'untyped')
      problems.warnUnlessFailed(at, `The ${mediaType} body has no type, so no field of JSON passes`, fix);
    return type;
  }
  if (kind === 'text' || kind === 'binary') {
    const fix = 'Only JSON, form and multipart bodies are filtered.';
    if (hasFields(type)) problems.warn(at, `The ${mediaType} body is not filtered, so undocumented fields pass`, fix);
    return type;
  }
  if (shape.kind !== 'untyped' || shape.means === 'string') return type;
  problems.warnUnlessFailed(
    at,
    `The ${mediaType} body has no type, so none of its fields pass`,
    'Give it a type, or "type: any".',
  );
  return draftOf(emptyObject(), facets);
}

function hasFields(type: Draft, seen = new Set<Draft>()): boolean {
  if (seen.has(type)) return false;
  seen.add(type);
  const { form } = type.meaning;
  if (form.kind === 'union') return alternativesOf(form.members).some((member) => hasFields(member, seen));
  if (form.kind === 'array') return hasFields(form.items, seen);
  if (form.kind === 'object') return form.properties.size + form.patterns.size > 0;
  return form.kind === 'untyped' && form.means === 'xml-schema';
}

function isMediaType(key: string): boolean {
  return key.includes('/') && !isAnnotation(key);
}
