import { expect, test } from 'vitest';
import { ANY, BEARER, KEY } from '../support/calls.js';
import { reply } from '../support/service.js';
import { expectProblem, useBridge } from '../support/setup.js';
import { until } from '../support/until.js';

const OK = `responses: { 200: { body: ${ANY} } }`;
const self = (script) => `(x-proxy-flow): ${JSON.stringify({ service: 'self', script })}`;
const SCOPES = { wide: '* /**', starred: 'GET /certs/a/*', spelt: 'GET /certs/*/key', indirect: 'GET /via' };
const SCHEMES = { basic: 'Basic Authentication', digest: 'Digest Authentication', oauth: 'OAuth 2.0' };

const { bridge, service } = useBridge((url) => ({
  config: {
    keys: [
      { name: 'all', key: KEY },
      ...Object.entries(SCOPES).map(([name, scope]) => ({ name, key: name, scopes: [scope] })),
    ],
    accounts: ['one', 'two'].map((id) => ({ id, service: 'shop', credentials: { token: `token-${id}` } })),
    limits: { scriptTime: '5s', serviceTime: '3s' },
  },
  files: {
    'api.raml': `#%RAML 1.0
title: Guards
baseUri: https://{region}.inside.example:8443
securitySchemes:
  key: { type: Pass Through, (x-proxy-auth): bearer }
  checked: { type: Basic Authentication, (x-proxy-auth): basic }
  basic: { type: Basic Authentication }
  digest: { type: Digest Authentication }
  oauth:
    type: OAuth 2.0
    settings: { accessTokenUri: "https://EU.inside.example/token", authorizationGrants: [client_credentials] }
  elsewhere:
    type: OAuth 2.0
    describedBy: { queryParameters: { access_token: string } }
    settings: { accessTokenUri: "https://login.example/token", authorizationGrants: [client_credentials] }
securedBy: [key]
types:
  Car: { properties: { constructor: string, toString?: string }, example: { constructor: Lotus } }
(x-proxy-services):
  open: { baseUrl: "${url}", timeout: 1m }
  shop: { title: The Shop, baseUrl: "${url}", credentials: { token: Yours. }, auth: { bearer: "{token}" } }
(x-proxy-target): { service: open }
${[...Object.keys(SCHEMES), 'checked', 'elsewhere'].map((name) => `/${name}: { get: { securedBy: [${name}], ${OK} } }`).join('\n')}
/cars:
  post: { queryParameters: { constructor?: string }, body: { application/json: { type: Car } }, ${OK} }
/certs/{name}/key:
  get: { (x-proxy-sensitive): true, ${OK} }
/via:
  get: { ${self("$.reply(200, (await $.call('GET /certs/{name}/key', { params: { name: 'a' } })).body);")}, ${OK} }
/catalogue:
  get: { ${self("$.reply(200, [(await $.call('accounts')).body, (await $.call('services')).body.at(-1)]);")}, ${OK} }
/locked:
  post: { (x-proxy-lock): all, ${OK} }
/boxes:
  (x-proxy-target): { service: shop }
  (x-proxy-unverified): The path is a guess.
  get: { (x-proxy-routing): { mode: fan-out }, ${OK} }
  /{box}:
    get:
      (x-proxy-unverified): So is this.
      (x-proxy-routing):
        mode: by-name
        param: box
        directory: /boxes
        choose: |
          $.reply(200, (await $.call($.params.box === 'rash' ? 'POST /locked' : 'GET /basic')).body);
      ${OK}
`,
  },
}));
const get = (path, key = KEY) => bridge.send('GET', path, { headers: { authorization: `Bearer ${key}` } });

test.each(Object.entries(SCHEMES))('/%s: %s implies its Authorization header', async (name) => {
  service.answer(200, {});
  await get(`/${name}`, 'theirs');
  expect(service.last.headers.authorization).toBe('Bearer theirs');
});

test('a scheme that the gateway checks, or that travels in the query, does not', async () => {
  service.answer(200, {});
  await bridge.send('GET', '/checked', { headers: { authorization: `Basic ${btoa(`me:${KEY}`)}` } });
  await get('/elsewhere');
  expect(service.requests.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined]);
});

test('an OAuth URL is published unless it is on the host of baseUri', async () => {
  const { text } = await bridge.send('GET', '/docs/openapi.json');
  expect(text).toContain('https://login.example/token');
  expect(text).not.toMatch(/inside\.example/i);
});

test('a field may be named constructor', async () => {
  service.answer(200, {});
  await bridge.send('POST', '/cars?constructor=a', { headers: BEARER, json: { constructor: 'b', valueOf: 'c' } });
  expect(service.last).toMatchObject({ url: '/cars?constructor=a', text: '{"constructor":"b"}' });
});

test('only a scope that spells out a sensitive route reaches it, also through a flow', async () => {
  service.answer(200, {});
  for (const key of [KEY, 'wide', 'starred']) expectProblem(await get('/certs/a/key', key), 403, 'forbidden');
  for (const key of [KEY, 'wide', 'indirect']) expectProblem(await get('/via', key), 403, 'forbidden');
  expect(service.requests).toEqual([]);
  expect((await get('/certs/a/key', 'spelt')).status).toBe(200);
});

test('the catalogue tells of accounts, services and what is unverified, and of no credential or address', async () => {
  expect((await get('/catalogue')).body).toEqual([
    [
      ['one', 'shop'],
      ['two', 'shop'],
      ['open', 'open'],
    ].map(([id, name]) => ({ id, service: name, sandbox: false })),
    {
      name: 'shop',
      title: 'The Shop',
      sandbox: false,
      credentials: [{ name: 'token', required: true, description: 'Yours.' }],
      operations: [
        { method: 'GET', path: '/boxes', unverified: 'The path is a guess.' },
        { method: 'GET', path: '/boxes/{box}', unverified: 'So is this.' },
      ],
    },
  ]);
});

test('choose may read through self, and may not write', async () => {
  const bodies = { '/boxes': [{ name: 'calm' }, { name: 'rash' }], '/basic': { account: 'two' } };
  service.handle(({ url, headers }, response) => reply(response, 200, bodies[url] ?? { by: headers.authorization }));
  expect((await get('/boxes/calm')).body).toEqual({ by: 'Bearer token-two' });
  expectProblem(await get('/boxes/rash'), 500, 'script-failed');
  expect(service.requests.map(({ method }) => method)).not.toContain('POST');
});

test('a request that waits too long for a lock is busy, and is never sent', async () => {
  const post = () => bridge.send('POST', '/locked', { headers: BEARER });
  let held = null;
  service.handle((_, response) => {
    held = response;
  });
  const first = post();
  await until(() => held);
  expectProblem(await post(), 503, 'busy');
  reply(held, 200, {});
  expect([(await first).status, service.requests.length]).toEqual([200, 1]);
});
