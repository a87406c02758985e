import { expect, test } from 'vitest';
import { expectProblem, proxySpec, useBridge } from '../support/setup.js';

const ALL = 'key-for-everything-0123456789';
const ONE = 'key-for-one-thing-0123456789';
const { bridge, service } = useBridge((url) => ({
  config: {
    keys: [
      { name: 'all', key: ALL },
      { name: 'one', key: ONE, scopes: ['GET /things/mine/**'] },
    ],
  },
  files: {
    'api.raml': proxySpec(
      url,
      `securitySchemes:
  bearer: { type: Pass Through, describedBy: { headers: { Authorization: string } }, (x-proxy-auth): bearer }
  basic: { type: Basic Authentication, (x-proxy-auth): basic }
  header: { type: Pass Through, describedBy: { headers: { X-Key: string } }, (x-proxy-auth): { header: X-Key } }
/things/{name}:
  securedBy: [bearer, basic, header]
  (x-proxy-canonical): |
    if ($.params.name.includes('!')) $.fail(400, 'invalid-parameter', 'No such spelling');
    $.params.name = $.params.name.toLowerCase();
  get:
  delete:
/open:
  get: { securedBy: [null, bearer] }
`,
    ),
  },
}));
const bearer = (key) => ({ headers: { authorization: `Bearer ${key}` } });

test.each([
  ['a bearer token', { authorization: `bearer ${ALL}` }],
  ['a Basic password', { authorization: `Basic ${btoa(`anyone:${ALL}`)}` }],
  ['a header', { 'x-key': ALL }],
])('a key is taken as %s, and reaches neither the service nor the log', async (_, headers) => {
  service.answer(204);
  const response = await bridge.send('GET', '/things/a', { headers });
  expect(response.status).toBe(204);
  expect(Object.keys(service.last.headers)).not.toContain(Object.keys(headers)[0]);
  expect((await bridge.logOf(response)).key).toBe('all');
  expect(bridge.logText()).not.toContain(ALL);
});

test('no key or a wrong one is a 401, before any script or service runs', async () => {
  service.answer(204);
  for (const options of [{}, bearer('wrong'), bearer(`${ALL}x`), { headers: { authorization: ALL } }]) {
    const response = await bridge.send('GET', '/things/a!', options);
    expectProblem(response, 401, 'unauthorized');
    expect(response.headers['www-authenticate']).toBe('Bearer');
  }
  expect(service.requests).toEqual([]);
});

test('an optional key may be absent, but not wrong', async () => {
  expect((await bridge.send('GET', '/open')).status).toBe(204);
  expectProblem(await bridge.send('GET', '/open', bearer('wrong')), 401, 'unauthorized');
});

test('scopes and the service see the canonical spelling', async () => {
  expect((await bridge.send('GET', '/things/M%49ne', bearer(ONE))).status).toBe(204);
  expect(service.last.url).toBe('/things/mine');
  expectProblem(await bridge.send('GET', '/things/a!', bearer(ONE)), 400, 'invalid-parameter');
});

test.each(['GET /things/yours', 'DELETE /things/mine', 'GET /things/mine%2Fx'])('%s is out of scope', async (line) => {
  expectProblem(await bridge.send(...line.split(' '), bearer(ONE)), 403, 'forbidden');
});

test('a key that a caller puts in the path is blanked in the log', async () => {
  expect((await bridge.logOf(await bridge.send('GET', `/nowhere/${ONE}`))).path).toBe('/nowhere/[redacted]');
});
