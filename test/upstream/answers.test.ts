import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { reply, startService } from '../support/service.js';
import { expectProblem, proxySpec, useBridge } from '../support/setup.js';

const dead = await startService();
await dead.close();

const { bridge, service } = useBridge((url) => ({
  config: { limits: { responseBody: '64KB', nesting: 10, scriptTime: '5s' } },
  files: {
    'api.raml': proxySpec(
      url,
      `types:
  Item: { properties: { name: string } }
/item:
  get:
    headers: { If-None-Match?: string }
    responses:
      200: { headers: { ETag: string, X-Hop: string }, body: { type: Item } }
      409: { body: { type: Item } }
  head:
    responses: { 200: { headers: { ETag: string } } }
/scripted:
  get:
    responses: { 200: { body: { type: Item }, (x-proxy-actions): { alter: "$.get('body');" } } }
/dead: { get: { (x-proxy-target): { service: dead } } }
/slow: { get: { (x-proxy-target): { service: slow }, responses: { 200: { body: { type: Item } } } } }
`,
    ).replace('  back:', `  dead: { baseUrl: "${dead.url}" }\n  slow: { baseUrl: "${url}", timeout: 100ms }\n  back:`),
  },
}));
const ITEM = '{"name":"é€","secret":1}';
const JSON_TYPE = { 'content-type': 'application/json' };
const get = (path = '/item') => bridge.send('GET', path);

test.each([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
  ['br', brotliCompressSync],
  ['gzip, br', (text) => brotliCompressSync(gzipSync(text))],
])('an answer in %s is unpacked and filtered', async (coding, pack) => {
  service.answer(200, pack(ITEM), { 'content-encoding': coding });
  const response = await get();
  expect(response.body).toEqual({ name: 'é€' });
  expect(response.headers['content-encoding']).toBeUndefined();
});

test('chunks may split a character', async () => {
  service.handle((_, response) => {
    response.writeHead(200, JSON_TYPE);
    for (const byte of Buffer.from(ITEM)) response.write(Buffer.of(byte));
    response.end();
  });
  expect((await get()).body).toEqual({ name: 'é€' });
});

test.each([
  ['; charset=windows-1252', Buffer.from('{"name":"\xe9\x80"}', 'latin1')],
  ['; charset="ISO-8859-15"', Buffer.from('{"name":"\xe9\xa4"}', 'latin1')],
  ['', Buffer.from(`\ufeff${ITEM}`, 'utf16le')],
  ['', Buffer.from(`\ufeff${ITEM}`)],
])('another charset or a byte order mark comes out as UTF-8 (%#)', async (parameter, bytes) => {
  service.answer(200, bytes, { 'content-type': `application/json${parameter}` });
  expect((await get()).text).toBe('{"name":"é€"}');
});

test.each([200, 204, 304])('an empty %i stays empty, with its documented headers', async (status) => {
  service.answer(status, '', { etag: '"1"' });
  expect(await get()).toMatchObject({ status, text: '', headers: { etag: '"1"' } });
});

test('HEAD is sent on where it is documented, and is otherwise a GET without its body', async () => {
  service.answer(200, ITEM, { etag: '"1"', 'content-length': Buffer.byteLength(ITEM) });
  expect(await bridge.send('HEAD', '/item')).toMatchObject({ status: 200, text: '', headers: { etag: '"1"' } });
  expect(await bridge.send('HEAD', '/scripted')).toMatchObject({ text: '', headers: { 'content-length': '16' } });
  expect(service.requests.map(({ method }) => method)).toEqual(['HEAD', 'GET']);
});

test('a header that Connection names stops at the gateway, even if documented', async () => {
  service.answer(200, ITEM, { connection: 'x-hop', 'x-hop': '1' });
  expect((await get()).headers['x-hop']).toBeUndefined();
});

test('a documented failure is filtered, and an undocumented 2xx is filtered as the documented one', async () => {
  for (const status of [409, 201]) {
    service.answer(status, ITEM);
    expect(await get()).toMatchObject({ status, text: '{"name":"é€"}' });
  }
});

test.each([
  [404, 404, 'service-refused'],
  [500, 502, 'service-error'],
  [302, 502, 'service-error'],
])('an undocumented %i is a %i without the body, and is not followed or retried', async (given, status, code) => {
  service.answer(given, { name: 'inner' }, { location: `${service.url}/item` });
  const response = await get();
  expectProblem(response, status, code);
  expect(response.text + JSON.stringify(response.headers)).not.toMatch(/inner|location/);
  expect(service.requests).toHaveLength(1);
});

test("a service's 429 keeps its Retry-After", async () => {
  service.answer(429, {}, { 'retry-after': '7' });
  expect(await get()).toMatchObject({ status: 429, headers: { 'retry-after': '7' } });
});

test('a documented failure whose body cannot be read keeps its status', async () => {
  service.answer(409, '<h1>inner</h1>', { 'content-type': 'text/html' });
  expectProblem(await get(), 409, 'service-refused');
  service.answer(409, '<h1>inner</h1>');
  expectProblem(await get(), 409, 'service-refused');
});

const big = JSON.stringify({ name: 'inner'.repeat(20_000) });
test.each([
  ['not JSON', (response) => reply(response, 200, '{"name": inner')],
  ['not UTF-8', (response) => reply(response, 200, Buffer.from('{"name":"inner\xff"}', 'latin1'))],
  ['in another media type', (response) => reply(response, 200, 'inner', { 'content-type': 'text/html' })],
  ['too large', (response) => reply(response, 200, big)],
  ['too large once unpacked', (response) => reply(response, 200, gzipSync(big), { 'content-encoding': 'gzip' })],
  ['too deep', (response) => reply(response, 200, '['.repeat(11) + ']'.repeat(11))],
  ['not the gzip that it claims', (response) => reply(response, 200, ITEM, { 'content-encoding': 'gzip' })],
  ['in an unknown coding', (response) => reply(response, 200, ITEM, { 'content-encoding': 'inner' })],
  ['not HTTP', (response) => response.socket.end('inner\r\n\r\n')],
  ['cut short', (response) => response.writeHead(200, JSON_TYPE).write('{}', () => response.destroy())],
  [
    'shorter than its length',
    (response) => response.writeHead(200, { ...JSON_TYPE, 'content-length': 9 }).write('{}', () => response.destroy()),
  ],
])('an answer that is %s is a 502 that shows nothing of it', async (_, answer) => {
  service.handle((_request, response) => answer(response));
  for (const path of ['/item', '/scripted']) {
    const response = await get(path);
    expectProblem(response, 502, 'service-unreadable');
    expect(response.text).not.toContain('inner');
  }
});

test('a dead service is a 502, and only the log says why', async () => {
  const response = await get('/dead');
  expectProblem(response, 502, 'service-unreachable');
  expect((await bridge.logOf(response)).reason).toContain('ECONNREFUSED');
});

test('a service that never answers, or never ends, is a 504', async () => {
  service.handle(() => {});
  expectProblem(await get('/slow'), 504, 'service-timeout');
  service.handle((_, response) => response.writeHead(200, JSON_TYPE).write('{'));
  expectProblem(await get('/slow'), 504, 'service-timeout');
});
