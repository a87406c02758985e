import { expect, onTestFinished, test } from 'vitest';
import { load, refusal } from '../config/load.ts';
import { BEARER, KEY, KEYED_SPEC } from '../support/calls.js';
import { send } from '../support/client.js';
import { expectProblem, useBridge } from '../support/setup.js';

const APP = 'https://app.example';
const { service, bridge } = useBridge((url) => ({
  files: {
    'api.raml': `${KEYED_SPEC}(x-proxy-services): { back: { baseUrl: "${url}" } }
(x-proxy-target): { service: back }
/a:
  options:
  put:
    responses: { 204: { headers: { Vary:, Access-Control-Allow-Origin:, Access-Control-Allow-Credentials: } } }`,
  },
  config: {
    cors: { origins: ['https://other.example', APP], maxAge: '1h' },
    keys: [{ name: 'a', key: KEY }],
    listeners: [{ port: 0, paths: '/a', key: 'a' }],
  },
}));
const ASKING = { 'access-control-request-method': 'PUT', 'access-control-request-headers': 'authorization,if-match' };
const corsOf = ({ headers }) =>
  Object.fromEntries(
    Object.entries(headers).flatMap(([name, value]) =>
      name.startsWith('access-control-') ? [[name.slice(15), value]] : [],
    ),
  );
const READABLE = { 'allow-origin': APP, 'expose-headers': '*' };

test("a preflight needs no key and reaches no service, and any other OPTIONS is the route's", async () => {
  service.answer(204);
  const answer = await bridge.send('OPTIONS', '/a', { headers: { origin: APP, ...ASKING } });
  expect([answer.status, corsOf(answer), service.requests]).toEqual([
    204,
    { 'allow-origin': APP, 'allow-methods': 'PUT', 'allow-headers': 'authorization,if-match', 'max-age': '3600' },
    [],
  ]);
  await bridge.send('OPTIONS', '/a', { headers: { origin: APP, ...BEARER } });
  expect(service.last.method).toBe('OPTIONS');
});

test.each([
  ['PUT', '/a', 401],
  ['GET', '/a', 405],
  ['GET', '/none', 404],
  ['GET', '/docs/openapi.json', 200],
])('the page can read %s %s, a %i', async (method, path, status) => {
  const answer = await bridge.send(method, path, { headers: { origin: APP } });
  expect([answer.status, corsOf(answer), answer.headers.vary]).toEqual([
    status,
    READABLE,
    expect.stringMatching(/Origin$/),
  ]);
});

test.each([
  [{ origin: APP }, READABLE],
  [{ origin: 'https://stranger.example' }, {}],
  [{}, {}],
])('with %j the config decides and not the service, whose Vary is kept', async (headers, expected) => {
  service.answer(204, undefined, {
    vary: 'Accept',
    'access-control-allow-origin': '*',
    'access-control-allow-credentials': 'true',
  });
  const answer = await bridge.send('PUT', '/a', { headers: { ...headers, ...BEARER } });
  expect([answer.status, corsOf(answer), answer.headers.vary]).toEqual([204, expected, 'Accept, Origin']);
});

test.each(['null', 'http://app.example', `${APP}:8443`, `${APP}.example`])(
  'a preflight from %s is refused',
  async (origin) => {
    const answer = await bridge.send('OPTIONS', '/a', { headers: { origin, ...ASKING } });
    expectProblem(answer, 403, 'forbidden');
    expect(corsOf(answer)).toEqual({});
  },
);

test('a listener with a key takes no page, listed or not', async () => {
  const answer = await send(bridge.listeners[0], 'OPTIONS', '/a', { headers: { origin: APP, ...ASKING } });
  expect([answer.status, corsOf(answer)]).toEqual([403, {}]);
});

test('"*" gives every caller the same answer', async () => {
  const reload = async (cors) =>
    (await bridge.prepare({ config: { ...bridge.config, cors }, plan: bridge.plan })).commit();
  onTestFinished(() => reload(bridge.config.cors));
  await reload(load('cors: { origins: "*" }').config.cors);
  const answer = await bridge.send('PUT', '/a');
  expect([corsOf(answer), answer.headers.vary]).toEqual([{ ...READABLE, 'allow-origin': '*' }, undefined]);
});

test('an origin is read as a browser writes it', () => {
  const { cors } = load('cors: { origins: ["HTTPS://Bücher.example:443/", "capacitor://localhost"] }').config;
  expect(cors.origins).toEqual(['https://xn--bcher-kva.example', 'capacitor://localhost']);
});

test.each(['app.example', 'https://*.example', `${APP}/page`, 'null', `${APP},${APP}`])(
  'the origin %s is refused',
  (origin) => {
    expect(refusal(`cors: { origins: ["${origin}"] }`)).toContain('cors.origins[0] must be a scheme, host and port');
  },
);
