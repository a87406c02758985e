import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { loadConfig } from '#gateway/config/load-config.js';
import { startGateway } from '#gateway/gateway.js';
import { started } from '../cli/started.js';
import { ANY, abandon, BEARER, KEY, KEYED_SPEC, stopClock } from '../support/calls.js';
import { send } from '../support/client.js';
import { reply } from '../support/service.js';
import { expectProblem, useBridge } from '../support/setup.js';
import { until } from '../support/until.js';
import { writeFiles } from '../support/write-files.js';

const OTHER = 'key-of-another-caller-0123456789';
const { bridge, service } = useBridge((url) => ({
  config: {
    keys: [
      { name: 'all', key: KEY },
      { name: 'other', key: OTHER },
    ],
    accounts: [{ id: 'main', service: 'shop', credentials: { t: 'a-token' } }],
  },
  files: {
    'api.raml': `${KEYED_SPEC}(x-proxy-services):
  shop: { baseUrl: "${url}", credentials: [t], breaker: false, calls: { quote: { path: /q, safe: true }, buy: { method: POST, path: /b } } }
(x-proxy-target):
/quoted:
  post:
    (x-proxy-idempotent):
    (x-proxy-flow): await $.call('quote'); await $.call('buy'); $.reply(201, (await $.call('quote')).body);
    responses: { 201: { body: ${ANY} } }
/twice:
  post:
    (x-proxy-idempotent):
    (x-proxy-flow): await $.call('buy'); $.reply(201, (await $.call('buy')).body);
    responses: { 201: { body: ${ANY} } }
/both:
  post:
    (x-proxy-flow):
      service: self
      script: |
        const order = (item, headers) => $.call('POST /orders', { headers, body: { item } });
        const first = order('refused', {}).catch(() => {});
        await $.call('GET /ready');
        await Promise.all([first, order('bought', { 'idempotency-key': 'inner' })]);
        $.reply(201, {});
    responses: { 201: { body: ${ANY} } }
/ready:
  get: { responses: { 200: { body: ${ANY} } } }
/orders:
  post:
    (x-proxy-idempotent):
    queryParameters: { coupon?: string }
    body: { application/json: { type: any }, application/pdf: , multipart/form-data: { properties: { a: string } } }
    responses: { 201: { headers: { x-order: string }, body: { application/json: { type: any }, application/pdf: } }, 429: { body: ${ANY} } }
`,
  },
}));

const ORDER = { item: 'server', months: 12 };
const BOUGHT = { id: 7, password: 'the-root-password' };
let key = null;
beforeEach(({ task }) => {
  key = task.id;
  service.answer(201, BOUGHT, { 'x-order': '7' });
});
const headersWith = (more) => ({ ...BEARER, 'idempotency-key': key, ...more });
const buy = ({ at = bridge, path = '/orders', headers, ...content } = {}) =>
  send(at.url, 'POST', path, {
    headers: headersWith(headers),
    ...(content.body ? content : { json: ORDER, ...content }),
  });

function hold() {
  let held = null;
  service.handle((_, response) => {
    held = response;
  });
  return async () => {
    await until(() => held);
    return held;
  };
}

/** A data folder of the test's own, and a way to start the same gateway on it. */
function elsewhere() {
  const dataDir = writeFiles({});
  onTestFinished(() => rmSync(dataDir, { recursive: true, force: true }));
  const start = async () => {
    const { config } = loadConfig(join(bridge.dir, 'raml-bridge.yaml'), {});
    const gateway = await startGateway({ config: { ...config, dataDir }, plan: bridge.plan });
    onTestFinished(() => gateway.close());
    return gateway;
  };
  return { file: join(dataDir, 'store.sqlite'), start };
}

function runSql(file, sql) {
  const database = new Database(file);
  database.exec(sql);
  database.close();
}

test('a repeat gets the first answer for 24 hours, whatever the order of its fields', async () => {
  const advance = stopClock();
  expect((await buy()).headers['idempotent-replayed']).toBeUndefined();
  advance(24 * 3_600_000 - 1);
  const again = await buy({ json: { months: 12, item: 'server' } });
  expect(again).toMatchObject({
    status: 201,
    body: BOUGHT,
    headers: { 'x-order': '7', 'idempotent-replayed': 'true' },
  });
  expect(service.requests).toHaveLength(1);
  advance(1);
  await buy();
  expect(service.requests).toHaveLength(2);
});

test("another request under the key is a 422, and another caller's key is its own", async () => {
  await buy();
  expectProblem(await buy({ json: { ...ORDER, months: 1 } }), 422, 'idempotency-mismatch');
  expectProblem(await buy({ path: '/orders?coupon=x' }), 422, 'idempotency-mismatch');
  await buy({ headers: { authorization: `Bearer ${OTHER}` } });
  expect(service.requests).toHaveLength(2);
});

test('files count as part of the request, and are replayed as part of the answer', async () => {
  const pdf = Buffer.from([37, 0, 255, 128]);
  const headers = { 'content-type': 'application/pdf' };
  service.answer(201, pdf, headers);
  for (const answer of [await buy({ headers, body: pdf }), await buy({ headers, body: pdf })]) {
    expect([answer.bytes, answer.headers['content-type']]).toEqual([pdf, 'application/pdf']);
  }
  expectProblem(await buy({ headers, body: 'another' }), 422, 'idempotency-mismatch');
  expect(service.requests.map(({ bytes }) => bytes)).toEqual([pdf]);
});

test("a multipart body's boundary makes no difference", async () => {
  const form = (boundary, value) => ({
    headers: { 'content-type': `multipart/form-data; boundary=${boundary}` },
    body: `--${boundary}\r\nContent-Disposition: form-data; name="a"\r\n\r\n${value}\r\n--${boundary}--\r\n`,
  });
  await buy(form('one', 'x'));
  expect((await buy(form('two', 'x'))).headers['idempotent-replayed']).toBe('true');
  expectProblem(await buy(form('one', 'y')), 422, 'idempotency-mismatch');
});

test.each(['', 'k'.repeat(256), 'é'])('the key %j is a 400', async (bad) => {
  key = bad;
  expectProblem(await buy(), 400, 'invalid-parameter');
  expect(service.requests).toEqual([]);
});

test('a repeat is a 409 while the first runs, and gets its answer although its caller hung up', async () => {
  const arrival = hold();
  const hangUp = abandon(
    bridge,
    'POST',
    '/orders',
    headersWith({ 'content-type': 'application/json' }),
    JSON.stringify(ORDER),
  );
  const held = await arrival();
  await hangUp();
  expectProblem(await buy(), 409, 'in-progress');
  reply(held, 201, BOUGHT);
  await until(async () => (await buy()).status !== 409);
  expect([(await buy()).body, service.requests.length]).toEqual([BOUGHT, 1]);
});

test.each([
  ['a lost answer', (_, response) => response.destroy(), 504, 'outcome-unknown'],
  ['a 500', (_, response) => reply(response, 500, {}), 502, 'service-error'],
])('after %s nothing is sent again', async (_, handler, status, code) => {
  service.handle(handler);
  for (const answer of [await buy(), await buy()]) expectProblem(answer, status, code);
  expect(service.requests).toHaveLength(1);
});

test.each([401, 429])('a request that the service turns away with %i leaves its key free', async (status) => {
  service.answer(status, {});
  await buy();
  service.answer(201, BOUGHT);
  expect((await buy()).body).toEqual(BOUGHT);
});

test('a call that is turned away does not free the key of another that is made beside it', async () => {
  const sent = (item) => service.requests.filter(({ text }) => text.includes(item)).length;
  let refused = null;
  service.handle(async ({ url, text }, response) => {
    if (text.includes('refused')) refused = response;
    else if (url === '/ready') await until(() => refused).then(() => reply(response, 200, {}));
    else {
      reply(refused, 429, {});
      // The refusal has been dealt with once the gateway has served a later request.
      await bridge.send('GET', '/healthz');
      reply(response, 500, {});
    }
  });
  await buy({ path: '/both' });
  expect([sent('refused'), sent('bought')]).toEqual([1, 1]);

  service.answer(201, BOUGHT);
  const repeat = await buy({ json: { item: 'bought' }, headers: { 'idempotency-key': 'inner' } });
  expect([repeat.status, repeat.headers['idempotent-replayed']]).toEqual([502, 'true']);
});

test.each([401, 429])('a call that is turned away with %i takes back no earlier one', async (status) => {
  service.handle((_, response) => reply(response, service.requests.length > 1 ? status : 200, {}));
  await buy({ path: '/twice' });
  expect((await buy({ path: '/twice' })).headers['idempotent-replayed']).toBe('true');
  expect(service.requests).toHaveLength(2);
});

test('a flow that fails before its purchase leaves its key free, and one that fails after it does not', async () => {
  service.answer(404, {});
  expectProblem(await buy({ path: '/quoted' }), 404, 'service-refused');
  service.handle((_, response) => (service.requests.length > 2 ? response.destroy() : reply(response, 200, {})));
  for (let count = 0; count < 2; count++) expectProblem(await buy({ path: '/quoted' }), 504, 'outcome-unknown');
  expect(service.requests.filter(({ url }) => url === '/b')).toHaveLength(1);
});

test('an answer outlives the gateway, in a private file that shows nothing of it', async () => {
  const { file, start } = elsewhere();
  const first = await start();
  await buy({ at: first });
  await first.close();
  const stored = readFileSync(file, 'latin1');
  for (const text of [BOUGHT.password, KEY, key, 'server']) expect(stored).not.toContain(text);
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o077).toBe(0);
  expect([(await buy({ at: await start() })).body, service.requests.length]).toEqual([BOUGHT, 1]);
});

test('once the gateway has stopped, a copy of the one file is a backup', async () => {
  const [original, copy] = [elsewhere(), elsewhere()];
  const first = await original.start();
  await buy({ at: first });
  expect(statSync(`${original.file}-wal`).size).toBeGreaterThan(0);
  if (process.platform !== 'win32') expect(statSync(`${original.file}-wal`).mode & 0o077).toBe(0);
  await first.close();
  writeFileSync(copy.file, readFileSync(original.file));
  expect([(await buy({ at: await copy.start() })).body, service.requests.length]).toEqual([BOUGHT, 1]);
});

test('after a gateway is killed in mid-call, the outcome is unknown and nothing is sent again', async () => {
  const arrival = hold();
  // The same config and store, with the log on standard output, where the port is told.
  const { log: _, ...settings } = JSON.parse(readFileSync(join(bridge.dir, 'raml-bridge.yaml'), 'utf8'));
  writeFileSync(join(bridge.dir, 'loud.yaml'), JSON.stringify(settings));
  const first = await started(['serve', '--config', 'loud.yaml'], { cwd: bridge.dir });
  const cut = buy({ at: first }).catch(() => 'cut off');
  await arrival();
  await first.kill();
  expect(await cut).toBe('cut off');
  expectProblem(await buy(), 504, 'outcome-unknown');
  expect(service.requests).toHaveLength(1);
});

test('if the key cannot be stored, nothing is sent until it can', async () => {
  const { file, start } = elsewhere();
  const at = await start();
  mkdirSync(file);
  expectProblem(await buy({ at }), 503, 'store-unavailable');
  expect(service.requests).toEqual([]);
  rmSync(file, { recursive: true });
  expect((await buy({ at })).status).toBe(201);
});

test.each([
  [
    'from a newer release',
    (file) => runSql(file, 'CREATE TABLE later (x); PRAGMA user_version = 9999'),
    /newer release/,
  ],
  [
    'from a newer release with a write-ahead log',
    (file) => runSql(file, 'CREATE TABLE later (x); PRAGMA user_version = 9999; PRAGMA journal_mode = WAL'),
    /newer release/,
  ],
  ['that is no database', (file) => writeFileSync(file, 'notes\n'.repeat(100)), /store.sqlite cannot be used/],
])('a file %s stops the start, and is left untouched', async (_, make, message) => {
  const { file, start } = elsewhere();
  make(file);
  const before = readFileSync(file);
  await expect(start()).rejects.toThrow(message);
  expect(readFileSync(file)).toEqual(before);
});

test('a store of schema version 1 still gives its answer', async () => {
  const { file, start } = elsewhere();
  runSql(file, readFileSync(new URL('fixtures/store-v1.sql', import.meta.url), 'utf8'));
  key = 'order-1';
  const answer = await buy({ at: await start() });
  expect(answer).toMatchObject({ status: 201, body: BOUGHT, headers: { 'x-order': '7' } });
  expect(service.requests).toEqual([]);
});
