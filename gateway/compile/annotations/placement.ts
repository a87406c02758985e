import { didYouMean } from '../../files/did-you-mean.js';
import { METHODS } from '../raml/expand.js';
import { type Document, type Entry, entriesOf, type Node } from '../source/node.js';
import type { Problems } from '../source/problems.js';
import { annotationName, isAnnotation } from './annotation-key.js';

type Place = 'root' | 'resource' | 'method' | 'response' | 'body' | 'scheme';
type Context = Place | 'library' | 'traits' | 'resourceTypes' | 'securitySchemes' | 'responses' | 'mediaType' | 'other';

const PLACES = new Map<string, [Place[], words: string]>([
  ['services', [['root'], 'at the root of an API or extension']],
  ['target', [['root', 'resource', 'method'], 'at the root, on a resource or on a method']],
  ['actions', [['method', 'response', 'body'], 'on a method, a response, or the body of either']],
  ['flow', [['method'], 'on a method']],
  ['routing', [['resource', 'method'], 'on a resource or a method']],
  ['auth', [['scheme'], 'on a security scheme']],
  ['canonical', [['resource'], 'on a resource']],
  ['lock', [['resource', 'method'], 'on a resource or a method']],
  ['cache', [['resource', 'method'], 'on a resource or a method']],
  ['strict', [['method'], 'on a method']],
  ['idempotent', [['method'], 'on a method']],
  ['sensitive', [['method'], 'on a method']],
  ['delegated', [['method'], 'on a method']],
  ['error-text', [['method'], 'on a method']],
  ['unverified', [['root', 'resource', 'method'], 'at the root, on a resource or on a method']],
]);
const OURS = [...PLACES.keys()].map((name) => `(x-proxy-${name})`);

const SECTIONS = ['usage', 'types', 'schemas', 'traits', 'resourceTypes', 'annotationTypes', 'securitySchemes'];
const ABOUT = ['displayName', 'description', 'usage', 'is', 'securedBy', 'baseUriParameters'];
const ROOT = ['title', 'description', 'version', 'baseUri', 'baseUriParameters', 'uriParameters', 'protocols'];
const KEYS: Partial<Record<Context, string[]>> = {
  root: [...ROOT, ...SECTIONS, 'mediaType', 'documentation', 'securedBy', 'extends', 'uses'],
  library: SECTIONS,
  resource: [...METHODS, ...ABOUT, 'type', 'uriParameters'],
  method: [...ABOUT, 'queryParameters', 'queryString', 'headers', 'body', 'responses', 'protocols'],
  response: ['displayName', 'description', 'headers', 'body'],
};

export function mayStand(name: string, place: Place): boolean {
  return PLACES.get(name)?.[0].includes(place) ?? false;
}

/**
 * Reports every annotation of ours that is unknown or out of place in a file, whether or not a route uses it, and
 * every unknown key on the way to one. Gives the others. `declared` names the annotation types of all files.
 */
export function checkPlacement(doc: Document, declared: Set<string>, problems: Problems): Entry[] {
  const placed: Entry[] = [];

  function visit(node: Node | undefined, context: Context): void {
    if (node?.kind === 'list') for (const item of node.items) visit(item, context);
    for (const entry of entriesOf(node)) {
      const { key, value } = entry;
      const name = annotationName(key.text);
      const known = KEYS[context];
      const plain = key.text.replace(/\?$/, '');
      if (name !== undefined) checkAnnotation(entry, name, context === 'mediaType' ? 'body' : context);
      else if (context !== 'other' && OURS.includes(`(${plain})`)) {
        problems.error(key, 'An annotation needs parentheses', `Write (${plain}).`);
      } else if (
        isAnnotation(plain) &&
        !declared.has(plain.slice(1, -1).replace(/^.*\./, '')) &&
        didYouMean(plain, OURS)
      ) {
        problems.error(key, `Unknown annotation ${key.text}`, didYouMean(plain, OURS));
      } else if (known && !known.includes(plain) && !isAnnotation(plain) && !/^\/|<</.test(plain)) {
        problems.error(key, `Unknown key "${key.text}"`, didYouMean(plain, [...known, ...OURS]));
      } else visit(value, isAnnotation(plain) ? 'other' : contextUnder(context, plain));
    }
  }

  function checkAnnotation(entry: Entry, name: string, context: Context): void {
    const [places, words] = PLACES.get(name) ?? [];
    const { key } = entry;
    if (!places) {
      const meant = didYouMean(name, PLACES.keys())?.replace(/"(.*)"/, '"(x-proxy-$1)"');
      problems.error(key, `Unknown annotation ${key.text}`, meant ?? `The gateway knows ${OURS.join(', ')}.`);
    } else if (places.some((place) => place === context)) placed.push(entry);
    else problems.error(key, `${key.text} cannot stand here`, `It belongs ${words}.`);
  }

  visit(doc.root, doc.kind === 'library' ? 'library' : 'root');
  return placed;
}

function contextUnder(context: Context, key: string): Context {
  switch (context) {
    case 'root':
    case 'library':
      if (key === 'traits' || key === 'resourceTypes' || key === 'securitySchemes') return key;
      return key.startsWith('/') ? 'resource' : 'other';
    case 'traits':
      return 'method';
    case 'resourceTypes':
      return 'resource';
    case 'securitySchemes':
      return 'scheme';
    case 'resource':
      if (key.startsWith('/')) return 'resource';
      return METHODS.includes(key) || key.includes('<<') ? 'method' : 'other';
    case 'method':
      if (key === 'responses') return 'responses';
      return key === 'body' ? 'body' : 'other';
    case 'responses':
      return 'response';
    case 'response':
      return key === 'body' ? 'body' : 'other';
    case 'body':
      return key.includes('/') || key.includes('<<') ? 'mediaType' : 'other';
    default:
      return 'other';
  }
}
