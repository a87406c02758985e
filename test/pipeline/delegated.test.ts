import { expect, test } from 'vitest';
import { ANY } from '../support/calls.js';
import { blocksOf, readPage } from '../support/manual.js';
import { reply } from '../support/service.js';
import { expectProblem, useBridge } from '../support/setup.js';

const OK = `responses: { 200: { body: ${ANY} } }`;
const flow = (script) => `(x-proxy-flow): ${JSON.stringify({ service: 'self', script })}, ${OK}`;
const RELAY = flow('$.reply(200, (await $.call($.body.name, $.body.input)).body);');
const ROUTE = 'GET /v1/zones/{zone}/records';
const SCOPES = { none: [], one: ['GET /v1/zones/example.com/**'], all: ['* /**'] };
const EXAMPLE = blocksOf(readPage('docs/scripts.md'), 'js').find((block) => block.includes("'locate'"));
const [ERROR_TEXT] = readPage('docs/annotations.md').match(/^\(x-proxy-error-text\):.*/m);

const { bridge, service } = useBridge((url) => ({
  config: { keys: Object.entries(SCOPES).map(([name, scopes]) => ({ name, key: name, scopes })) },
  files: {
    'api.raml': `#%RAML 1.0
title: Delegation
securitySchemes: { key: { type: Pass Through, (x-proxy-auth): bearer } }
securedBy: [key]
(x-proxy-services): { back: { baseUrl: "${url}" } }
/v1/zones:
  (x-proxy-target): { path: /zones }
  get: { (x-proxy-routing): { mode: fan-out }, ${OK} }
  /{zone}/records:
    get: { (x-proxy-routing): { mode: by-name, param: zone, directory: /v1/zones }, ${OK} }
/relay: { post: { (x-proxy-delegated): true, body: ${ANY}, ${RELAY} } }
/open: { post: { securedBy: [null], body: ${ANY}, ${RELAY} } }
/example: { get: { (x-proxy-delegated): , ${flow(EXAMPLE)} } }
/texts: { get: { ${ERROR_TEXT}, ${flow("$.fail(429, 'slow', 'Slow down.');")} } }
/one-text: { get: { (x-proxy-error-text): { 401: denied }, ${flow("$.fail(409, 'conflict', 'No.');")} } }
`,
  },
}));

const as = (key) => ({ headers: { authorization: `Bearer ${key}` } });
function relay(key, name, input) {
  service.handle((request, response) =>
    reply(
      response,
      200,
      request.url === '/zones' ? [{ name: 'z.example' }, { name: 'example.com' }] : { at: request.url },
    ),
  );
  return bridge.send('POST', '/relay', { ...as(key), json: { name, input } });
}

test('any valid key may call a delegated route, and its scopes judge each inner call', async () => {
  const input = { params: { zone: 'example.com' } };
  expect((await relay('one', ROUTE, input)).body).toEqual({ at: '/zones/example.com/records' });
  expectProblem(await relay('wrong', ROUTE, input), 401, 'unauthorized');
  expectProblem(await relay('one', 'GET /v1/zones'), 403, 'forbidden');
  const refused = await relay('none', ROUTE, input);
  expectProblem(refused, 403, 'forbidden');
  expect((await bridge.logOf(refused)).reason).toBe('GET /v1/zones/example.com/records: forbidden');
});

test.each(['accounts', 'services'])('a delegated route cannot read %s', async (name) => {
  expectProblem(await relay('all', name), 500, 'script-failed');
});

test("a directory shows the names that the caller's scopes cover, and none to a caller with no key", async () => {
  const input = { body: { route: ROUTE } };
  const names = async (key) => (await relay(key, 'directory', input)).body;
  expect([await names('all'), await names('one'), await names('none')]).toEqual([
    ['example.com', 'z.example'],
    ['example.com'],
    [],
  ]);
  expect((await bridge.send('POST', '/open', { json: { name: 'directory', input } })).body).toEqual([]);
});

test("`locate` gives the first choice that is held, as in the manual's example", async () => {
  const choices = ['a.example', 'z.example', 'example.com'].map((zone) => ({ zone }));
  expect((await relay('all', 'locate', { body: { route: ROUTE, choices } })).body).toEqual({ zone: 'z.example' });
  expectProblem(await relay('one', 'locate', { body: { route: ROUTE, choices } }), 403, 'forbidden');
  expectProblem(
    await relay('all', 'locate', { body: { route: ROUTE, choices: choices.slice(0, 1) } }),
    404,
    'not-found',
  );
  expect((await bridge.send('GET', '/example', as('one'))).body).toEqual({ at: '/zones/example.com/records' });
});

test.each([
  [{ route: 'GET /v1/zones', choices: [] }, 'routed by name'],
  [{ route: ROUTE, choices: [{ zone: 1 }] }, 'each as text'],
  [undefined, 'routed by name'],
])('a look-up of %j is a fault of the script', async (body, words) => {
  const answer = await relay('all', 'locate', { body });
  expectProblem(answer, 500, 'script-failed');
  expect((await bridge.logOf(answer)).reason).toContain(words);
});

test('an error text replaces the document, and keeps the status, the headers and the log line', async () => {
  const headers = { 'content-type': 'text/plain; charset=utf-8', 'www-authenticate': 'Bearer' };
  expect(await bridge.send('GET', '/texts')).toMatchObject({ status: 401, text: 'denied', headers });
  const failed = await bridge.send('GET', '/texts', as('all'));
  expect(failed).toMatchObject({ status: 429, text: 'failed', headers: { 'retry-after': '1' } });
  expect((await bridge.logOf(failed)).code).toBe('slow');
  expectProblem(await bridge.send('GET', '/one-text', as('all')), 409, 'conflict');
});
