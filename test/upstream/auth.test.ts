import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { ANY, BEARER, caller, callsSpec, KEY, stopClock } from '../support/calls.js';
import { reply } from '../support/service.js';
import { expectProblem, useBridge } from '../support/setup.js';

const SECRET = 'p@ss w/rd&"ü"+1 #2: $& $$3';
const calls = { read: { path: '/things', safe: true }, write: { method: 'POST', path: '/things' } };
const envelope = `if ($.body?.failed) $.fail(422, 'invalid-value', $.body.failed, { vendor_code: $.body.failed });
if ($.body?.peek) $.body = [typeof $.credentials];`;
const sign = `const mac = $.hmac('sha1', $.credentials.secret, [$.method, $.path, $.search, $.payload, $.now].join(' '));
$.headers.authorization = 'Basic ' + $.base64.encode($.credentials.user + ':' + mac);
$.headers['x-local'] = $.localTime('Europe/Prague', $.now);
$.headers['x-call'] = $.callName;`;
const credentials = { user: 'user-one', secret: SECRET };

const { bridge, service } = useBridge((url) => {
  const declare = (auth, more) => ({ baseUrl: `${url}/v2`, credentials: ['user', 'secret'], auth, calls, ...more });
  const services = {
    basic: declare({ basic: { user: '{user}', password: '{secret}' } }, { envelope }),
    plain: declare(
      { query: { key: '{secret}' } },
      { calls: { ...calls, own: { path: '/{credentials.secret}/{id}' } } },
    ),
    fields: declare({ body: { login: '{user}', pass: '{secret}' } }, { encoding: 'form' }),
    signed: declare({ sign, query: { user: '{user}' } }, { envelope }),
    either: declare(
      { bearer: '{token}', headers: { 'X-Pair': '{user}:{pin}' } },
      { credentials: ['token?', 'user?', 'pin?'], oneOf: ['token', ['user', 'pin']] },
    ),
  };
  const more = `/documented:
  get:
    (x-proxy-target): { service: plain }
    responses:
      400:
        headers: { x-why: string }
        body: { application/json: { type: any }, text/plain: }
/peek:
  get:
    (x-proxy-flow): { service: signed, script: "$.reply(200, [...(await $.call('read')).body, typeof $.credentials]);" }
    responses: { 200: { body: ${ANY}, (x-proxy-actions): { alter: "$.body.push(typeof $.credentials);" } } }
`;
  return {
    files: { 'api.raml': callsSpec(services, more) },
    config: {
      keys: [{ name: 'all', key: KEY }],
      limits: { scriptTime: '5s' },
      accounts: [
        ...['basic', 'plain', 'fields', 'signed'].map((id) => ({ id, service: id, credentials })),
        { id: 'by-token', service: 'either', credentials: { token: 'token-one' } },
        { id: 'by-pair', service: 'either', credentials: { user: 'user-two', pin: 'pin-two' } },
      ],
    },
  };
});
const call = caller(bridge);
const basicPair = ({ headers }) => Buffer.from(headers.authorization.replace('Basic ', ''), 'base64').toString();

test('credentials go where auth puts them, over whatever the call has there', async () => {
  service.answer(200, {});
  await call('basic', 'read', { headers: { authorization: 'Basic other' } });
  expect(basicPair(service.last)).toBe(`user-one:${SECRET}`);
  await call('plain', 'read', { query: { key: 'other', q: 'a' } });
  expect([...new URL(service.last.url, service.url).searchParams]).toEqual([
    ['key', SECRET],
    ['q', 'a'],
  ]);
  await call('fields', 'write', { body: { pass: 'other', n: 1 } });
  expect([...new URLSearchParams(service.last.text)]).toEqual([
    ['pass', SECRET],
    ['n', '1'],
    ['login', 'user-one'],
  ]);
});

test('of alternative credentials, only those that the account has are sent', async () => {
  service.answer(200, {});
  await call('either?account=by-token', 'read');
  await call('either?account=by-pair', 'read');
  expect(service.requests.map(({ headers }) => [headers.authorization, headers['x-pair']])).toEqual([
    ['Bearer token-one', undefined],
    [undefined, 'user-two:pin-two'],
  ]);
});

test('a sign script sees the request exactly as it is sent', async () => {
  stopClock();
  service.answer(200, {});
  await call('signed', 'write', { query: { q: 'a b&ü' }, body: { text: 'ü"' } });
  const { method, url, text, headers } = service.last;
  const mac = createHmac('sha1', SECRET).update([method, ...url.split('?'), text, Date.now()].join(' '));
  expect(url).toBe('/v2/things?q=a%20b%26%C3%BC&user=user-one');
  expect([basicPair(service.last), headers['x-call']]).toEqual([`user-one:${mac.digest('hex')}`, 'write']);
});

test.each([
  ['2025-03-30T00:59:59Z', '2025-03-30T01:59:59'],
  ['2025-03-30T01:00:00Z', '2025-03-30T03:00:00'],
  ['2025-10-26T00:30:00Z', '2025-10-26T02:30:00'],
  ['2025-10-26T01:30:00Z', '2025-10-26T02:30:00'],
  ['2025-12-31T23:00:00Z', '2026-01-01T00:00:00'],
])('at %s a clock in Prague shows %s', async (now, shown) => {
  stopClock(Date.parse(now));
  service.answer(200, {});
  await call('signed', 'read');
  expect(service.last.headers['x-local']).toBe(shown);
});

test('each attempt is signed anew', async () => {
  const advance = stopClock();
  service.handle((_, response) => {
    advance(1000);
    reply(response, service.requests.length === 1 ? 503 : 200, {});
  });
  await call('signed', 'read');
  expect(new Set(service.requests.map(basicPair)).size).toBe(2);
});

test('no envelope, flow or alter script sees credentials', async () => {
  service.answer(200, { peek: true });
  expect((await bridge.send('GET', '/peek', { headers: BEARER })).body).toEqual(Array(3).fill('undefined'));
});

test.each(['basic', 'signed'])('what %s quotes of its own Authorization is redacted', async (name) => {
  service.handle((seen, response) =>
    reply(response, 200, { failed: `${seen.headers.authorization} ${basicPair(seen)}` }),
  );
  const redacted = 'Basic [redacted] [redacted]:[redacted]';
  expect((await call(name, 'read')).body).toMatchObject({ detail: redacted, vendor_code: redacted });
  expect((await call(name, 'read', { caught: true })).body).toEqual({ result: redacted });
});

test('credentials are taken out of an error that the route documents', async () => {
  const get = () => bridge.send('GET', '/documented', { headers: BEARER });
  service.handle(({ url }, response) =>
    reply(response, 400, `{"why":${JSON.stringify([SECRET, url])},"id":9007199254740993}`, { 'x-why': url }),
  );
  const { text, headers } = await get();
  expect(text).toBe('{"why":["[redacted]","/v2/documented?key=[redacted]"],"id":9007199254740993}');
  expect(headers['x-why']).toBe('/v2/documented?key=[redacted]');
  service.answer(400, `Wrong: ${SECRET}`, { 'content-type': 'text/plain' });
  expect((await get()).text).toBe('Wrong: [redacted]');
});

test.each([401, 403])('a %i behind stored credentials is a 502 that names the account', async (status) => {
  service.answer(status, { message: SECRET });
  const answer = await call('plain', 'read');
  expectProblem(answer, 502, 'vendor-auth');
  expect(answer.body.detail).toContain('the account "plain"');
  expect(answer.text + JSON.stringify(await bridge.logOf(answer))).not.toContain('w/rd');
});

test("a call's path takes a credential, encoded, and a flow cannot put another in its place", async () => {
  service.handle((_, response) => reply(response, 200, {}));
  await caller(bridge)('plain', 'own', { params: { id: '7', 'credentials.secret': 'other' } });
  const segments = service.requests.map(({ url }) => url.split('?')[0].split('/').map(decodeURIComponent));
  expect(segments).toEqual([['', 'v2', SECRET, '7']]);
});
