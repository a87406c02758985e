import { beforeAll, describe, expect, test } from 'vitest';
import { BOUND, bodyOf, compile, EXTENSION, lines, routeOf, show } from './project.ts';

describe('RAML 1.0', () => {
  const files = {
    'api.raml': `#%RAML 1.0
title: Shop
description: !include intro.md
version: 1.0
baseUri: https://{region}.shop.example/api/{version}/
mediaType: [application/json, application/vnd.shop+json]
documentation: [{ title: Start, content: Here. }]
uses:
  lib: lib\\lib.raml
annotationTypes:
  owner: string
  x-proxy-actions: { allowedTargets: ResponseBody }
types:
  Order: { properties: { id: string } }
  Filter: { properties: { state?: string } }
  Line: !include types/line.raml
securedBy: [lib.oauth]
/orders:
  displayName: Orders
  description: What was bought.
  (owner): sales
  type: lib.collection
  get:
    is: [lib.paged, lib.sorted: { by: date }]
    queryString: Filter
    responses:
      200:
        body:
          application/json:
            (x-proxy-actions): { remove: [body.*.id] }
  /{id}:
    uriParameters: { id: integer }
    securedBy: [null, lib.oauth: { scopes: [read] }]
    get:
      headers: { X-Trace?: string, authorization: { description: Mine. } }
      queryParameters: { "filter[name]?": "string[]" }
    delete:
      securedBy:
    /lines/{line}.{ext}:
      put: { body: Line }
/people:
  type: { lib.named: { item: lib.inner.Person } }
  post:
`,
    'intro.md': '# Welcome\n',
    'types/line.raml': '#%RAML 1.0 DataType\nuses: { x: ../lib/inner.raml }\nproperties: { by: x.Person }\n',
    'lib/inner.raml': '#%RAML 1.0 Library\ntypes:\n  Person: { properties: { name: string } }\n',
    'lib/lib.raml': `#%RAML 1.0 Library
uses: { inner: inner.raml }
types:
  Order: { properties: { wrong: string } }
  Page: { properties: { page?: integer } }
securitySchemes:
  oauth:
    type: OAuth 2.0
    describedBy:
      headers: { Authorization: string }
      queryParameters: { access_token?: string }
      responses: { 401: { description: No token. } }
    settings: { accessTokenUri: "https://shop.example/token", authorizationGrants: [client_credentials], scopes: [read] }
traits:
  paged: { queryString: Page }
  sorted: { queryParameters: { "<<by>>_order?": { description: For <<methodName>> on <<resourcePath>>. } } }
resourceTypes:
  collection:
    get:
      responses: { 200: { body: { type: "<<resourcePathName | !singularize | !uppercamelcase>>[]" } } }
    delete?:
      description: <<never>>
  named:
    post?: { body: { type: <<item>> } }
`,
    'bridge.raml': EXTENSION + BOUND,
    'overlay.raml': '#%RAML 1.0 Overlay\nextends: api.raml\n/orders:\n  get:\n    description: Liste.\n',
    'more.raml': `${EXTENSION}/people:\n  /search:\n    post: { body: { type: lib.inner.Person, properties: { q: lib.Page } }, securedBy: [null] }\n`,
  };
  let plan = {};
  beforeAll(async () => {
    const result = await compile(files);
    expect(result.diagnostics.filter(({ rule }) => !rule)).toEqual([]);
    plan = result.plan;
  });

  test('routes are served under the path of baseUri, and an optional method only where it is named', () => {
    expect(plan.routes.map(({ method, path }) => `${method} ${path}`)).toEqual([
      'GET /api/1.0/orders',
      'GET /api/1.0/orders/{id}',
      'DELETE /api/1.0/orders/{id}',
      'PUT /api/1.0/orders/{id}/lines/{line}.{ext}',
      'POST /api/1.0/people',
      'POST /api/1.0/people/search',
    ]);
    expect(plan.apis).toEqual([
      {
        title: 'Shop',
        version: '1.0',
        description: '# Welcome\n',
        documentation: [{ title: 'Start', content: 'Here.' }],
        basePath: '/api/1.0',
        groups: [{ name: 'Orders', description: 'What was bought.' }, { name: 'people' }],
      },
    ]);
  });

  test('queryString and queryParameters of the method, its traits and its scheme all merge', () => {
    const { query } = routeOf(plan, 'GET /api/1.0/orders');
    expect(show(plan, query)).toBe('{page?:integer,state?:string,access_token?:string,date_order?:string}');
    expect(plan.types[plan.types[query].properties[3].type].facets.description).toBe('For get on /orders.');
  });

  test("a parameter of a library's resource type names a type where it was given", () => {
    const [ok] = routeOf(plan, 'GET /api/1.0/orders').responses;
    expect(ok.bodies.map(({ mediaType, type }) => [mediaType, show(plan, type)])).toEqual([
      ['application/json', '[{id:string}]'],
      ['application/vnd.shop+json', '[{id:string}]'],
    ]);
  });

  test('libraries chain, and a fragment has libraries of its own', () => {
    expect(bodyOf(plan, 'POST /api/1.0/people')).toBe('{name:string}');
    expect(bodyOf(plan, 'POST /api/1.0/people/search')).toBe('{name:string,q:{page?:integer}}');
    expect(bodyOf(plan, 'PUT /api/1.0/orders/{id}/lines/{line}.{ext}')).toBe('{by:{name:string}}');
  });

  test('a scheme documents its headers, query and responses on the routes that it secures', () => {
    const route = routeOf(plan, 'GET /api/1.0/orders/{id}');
    expect(route.securedBy).toEqual([null, { scheme: 'oauth', scopes: ['read'] }]);
    expect(show(plan, route.headers)).toBe('{Authorization:string,X-Trace?:string}');
    expect(show(plan, route.query)).toBe('{access_token?:string,filter[name]?:[string]}');
    expect(routeOf(plan, 'DELETE /api/1.0/orders/{id}').securedBy).toEqual(route.securedBy);
    expect(route.responses).toMatchObject([{ status: 401, description: 'No token.' }]);
    expect(show(plan, routeOf(plan, 'POST /api/1.0/people/search').headers)).toBe('{}');
    expect(plan.securitySchemes).toEqual([
      {
        name: 'oauth',
        type: 'OAuth 2.0',
        headers: ['Authorization'],
        query: ['access_token'],
        oauth: { accessTokenUri: 'https://shop.example/token', grants: ['client_credentials'], scopes: ['read'] },
      },
    ]);
  });

  test('URI parameters are inherited, in the order of the path', () => {
    const { params } = routeOf(plan, 'PUT /api/1.0/orders/{id}/lines/{line}.{ext}');
    expect(show(plan, params)).toBe('{id:integer,line:string,ext:string}');
  });

  test('an overlay changes descriptions, and no annotation reaches the Plan as text', () => {
    expect(routeOf(plan, 'GET /api/1.0/orders').description).toBe('Liste.');
    expect(JSON.stringify(plan)).not.toMatch(/x-proxy|sales|\/tmp\//);
  });

  test('a file may declare our annotation types, with targets that the parser would refuse', () => {
    const { responses } = routeOf(plan, 'GET /api/1.0/orders').actions;
    expect(responses).toEqual({ 200: [{ mediaType: 'application/json', rename: [], set: [], remove: ['body.*.id'] }] });
  });
});

describe('RAML 0.8', () => {
  let plan = {};
  beforeAll(async () => {
    const result = await compile({
      'api.raml': `#%RAML 0.8
title: Old
baseUri: http://old.example/{version}
version: v2
mediaType: application/json
schemas:
  - owner: '{ "properties": { "name": { "type": "string", "required": true } } }'
  - song.v1: !include song.json
traits:
  - paged:
      queryParameters:
        page: { type: integer }
      body?:
        text/plain:
  - tagged:
      (x-proxy-actions): { set: { query.tag: old } }
resourceTypes:
  - list:
      get:
        responses: { 200: { body: { schema: <<item>> } } }
securitySchemes:
  - oauth:
      type: OAuth 2.0
      settings: { authorizationUri: "http://old.example/a", accessTokenUri: "http://old.example/t", authorizationGrants: [code] }
/songs:
  type: { list: { item: song.v1 } }
  get:
    is: [paged, tagged]
    securedBy: [oauth]
    headers:
      x-meta-{*}:
    queryParameters:
      genre: { repeat: true, required: true }
      since: { type: date }
  post:
    (x-proxy-strict): true
    body:
      multipart/form-data:
        formParameters:
          title: { required: true }
          file: [{ type: string }, { type: file }]
`,
      'song.json': '{ "type": "object", "properties": { "owner": { "$ref": "owner" } } }',
      'bridge.raml': `${EXTENSION}${BOUND}/songs:
  get:
    queryParameters: { limit?: integer }
    responses: { 200: { body: { application/json: { (x-proxy-actions): { remove: body.owner } } } } }
/owners:
  post: { body: owner }
`,
    });
    expect(result.diagnostics.filter(({ rule }) => !rule)).toEqual([]);
    plan = result.plan;
  });

  test('parameters are optional unless required, may repeat, and headers may hold {*}', () => {
    const route = routeOf(plan, 'GET /v2/songs');
    expect(show(plan, route.query)).toBe('{page?:integer,genre:[string],since?:string,limit?:integer}');
    expect(show(plan, route.headers)).toBe('{Authorization?:string,/^x-meta-.*$/:string}');
    expect(route.bodies).toEqual([]);
    expect(plan.securitySchemes[0].oauth.grants).toEqual(['authorization_code']);
  });

  test('formParameters and named schemas are types', () => {
    expect(bodyOf(plan, 'POST /v2/songs')).toBe('{title:string,file?:string|file}');
    expect(show(plan, routeOf(plan, 'GET /v2/songs').responses[0].bodies[0].type)).toBe('{owner?:{name:string}}');
  });

  test('it carries annotations inline, and a 1.0 extension annotates and extends it', () => {
    const { actions } = routeOf(plan, 'GET /v2/songs');
    expect(actions.request[0].set).toEqual([{ path: 'query.tag', json: '"old"' }]);
    expect(actions.responses[200][0].remove).toEqual(['body.owner']);
    expect(routeOf(plan, 'POST /v2/songs').strict).toBe(true);
    expect(bodyOf(plan, 'POST /v2/owners')).toBe('{name:string}');
  });
});

test('a path that cannot be served, or that is served twice, is an error', async () => {
  const paths = [
    '/a/{+rest}',
    '/b/{x}{y}',
    '/c/{x}/{x}',
    '/d/../e',
    '/healthz',
    '/docs/openapi.json',
    '/f/{id}',
    '/f/{name}',
  ];
  const fine = ['/{file}.{ext}', '/songs{ext}', '/docs/more', '/both'];
  const api = (listed) => `#%RAML 1.0\ntitle: Paths\n${listed.map((path) => `${path}: { get: }\n`).join('')}`;
  const result = await compile(
    { 'api.raml': api([...paths, ...fine]), 'other.raml': api(['/both']) },
    { spec: ['api.raml', 'other.raml'] },
  );
  expect(lines(result)).toEqual([
    expect.stringMatching(/^api.raml:3:1 The URI parameter \{\+rest\} cannot be served/),
    expect.stringMatching(/^api.raml:4:1 .* two adjacent parameters/),
    expect.stringMatching(/^api.raml:5:1 .* \{x\} twice/),
    expect.stringMatching(/^api.raml:6:1 .* dot segment/),
    expect.stringMatching(/^api.raml:7:\d+ GET \/healthz collides/),
    expect.stringMatching(/^api.raml:8:\d+ GET \/docs\/openapi.json collides/),
    expect.stringMatching(/^api.raml:10:\d+ GET \/f\/\{name\} collides with GET \/f\/\{id\} at api.raml:9/),
    expect.stringMatching(/^other.raml:3:\d+ GET \/both collides with GET \/both at api.raml:14/),
  ]);
});

test("a GET of a file of the docs page is an error, and beside the domain API one of the dashboard's too", async () => {
  const api = '#%RAML 1.0\ntitle: T\n/: { get: , post: }\n/docs/page.js: { get: }\n/dashboard/app.js: { head: }\n';
  const colliding = async (spec) =>
    lines(await compile({ 'api.raml': api }, { spec })).map((line) => / (\w+ \S+) collides with the gat/.exec(line)[1]);
  expect(await colliding(['api.raml'])).toEqual(['GET /docs/page.js']);
  expect(await colliding(['builtin:api.raml', 'api.raml'])).toEqual([
    'GET /',
    'GET /docs/page.js',
    'HEAD /dashboard/app.js',
  ]);
});

test('a nested route that its parent’s key does not cover is warned of, unless it says that it is open', async () => {
  const result = await compile({
    'api.raml': `#%RAML 1.0
title: Locked
${BOUND}securitySchemes:
  key: { type: x-key, (x-proxy-auth): bearer }
/admin:
  securedBy: [key]
  get:
  /users: { delete: }
  /status: { get: { securedBy: [null] } }
  /logs: { securedBy: [key], get: }
`,
  });
  expect(lines(result, 'warning')).toEqual([
    expect.stringContaining('DELETE /admin/users needs no key, although /admin does'),
  ]);
});
