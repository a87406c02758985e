import { request } from 'node:http';
import { expect, test } from 'vitest';
import { reply } from '../support/service.js';
import { expectProblem, useBridge } from '../support/setup.js';
import { until } from '../support/until.js';

const KEY = 'key-of-the-tests-0123456789';
const NARROW = 'key-with-few-scopes-0123456789';
const TOKEN = 'stored-token-987654';
const flow = (path, script, { service = 'shop', more = '' } = {}) => `
${path}:
  post:
    ${more}
    body: { application/json: { type: any } }
    responses: { 200: { body: { application/json: { properties: { result: any } } } } }
    (x-proxy-flow): ${JSON.stringify({ service, script })}`;

const { bridge, service } = useBridge((url) => ({
  config: {
    accounts: [{ id: 'main', service: 'shop', credentials: { token: TOKEN } }],
    keys: [
      { name: 'all', key: KEY },
      { name: 'narrow', key: NARROW, scopes: ['POST /via'] },
    ],
    limits: { callsPerFlow: 30, scriptTime: '5s' },
  },
  files: {
    'api.raml': `#%RAML 1.0
title: Flows
securitySchemes:
  key: { type: Pass Through, (x-proxy-auth): bearer }
securedBy: [key]
(x-proxy-services):
  shop:
    baseUrl: ${url}/v2
    credentials: [token, team?]
    auth: { bearer: "{token}", query: { team: "{team}" } }
    paging: { style: page, query: { size: 2 }, total: headers.x-total }
    envelope: |
      if ($.body?.ok === false) $.fail(422, 'invalid-value', $.body.reason, { vendor_code: 7 });
      if ($.body?.ok) $.body = $.body.data;
    calls:
      list: { path: /orders, safe: true, paged: true }
      read: { path: "/orders/{id}", safe: true }
      buy: { method: POST, path: /orders }
${flow('/read', "const { body } = await $.call('read', { params: $.body, query: { q: ['a b', 2] } }); $.reply(200, { result: body, secret: 1 });")}
${flow('/list', "$.reply(200, { result: (await $.call('list')).body });")}
${flow('/caught', "try { await $.call('read', { params: { id: 1 } }); } catch (e) { $.reply(200, { result: [e.status, e.code] }); }")}
${flow('/buy', "await $.call('buy', { body: $.body }); await $.call('read', { params: { id: 1 } }); if ($.body.crash) null.x; $.reply(200, {});")}
${flow('/reads', "await $.call('read', { params: { id: 1 } }); await $.call('buy'); $.reply(200, {});")}
${flow('/late', "$.reply(200, {}); await $.call('buy');")}
${flow('/silent', 'await $.wait(1);')}
${flow('/typo', "await $.call('raed');")}
${flow('/endless', "for (;;) await $.call('read', { params: { id: 1 } });")}
${flow('/many', "const all = await Promise.all([...Array(20).keys()].map((id) => $.call('read', { params: { id } }))); $.reply(200, { result: all.map((each) => each.body) });")}
${flow('/via', "$.reply(200, { result: (await $.call('POST /read', { body: $.body })).body });", { service: 'self' })}
${flow('/circle', "await $.call('POST /circle');", { service: 'self' })}
${flow('/locked/{name}', "await $.call('read', { params: { id: $.body.id } }); $.reply(200, {});", { more: '(x-proxy-lock): "{name}"' })}
${flow('/outer/{name}', "$.reply(200, (await $.call('POST /inner/{name}', { params: $.params })).body);", { service: 'self', more: '(x-proxy-lock): "{name}"' })}
${flow('/inner/{name}', '$.reply(200, { result: $.params.name });', { service: 'self', more: '(x-proxy-lock): "{name}"' })}
`,
  },
}));

const post = (path, json = {}, key = KEY) =>
  bridge.send('POST', path, { json, headers: { authorization: `Bearer ${key}` } });
const urls = () => service.requests.map(({ url }) => url);
const pages = (...answers) =>
  service.handle((_, response) => {
    const [items, total] = answers[service.requests.length - 1];
    reply(response, 200, items, total === undefined ? {} : { 'x-total': total });
  });

test('a call is signed and unwrapped, and the reply is whitelisted', async () => {
  service.answer(200, '{"ok":true,"data":{"id":18446744073709551615,"price":12.50}}');
  const response = await post('/read', { id: 'a/b' });
  expect(response.text).toBe('{"result":{"id":18446744073709551615,"price":12.50}}');
  expect(service.last).toMatchObject({
    url: '/v2/orders/a%2Fb?q=a%20b&q=2',
    headers: { authorization: `Bearer ${TOKEN}` },
  });
});

test("an envelope's failure is the answer, with the account named and its credential blanked", async () => {
  service.answer(200, { ok: false, reason: `${TOKEN} may not` });
  const response = await post('/read', { id: 1 });
  expectProblem(response, 422, 'invalid-value');
  expect(response.body).toMatchObject({ detail: '[redacted] may not', vendor_code: 7, account: 'main' });
});

test.each([
  [401, 502, 'vendor-auth'],
  [404, 404, 'service-refused'],
  [429, 429, 'rate-limited'],
  [500, 502, 'service-error'],
])('a call answered %i throws %i %s, which a flow may catch', async (given, status, code) => {
  service.answer(given, 'not JSON');
  expectProblem(await post('/read', { id: 1 }), status, code);
  expect((await post('/caught')).body.result).toEqual([status, code]);
});

test('a parameter cannot climb out of its call', async () => {
  service.answer(200, {});
  expectProblem(await post('/read', { id: '..' }), 400, 'dot-segment');
  expect(urls()).toEqual([]);
});

test('a paged call reads up to the total, or else to an empty page', async () => {
  pages([[1, 2], 3], [[3], 3]);
  expect((await post('/list')).body.result).toEqual([1, 2, 3]);
  expect(urls()).toEqual(['/v2/orders?size=2&page=1', '/v2/orders?size=2&page=2']);
  pages([[1, 2]], [[3]], [[]]);
  expect((await post('/list')).body.result).toEqual([1, 2, 3]);
});

test.each([
  ['is cut short', [[1, 2], 3], [[], 3]],
  ['changes its total', [[1, 2], 4], [[3], 3]],
  ['repeats a page', [[1, 2]], [[1, 2]]],
  ['is no list', [[1, 2]], [{}]],
])('a list that %s is an error, never a short list', async (_, ...answers) => {
  pages(...answers);
  expectProblem(await post('/list'), 502, 'incomplete-list');
});

test('a lost answer to an unsafe call is outcome-unknown, and the call is not sent again', async () => {
  service.handle((_, response) => response.destroy());
  expectProblem(await post('/buy'), 504, 'outcome-unknown');
  expect(urls()).toEqual(['/v2/orders']);
  expectProblem(await post('/read', { id: 1 }), 502, 'service-unreachable');
});

test('a flow that dies after an unsafe call is outcome-unknown', async () => {
  service.answer(200, {});
  expectProblem(await post('/buy', { crash: true }), 504, 'outcome-unknown');
  expect(urls()).toEqual(['/v2/orders', '/v2/orders/1']);
});

test('no call is sent after the reply', async () => {
  service.answer(200, {});
  expect((await post('/late')).status).toBe(200);
  expect(urls()).toEqual([]);
});

test.each([
  ['/silent', 'without $.reply'],
  ['/typo', '"read"'],
  ['/endless', 'more than 30 calls'],
  ['/circle', 'nested more than'],
])('the mistake in %s fails the request, and the log says "%s"', async (path, reason) => {
  service.answer(200, {});
  const response = await post(path);
  expectProblem(response, 500, 'script-failed');
  expect((await bridge.logOf(response)).reason).toContain(reason);
});

test('calls run side by side, eight at most, and each gets its own answer', async () => {
  const held = [];
  let most = 0;
  service.handle(({ url }, response) => {
    most = Math.max(
      most,
      held.push(() => reply(response, 200, url.split('/').pop())),
    );
    if (held.length === 8) held.pop()();
    if (service.requests.length === 20) for (const release of held.splice(0)) release();
  });
  expect((await post('/many')).body.result).toEqual([...Array(20).keys()]);
  expect(most).toBe(8);
});

test("a self call takes the caller's scopes", async () => {
  service.answer(200, { id: 5 });
  expect((await post('/via', { id: 5 })).body).toEqual({ result: { result: { id: 5 } } });
  expectProblem(await post('/via', { id: 5 }, NARROW), 403, 'forbidden');
  expect(urls()).toHaveLength(1);
});

async function hangUpDuringFirstCall(path) {
  let held = null;
  service.handle((_, response) => {
    if (held) reply(response, 200, {});
    held ??= response;
  });
  const headers = { authorization: `Bearer ${KEY}`, 'content-type': 'application/json' };
  const caller = request(bridge.url + path, { method: 'POST', headers }).on('error', () => {});
  caller.end('{}');
  await until(() => held);
  caller.destroy();
  return { held, logged: { headers: service.last.headers } };
}

test('a caller that hangs up stops a flow that has only read', async () => {
  const { held, logged } = await hangUpDuringFirstCall('/reads');
  await until(() => held.destroyed);
  expect((await bridge.logOf(logged)).code).toBe('caller-gone');
  expect(urls()).toEqual(['/v2/orders/1']);
});

test('a caller that hangs up does not stop a flow after an unsafe call', async () => {
  const { held, logged } = await hangUpDuringFirstCall('/buy');
  await bridge.send('GET', '/healthz');
  reply(held, 200, {});
  expect((await bridge.logOf(logged)).status).toBe(200);
  expect(urls()).toEqual(['/v2/orders', '/v2/orders/1']);
});

test('a lock lets one request through per key, and other keys pass', async () => {
  let held = null;
  service.handle(({ url }, response) => {
    if (url.endsWith('first')) held = response;
    else reply(response, 200, {});
  });
  const first = post('/locked/a', { id: 'first' });
  await until(() => held);
  const second = post('/locked/a', { id: 'second' });
  await post('/locked/b', { id: 'other' });
  await post('/locked/b', { id: 'other' });
  expect(urls()).not.toContain('/v2/orders/second');
  reply(held, 404, {});
  expect([(await first).status, (await second).status]).toEqual([404, 200]);
});

test('a flow keeps its lock through its own self calls', async () => {
  expect((await post('/outer/a')).body).toEqual({ result: 'a' });
});
