import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile, lines, routeOf } from './project.ts';
import { service, shop, shopPlan } from './shop.ts';

const targets = (plan) =>
  plan.routes.map(({ method, path, bindings }) => {
    const bound = bindings.map(
      (each) => `${each.service} ${each.kind === 'flow' ? 'flow' : `${each.method} ${each.path}`}`,
    );
    return `${method} ${path} -> ${bound.join(', ')}`;
  });
const mark = (name) => `(x-proxy-actions): { remove: [body.${name}] }`;
const marks = (blocks = []) => blocks.map(({ remove }) => remove[0].slice('body.'.length));
const KEYS = 'securitySchemes: { key: { (x-proxy-auth): } }\n';

test('the nearest target wins, its path replaces that of its node, and children append theirs', async () => {
  const plan = await shopPlan(`${service('shop')}(x-proxy-target): {}
/zones:
  get: { (x-proxy-flow): "$.reply(200, []);" }
/zones/{zone}:
  (x-proxy-target): { path: "/domains/{zone}/" }
  delete: { (x-proxy-target): { path: "drop/{zone}", method: post } }
`);
  expect(targets(plan)).toEqual([
    'POST /v1/zones -> shop POST /zones',
    'GET /v1/zones -> shop flow',
    'GET /v1/zones/{zone} -> shop GET /domains/{zone}/',
    'DELETE /v1/zones/{zone} -> shop POST /drop/{zone}',
    'PUT /v1/zones/{zone}/logo -> shop PUT /domains/{zone}/logo',
    'GET /v1/status -> shop GET /status',
  ]);
});

test('a route with no binding is a warning at its method', async () => {
  const result = await compile(shop(`${service('shop')}/zones: { (x-proxy-target): }\n`));
  expect(lines(result, 'warning')).toEqual([
    expect.stringMatching(/^api.raml:31:3 GET \/status has no target or flow/),
  ]);
  expect(routeOf(result.plan, 'GET /v1/status').bindings).toEqual([]);
});

test('all actions apply, outermost first, and on one node in the order of the files', async () => {
  const plan = await shopPlan([
    `/zones:
  post:
    is: [own]
    body:
      application/json: { ${mark('media')} }
      ${mark('body')}
    ${mark('first')}
    responses: { 201: { body: { ${mark('answerBody')} }, ${mark('answer')} } }
traits:
  own: { ${mark('own')} }
  lib.shared: { ${mark('library')} }
  inner: { ${mark('inner')} }
  outer: { ${mark('outer')} }
resourceTypes:
  collection: { post?: { ${mark('collection')} } }
  base: { post?: { ${mark('base')} } }
`,
    `/zones: { post: { ${mark('second')} } }\n`,
  ]);
  const { request, responses } = routeOf(plan, 'POST /v1/zones').actions;
  expect(marks(request).join(' ')).toBe('base collection outer inner library own first second body media');
  expect(request.map(({ mediaType }) => mediaType).filter(Boolean)).toEqual(['application/json']);
  expect(marks(responses[201])).toEqual(['answer', 'answerBody']);
  expect(marks(routeOf(plan, 'GET /v1/zones').actions.request)).toEqual(['outer']);
});

test("each trait's script survives, parameters fill its paths, and << in a script is a shift", async () => {
  const plan = await shopPlan(`traits:
  shift: { (x-proxy-actions): { alter: "$.body.n = a <<field>> b;", remove: [body.<<field>>] } }
  other: { (x-proxy-actions): { alter: "$.body.m = 2;" } }
/zones: { post: { is: [shift: { field: draft }, other] } }
`);
  const { request } = routeOf(plan, 'POST /v1/zones').actions;
  expect(request[0].remove).toEqual(['body.draft']);
  expect(request.map(({ alter }) => plan.scripts[alter].code)).toEqual([
    'function($,[]){$.body.n = a <<field>> b;\n}',
    'function($,[]){$.body.m = 2;\n}',
  ]);
});

test('set takes any JSON, and numbers keep their digits', async () => {
  const plan = await shopPlan(
    `/zones:
  post:
    (x-proxy-actions):
      set:
        body.id: 12345678901234567890123
        body.all: { price: 1.10, hex: 0xff, odd: +.5, "yes": true, none: null, text: "1", __proto__: [] }
        body.file: !include value.json
`,
    { 'value.json': '{ "n": 9007199254740993 }' },
  );
  expect(routeOf(plan, 'POST /v1/zones').actions.request[0].set.map(({ json }) => json)).toEqual([
    '12345678901234567890123',
    '{"price":1.10,"hex":255,"odd":0.5,"yes":true,"none":null,"text":"1","__proto__":[]}',
    '{"n":9007199254740993}',
  ]);
});

test('a target path may take a parameter that an action makes', async () => {
  const plan = await shopPlan(`${service('shop')}/zones:
  post:
    (x-proxy-target): { path: "/zones/{name}" }
    (x-proxy-actions): { rename: { body.name: params.name } }
`);
  expect(routeOf(plan, 'POST /v1/zones').bindings[0].path).toBe('/zones/{name}');
});

test('on a routed route each file binds its own service, with its own actions and lock', async () => {
  const plan = await shopPlan([
    `${KEYS}/zones:
  (x-proxy-routing): { mode: account }
  get: { (x-proxy-routing): { mode: fan-out } }
  /{zone}:
    (x-proxy-canonical): $.params.zone = $.params.zone.toLowerCase();
    (x-proxy-routing): { mode: by-name, param: zone, directory: /zones, pinned: true, choose: "await 1;" }
    delete: { ${mark('shared')}, (x-proxy-strict): }
`,
    `${service('one', 'credentials: [token]')}/zones:
  (x-proxy-target): {}
  /{zone}: { (x-proxy-lock): "{zone}", delete: { ${mark('one')} } }
`,
    `${service('two')}/zones:
  (x-proxy-target): { path: /domains }
  /{zone}: { delete: { ${mark('two')}, (x-proxy-flow): "return;" } }
`,
  ]);
  const route = routeOf(plan, 'DELETE /v1/zones/{zone}');
  expect(route.routing).toMatchObject({
    mode: 'by-name',
    param: 'zone',
    directory: '/v1/zones',
    field: 'name',
    pinned: true,
  });
  expect(plan.scripts[route.routing.choose].code).toMatch(/^async function/);
  expect(route.strict).toBe(true);
  expect(marks(route.actions.request)).toEqual(['shared']);
  expect(
    route.bindings.map(({ service, kind, lock, actions }) => [service, kind, lock, marks(actions.request)]),
  ).toEqual([
    ['one', 'target', '{zone}', ['one']],
    ['two', 'flow', undefined, ['two']],
  ]);
  expect(routeOf(plan, 'GET /v1/zones/{zone}').bindings.map(({ lock }) => lock)).toEqual([undefined, undefined]);
  expect(routeOf(plan, 'PUT /v1/zones/{zone}/logo').canonical).toEqual(route.canonical);
  expect(route.canonical).toHaveLength(1);
  expect(routeOf(plan, 'GET /v1/zones').routing).toEqual({ mode: 'fan-out' });
  expect(routeOf(plan, 'POST /v1/zones').routing).toEqual({ mode: 'account' });
});

test.each([
  ['', { in: 'bearer' }],
  ['true', { in: 'bearer' }],
  ['basic', { in: 'basic' }],
  ['{ header: X-Api-Key }', { in: 'header', name: 'X-Api-Key' }],
])('(x-proxy-auth): %s says where the key is', async (value, key) => {
  const plan = await shopPlan(`securitySchemes:\n  key:\n    (x-proxy-auth): ${value}\n`);
  expect(plan.securitySchemes).toMatchObject([{ name: 'key', type: 'Pass Through', key }]);
});

test('calls whose names differ only in case stay apart', async () => {
  const calls = 'calls: { list: { path: /a, safe: true }, List: { path: /b, safe: true } }';
  const plan = await shopPlan(service('a', `${calls}, probe: List, rateLimit: { limit: 1, per: 1s, calls: [List] }`));
  expect(plan.services).toMatchObject([{ probe: { call: 'List' }, rateLimit: [{ calls: ['List'] }] }]);
});

test('the service in the manual compiles to what it says', async () => {
  const manual = readFileSync(new URL('../../docs/services.md', import.meta.url), 'utf8');
  const plan = await shopPlan(/```yaml\n(\(x-proxy-services\).*?)```/s.exec(manual)[1]);
  expect(plan.services).toEqual([
    {
      name: 'shop',
      probe: { call: 'listOrders', query: {} },
      baseUrl: 'https://api.shop.example/v2',
      credentials: [
        { name: 'token', required: true, description: 'A token with the scope "orders".' },
        { name: 'team', required: false, description: 'The team that pays, if not your own.' },
      ],
      auth: { bearer: '{token}', query: { team_id: '{team}' } },
      envelope: 0,
      decoding: 'json',
      rateLimit: [{ limit: 600, perMs: 300_000, counts: 'requests', by: 'account' }],
      breaker: { failures: 5, pauseMs: 5000 },
      calls: [
        {
          name: 'listOrders',
          method: 'GET',
          path: '/orders',
          safe: true,
          paging: {
            style: 'page',
            param: 'page',
            query: { per_page: '100' },
            items: 'body',
            total: ['headers.x-total'],
          },
        },
        { name: 'cancelOrder', method: 'POST', path: '/orders/{id}/cancel', safe: false },
      ],
    },
  ]);
});
