import { beforeEach, expect, test } from 'vitest';
import { ANY, abandon, BEARER, caller, callsSpec, KEY, settled, stopClock } from '../support/calls.js';
import { reply } from '../support/service.js';
import { useBridge } from '../support/setup.js';
import { until } from '../support/until.js';

const OK = `responses: { 200: { body: ${ANY} } }`;
const routes = `/boxes:
  (x-proxy-target): { service: shop }
  (x-proxy-cache): 5m
  post: { queryParameters: { account: string }, ${OK} }
  /{box}:
    (x-proxy-cache): { ttl: 10m, key: "{box}" }
    get: { queryParameters: { account: string, q?: string }, ${OK} }
    put: { queryParameters: { account: string }, ${OK} }
/prices:
  get:
    body: ${ANY}
    (x-proxy-flow): { service: facts, script: "$.reply(200, (await $.call('prices', $.body)).body);" }
    ${OK}
/plan:
  post:
    queryParameters: { account: string }
    (x-proxy-lock): all
    (x-proxy-flow):
      service: self
      script: "$.reply(200, (await $.call('GET /boxes/{box}', { params: { box: 'a' }, query: $.query })).body);"
    ${OK}
/look-up:
  get:
    body: ${ANY}
    (x-proxy-lock): all
    (x-proxy-flow): { service: facts, script: "$.reply(200, (await $.call('prices', $.body)).body);" }
    ${OK}
/mine:
  get: { securedBy: [null], headers: { X-Token: string }, (x-proxy-target): { service: open }, (x-proxy-cache): 5m, ${OK} }
`;
const ids = Array.from({ length: 20 }, (_, index) => `a${index}`);
const { bridge, service } = useBridge((baseUrl) => {
  const calls = { prices: { path: '/prices', safe: true, cache: '60m' } };
  const services = { shop: { baseUrl, credentials: ['t'] }, facts: { baseUrl, calls }, open: { baseUrl } };
  return {
    files: { 'api.raml': callsSpec(services, routes) },
    config: {
      keys: [{ name: 'all', key: KEY }],
      limits: { scriptTime: '5s' },
      accounts: ids.map((id) => ({ id, service: 'shop', credentials: { t: 'a-token' } })),
    },
  };
});

// Each test has an account of its own. The service numbers its answers, so a number that comes again was kept.
let account = null;
let held = null;
const count = (_, response) => reply(response, 200, { n: service.requests.length });
beforeEach(() => {
  account = ids.pop();
  held = null;
  service.handle(count);
});
const holdFirst = () =>
  service.handle((seen, response) => {
    if (held) count(seen, response);
    else held = response;
  });
const send = (method, path, headers) =>
  bridge.send(method, `${path}account=${account}`, { headers: { ...BEARER, ...headers } });
const read = async (path = '/boxes/a?', headers = {}) => (await send('GET', path, headers)).body.n;

test('an answer is kept for its account and request until its time is over', async () => {
  const advance = stopClock();
  expect([await read(), await read(), await read('/boxes/a?q=1&'), await read('/boxes/b?')]).toEqual([1, 1, 2, 3]);
  advance(599_999);
  expect(await read()).toBe(1);
  advance(1);
  expect(await read()).toBe(4);
  account = ids.pop();
  expect(await read()).toBe(5);
});

test('no-cache asks anew, and what it finds replaces what was kept, a failure too', async () => {
  const fresh = () => read(undefined, { 'cache-control': 'no-cache' });
  expect([await read(), await fresh(), await read()]).toEqual([1, 2, 2]);
  service.answer(404, {});
  await fresh();
  expect((await send('GET', '/boxes/a?')).status).toBe(404);
  service.handle(count);
  expect(await read()).toBe(1);
});

test('concurrent misses make one call, even if the caller who began it hangs up', async () => {
  holdFirst();
  const hangUp = abandon(bridge, 'GET', `/boxes/a?account=${account}`, BEARER);
  await until(() => held);
  const waiting = Promise.all([read(), read(), read()]);
  await hangUp();
  reply(held, 200, { n: 'first' });
  expect([await waiting, service.requests.length]).toEqual([['first', 'first', 'first'], 1]);
});

test('a write under a key evicts that key, and any other write the whole account', async () => {
  const both = async () => [await read(), await read('/boxes/b?')];
  expect(await both()).toEqual([1, 2]);
  await send('PUT', '/boxes/a?');
  expect(await both()).toEqual([4, 2]);
  await send('POST', '/boxes?');
  expect(await both()).toEqual([6, 7]);
});

test('a read that a write overtakes is neither kept nor shared', async () => {
  holdFirst();
  const old = read();
  await until(() => held);
  await send('PUT', '/boxes/a?');
  expect(await read()).toBe(3);
  reply(held, 200, { n: 'old' });
  await settled(bridge);
  expect([await old, await read()]).toEqual(['old', 3]);
});

test.each([
  ['failed', (response) => reply(response, 500, {}), 0],
  ['is pending', (response) => reply(response, 202, {}), 600_000],
  ['lost its answer', (response) => response.destroy(), 30_000],
])('a write that %s evicts, and nothing is kept while it may still land', async (_, end, holdMs) => {
  const advance = stopClock();
  service.handle((seen, response) => (seen.method === 'PUT' ? end(response) : count(seen, response)));
  await read();
  await send('PUT', '/boxes/a?');
  expect([await read(), await read()]).toEqual([3, holdMs ? 4 : 3]);
  advance(holdMs);
  expect(await read()).toBe(await read());
});

test('callers who bring their own credentials never share an entry', async () => {
  const as = async (token) => (await bridge.send('GET', '/mine', { headers: token && { 'x-token': token } })).body.n;
  expect([await as('one'), await as('two'), await as(undefined), await as('one')]).toEqual([1, 2, 3, 1]);
});

test("a call's own cache goes by its input, and gives way to fresh", async () => {
  // A write would evict it, so the flow runs on a route that only reads.
  const ask = async (input) => (await bridge.send('GET', '/prices', { headers: BEARER, json: input })).body.n;
  expect([await ask({}), await ask({}), await ask({ query: { tld: 'cz' } })]).toEqual([1, 1, 2]);
  expect([await ask({ fresh: true }), await ask({})]).toEqual([3, 3]);
  await caller(bridge)('facts', 'prices');
  expect(await ask({})).toBe(4);
});

test('a flow that holds a lock reads past the cache', async () => {
  expect([await read(), (await send('POST', '/plan?')).body.n]).toEqual([1, 2]);
});

test('under a lock a declared call is made anew, unless it says "fresh: false"', async () => {
  const calls = async (fresh) => {
    const before = service.requests.length;
    const json = { query: { q: 'locked' }, fresh };
    expect((await bridge.send('GET', '/look-up', { json, headers: BEARER })).status).toBe(200);
    return service.requests.length - before;
  };
  expect([await calls(), await calls(), await calls(false), await calls(true)]).toEqual([1, 1, 0, 1]);
});
