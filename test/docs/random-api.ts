import fc from 'fast-check';
import { stringify } from 'yaml';

export const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];
export const QUERY_NAMES = ['page', 'sort', 'filter[name]'];
export const WORDS = ['a', 'ab', 'A', 'items', 'v1.0', 'x-y', 'do:it'];

const operation = fc.record({ query: fc.subarray(QUERY_NAMES), bound: fc.nat(5).map(Boolean) });

// Few words, so that paths share prefixes and words compete with parameters.
const resource = fc.record({
  segments: fc
    .array(fc.constantFrom(...WORDS, '{}', '{}', '{}'), { minLength: 1, maxLength: 4 })
    .map((segments) => segments.map((segment, depth) => segment.replace('{}', `{p${depth}}`))),
  methods: fc.dictionary(fc.constantFrom(...METHODS), operation, { maxKeys: 4 }),
});

export const randomApi = fc.record({
  base: fc.constantFrom('', '/{version}', '/api/{version}/'),
  resources: fc.uniqueArray(resource, { minLength: 25, maxLength: 35, selector: ({ segments }) => segments.join('/') }),
});

/** The API as nested RAML, and the operations that this documents. */
export function writeApi({ base, resources }, serviceUrl) {
  const root = {
    title: 'Random',
    version: 'v3',
    baseUri: `https://private.example${base}`,
    '(x-proxy-services)': { back: { baseUrl: serviceUrl } },
  };
  const prefix = base.replace('{version}', 'v3').replace(/\/$/, '');
  const operations = [];
  for (const { segments, methods } of resources) {
    let node = root;
    for (const segment of segments) node = node[`/${segment}`] ??= { description: 'A resource.' };
    for (const [method, { query, bound }] of Object.entries(methods)) {
      node[method.toLowerCase()] = {
        description: 'An operation.',
        ...(query.length > 0 && { queryParameters: Object.fromEntries(query.map((name) => [name, 'string'])) }),
        ...(bound && { '(x-proxy-target)': { service: 'back' } }),
      };
      operations.push(`${method} ${prefix}/${segments.join('/')}`);
    }
  }
  return { raml: `#%RAML 1.0\n${stringify(root, { aliasDuplicateObjects: false })}`, prefix, operations };
}
