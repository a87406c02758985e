import { beforeEach, expect, test } from 'vitest';
import { stopClock } from '../support/calls.js';
import { reply } from '../support/service.js';
import { expectProblem, useBridge } from '../support/setup.js';
import { until } from '../support/until.js';

const KEY = 'key-of-the-tests-0123456789';
const api = `#%RAML 1.0
title: Routing
mediaType: application/json
securitySchemes:
  key: { type: Pass Through, (x-proxy-auth): bearer }
securedBy: [key]
traits:
  chosen: { queryParameters: { account?: string } }
types:
  Box: { properties: { name: string, account?: string, vendor?: string, owner?: string } }
  Failure: { properties: { account: string, code: string } }
/boxes:
  get:
    is: [chosen]
    (x-proxy-routing): { mode: fan-out }
    responses: { 200: { body: { properties: { items: "Box[]", errors: "Failure[]" } } } }
  post:
    is: [chosen]
    (x-proxy-routing): { mode: account }
    responses: { 204: }
  /{box}:
    (x-proxy-canonical): $.params.box = $.params.box.toLowerCase();
    (x-proxy-routing):
      mode: by-name
      param: box
      directory: /boxes
      pinned: true
      choose: |
        if ($.params.box === 'settled') $.reply(200, { account: $.body.accounts.at(-1) });
        else $.reply(200, {});
    get:
      is: [chosen]
      responses: { 200: { body: { type: Box } } }
    delete:
      responses: { 204: }
    /lid:
      get:
        responses: { 200: { body: { type: Box } } }
`;
const vendor = (name, url, field, more = '') => `#%RAML 1.0 Extension
extends: api.raml
(x-proxy-services):
  ${name}: { baseUrl: "${url}", credentials: [token], auth: { headers: { x-token: "{token}" } } }
/boxes:
  get:
    (x-proxy-target): { path: /list }
    responses: { 200: { (x-proxy-actions): { rename: { body.*.${field}: name } } } }
  post:
    (x-proxy-target): { path: /list }
  /{box}:
    get:
      (x-proxy-target): { path: "/one/{box}" }
    delete:
      (x-proxy-target): { path: "/one/{box}" }
${more}`;

const { bridge, service } = useBridge((url) => ({
  files: {
    'api.raml': api,
    'north.raml': vendor('north', url, 'n', '    /lid: { get: { (x-proxy-target): { path: "/one/{box}" } } }'),
    'south.raml': vendor('south', url, 's'),
  },
  config: {
    extensions: ['north.raml', 'south.raml'],
    keys: [{ name: 'all', key: KEY }],
    accounts: [
      { id: 'n1', service: 'north', credentials: { token: 'token-n1' } },
      { id: 'n2', service: 'north', credentials: { token: 'token-n2' }, zones: ['pinned'] },
      { id: 's1', service: 'south', credentials: { token: 'token-s1' } },
    ],
  },
}));

const send = (method, path) => bridge.send(method, path, { headers: { authorization: `Bearer ${KEY}` } });
const ownerOf = async (path) => (await send('GET', path)).body.owner;
const listReads = () => service.requests.filter(({ url }) => url === '/list').length;
let holdings = {};

beforeEach(async () => {
  const shared = ['both', 'pinned', 'settled'];
  holdings = { n1: ['a', ...shared], n2: ['b', ...shared], s1: ['c'] };
  service.handle(({ method, url, headers }, response) => {
    const owner = headers['x-token'].slice('token-'.length);
    const names = holdings[owner];
    if (!names) reply(response, 500, { stack: 'inner' });
    else if (method !== 'GET') reply(response, 204);
    else reply(response, 200, url === '/list' ? names.map((name) => ({ [owner[0]]: name, row: 1 })) : { owner });
  });
  await send('POST', '/boxes?account=n1');
  service.requests.length = 0;
});

test("a fan-out merges every account's items, each through its own service's actions", async () => {
  holdings = { n1: ['a'], n2: [], s1: ['c'] };
  expect((await send('GET', '/boxes')).body).toEqual({
    items: [
      { name: 'a', account: 'n1', vendor: 'north' },
      { name: 'c', account: 's1', vendor: 'south' },
    ],
    errors: [],
  });
});

test('a failing account is reported beside the others, and all failing is a 502', async () => {
  holdings = { n1: [], s1: ['c'] };
  const { body } = await send('GET', '/boxes');
  expect(body).toMatchObject({ items: [{ name: 'c' }], errors: [{ account: 'n2', code: 'service-error' }] });
  holdings = {};
  expectProblem(await send('GET', '/boxes'), 502, 'all-accounts-failed');
});

test('?account= picks one, and the service never sees it', async () => {
  expect((await send('GET', '/boxes?account=s1')).body.items).toHaveLength(1);
  expect(await ownerOf('/boxes/both?account=n1')).toBe('n1');
  expect(service.requests.map(({ url }) => url)).toEqual(['/list', '/one/both']);
  expectProblem(await send('GET', '/boxes?account=s2'), 404, 'unknown-account');
  expectProblem(await send('GET', '/boxes?account=n1&account=n2'), 400, 'invalid-parameter');
});

test('where several accounts can act, the caller has to name one', async () => {
  const response = await send('POST', '/boxes');
  expectProblem(response, 400, 'account-required');
  expect(response.body.accounts).toEqual(['n1', 'n2', 's1']);
});

test('a name goes to its holder in its canonical spelling, and each list is read once', async () => {
  expect(await Promise.all(['a', 'B', 'c'].map((name) => ownerOf(`/boxes/${name}`)))).toEqual(['n1', 'n2', 's1']);
  expect(await ownerOf('/boxes/C')).toBe('s1');
  expect(service.last.url).toBe('/one/c');
  expect(listReads()).toBe(3);
});

test('a tie is settled by a pin, then by choose, and is otherwise a 409', async () => {
  expect(await ownerOf('/boxes/pinned')).toBe('n2');
  expect(await ownerOf('/boxes/settled')).toBe('n2');
  const response = await send('GET', '/boxes/both');
  expectProblem(response, 409, 'ambiguous-account');
  expect(response.body.accounts).toEqual(['n1', 'n2']);
});

test('an unknown name reads the lists again, then is a 404', async () => {
  await ownerOf('/boxes/a');
  holdings.s1.push('new');
  expect(await ownerOf('/boxes/new')).toBe('s1');
  expectProblem(await send('GET', '/boxes/nowhere'), 404, 'not-found');
});

test('a name is not called missing while an account cannot be asked', async () => {
  holdings.s1 = undefined;
  expectProblem(await send('GET', '/boxes/c'), 502, 'service-error');
  expect(await ownerOf('/boxes/a')).toBe('n1');
});

test('a write to a named resource evicts what is known', async () => {
  expect((await send('DELETE', '/boxes/a')).status).toBe(204);
  holdings = { n1: [], n2: [], s1: ['a'] };
  expect(await ownerOf('/boxes/a')).toBe('s1');
});

test("a route that the holder's service does not bind is a 501", async () => {
  expectProblem(await send('GET', '/boxes/c/lid'), 501, 'not-supported');
});

test('an account whose list has failed is not waited for again, while another holds the name', async () => {
  delete holdings.n2;
  expect(await ownerOf('/boxes/a')).toBe('n1');
  await send('POST', '/boxes?account=n1');
  const held = [];
  service.handle(({ url, headers }, response) => {
    if (headers['x-token'] === 'token-n2') held.push(response);
    else reply(response, 200, url === '/list' ? [{ s: 'c' }] : { owner: headers['x-token'] });
  });
  expect(await ownerOf('/boxes/c')).toBe('token-s1');
  await until(() => held.length === 1);
  reply(held[0], 200, []);
});

test('a plain read is routed by a directory of up to ten minutes, and a fresh one or a write by one of five', async () => {
  const advance = stopClock();
  const listReadsFor = async (minutes, method, headers) => {
    advance(minutes * 60_000);
    service.requests.length = 0;
    await bridge.send(method, '/boxes/a', { headers: { authorization: `Bearer ${KEY}`, ...headers } });
    return listReads();
  };
  expect(await listReadsFor(0, 'GET')).toBe(3);
  expect(await listReadsFor(9, 'GET')).toBe(0);
  expect(await listReadsFor(2, 'GET')).toBe(3);
  expect(await listReadsFor(6, 'GET', { 'cache-control': 'no-cache' })).toBe(3);
  expect(await listReadsFor(6, 'DELETE')).toBe(3);
});
