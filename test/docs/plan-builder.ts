import { toOpenApi } from '#gateway/docs/openapi/document.js';
import { expectValidOpenApi } from './valid-openapi.ts';

const NO_ACTIONS = { request: [], responses: {} };

/** Builds a Plan directly, for the many small cases that would each cost a run of the RAML parser. */
export function planBuilder() {
  const plan = {
    apis: [{ title: 'Shop', documentation: [], basePath: '', groups: [{ name: 'things' }] }],
    routes: [],
    types: [],
    scripts: [],
    services: [{ name: 'stockroom', baseUrl: 'http://stockroom.internal/v9', credentials: [], calls: [] }],
    securitySchemes: [],
  };
  const type = (node) => plan.types.push(node) - 1;
  const string = type({ kind: 'scalar', type: 'string' });
  const integer = type({ kind: 'scalar', type: 'integer' });

  /** `{'page?': integer}` is an object with an optional property. */
  const object = (properties = {}, rest = {}) =>
    type({
      kind: 'object',
      properties: Object.entries(properties).map(([name, id]) => ({
        name: name.replace(/\?$/, ''),
        type: id,
        required: !name.endsWith('?'),
      })),
      ...rest,
    });

  function route(line, rest = {}) {
    const [method, path] = line.split(' ');
    const names = [...path.matchAll(/\{([^}]*)\}/g)].map((match) => [match[1], string]);
    plan.routes.push({
      method,
      path,
      api: 0,
      group: 'things',
      params: object(Object.fromEntries(names)),
      query: object(),
      headers: object(),
      bodies: [],
      responses: [],
      securedBy: [],
      strict: false,
      canonical: [],
      actions: NO_ACTIONS,
      bindings: [{ kind: 'target', service: 'stockroom', method, path: '/back-door', actions: NO_ACTIONS }],
      ...rest,
    });
  }

  /** The document as a reader gets it, known to be valid. */
  async function publish() {
    const document = JSON.parse(JSON.stringify(toOpenApi(plan, 'https://api.shop.example')));
    await expectValidOpenApi(document);
    return document;
  }

  return { plan, type, string, integer, object, route, publish };
}
