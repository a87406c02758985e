import { afterAll, beforeAll, expect, test } from 'vitest';
import { createBackend, emptyRedis } from '../support/backends.js';
import { expectProblem } from '../support/setup.js';
import { createCluster } from './cluster.js';
import { startShop } from './shop.js';

let [shop, cluster, a, b] = [];
beforeAll(async () => {
  shop = await startShop();
  cluster = await createCluster(shop.gateway);
  [a, b] = [await cluster.start(), await cluster.start()];
});
afterAll(() => Promise.all([cluster?.close(), shop?.close()]));

test("together they keep to a service's rate limit", async () => {
  const answers = await Promise.all(Array.from({ length: 20 }, (_, n) => (n % 2 ? a : b).api('GET', '/metered')));
  expect(answers.map(({ status }) => status).sort()).toEqual([...Array(6).fill(200), ...Array(14).fill(429)]);
  expect(shop.calls('/metered')).toBe(6);
});

test('a change under a lock is planned on what the service has, and not on a cached call', async () => {
  await a.api('GET', '/peek?account=one');
  shop.state.n = 40;
  expect((await b.api('GET', '/peek?account=one')).body).toEqual({ n: 0 });
  await b.api('POST', '/count?account=one');
  expect((await a.api('GET', '/peek?account=one')).body).toEqual({ n: 41 });
});

test("a read that one node began before the other's write is not kept", async () => {
  const arrival = shop.hold('/count');
  const slow = a.api('GET', '/count?account=two');
  const answer = await arrival;
  await b.api('POST', '/count?account=two');
  answer();
  expect((await slow).body.n).toBe(shop.state.n - 1);
  for (const node of [a, b]) expect((await node.api('GET', '/count?account=two')).body.n).toBe(shop.state.n);
});

test('a name that a write on one node moves is routed to its new account by the other', async () => {
  const askedWith = async () =>
    (await a.api('GET', '/boxes/box')).status === 200 && shop.requests.at(-1).headers['x-token'];
  expect([await askedWith(), await askedWith(), shop.calls('/boxes')]).toEqual(['one-token', 'one-token', 2]);
  await b.api('POST', '/boxes?account=two');
  expect(await askedWith()).toBe('two-token');
});

test('a repeat on the other node is a 409 while the first runs, and then gets its answer', async () => {
  const order = (node) => node.api('POST', '/orders?account=one', undefined, { 'idempotency-key': 'held' });
  const arrival = shop.hold('/orders');
  const first = order(a);
  const answer = await arrival;
  expectProblem(await order(b), 409, 'in-progress');
  answer();
  const { body } = await first;
  expect(await order(b)).toMatchObject({ status: 200, body, headers: { 'idempotent-replayed': 'true' } });
  expect(shop.calls('/orders')).toBe(1);
});

test('a flow that has lost its lock since it read sends no write', async () => {
  const before = shop.state.n;
  const arrival = shop.hold('/count');
  const change = a.api('POST', '/count?account=one');
  const answer = await arrival;
  await emptyRedis(cluster.settings.redis);
  answer();
  expectProblem(await change, 503, 'store-unavailable');
  expect(shop.state.n).toBe(before);
});

test.each([
  ['no Redis', () => ({ redis: undefined }), 'no Redis in common'],
  ['a store of its own', () => ({ database: undefined }), 'with a different store'],
  ['a wrong Postgres password', ({ database }) => ({ database: withPassword(database) }), 'authentication failed'],
  ['a wrong Redis password', ({ redis }) => ({ redis: withPassword(redis.url) }), 'WRONGPASS'],
  ['a Redis database that is not there', ({ redis }) => ({ redis: `${redis.url}/99` }), 'out of range'],
])('a further node with %s does not start, and shows no password', async (_, changes, message) => {
  const { code, stdout, stderr } = await cluster.spawn(changes(cluster.settings)).ended;
  expect([code, stderr.split('\n')]).toEqual([1, [expect.stringContaining(message), '']]);
  for (const url of [cluster.settings.database, cluster.settings.redis.url])
    expect(stdout + stderr).not.toContain(new URL(url).password.slice(0, 8));
});

function withPassword(url) {
  return url.replace('@', 'x@');
}

test('one node may use Postgres without Redis, and a second may once it has gone', async ({ onTestFinished }) => {
  const { settings, drop } = await createBackend();
  const alone = { database: settings.database, redis: undefined };
  const order = (node) => node.api('POST', '/orders?account=one', undefined, { 'idempotency-key': 'alone' });
  onTestFinished(drop);
  const first = await cluster.start(alone);
  expect((await order(first)).status).toBe(200);
  expect((await cluster.spawn(alone).ended).stderr).toContain('no Redis in common');
  await first.kill();
  expect((await order(await cluster.start(alone))).headers['idempotent-replayed']).toBe('true');
});

test('workers with Redis and one SQLite file share their locks, idempotency keys and rate limits', async () => {
  const redis = { ...cluster.settings.redis, prefix: `${cluster.settings.redis.prefix}.workers` };
  const node = await cluster.start({ database: undefined, redis }, ['--workers', '2']);
  await node.waitFor(/"pid".*"pid"/s);
  const [n, orders] = [shop.state.n, shop.calls('/orders')];
  const tenTimes = (path, headers) =>
    Promise.all(Array.from({ length: 10 }, () => node.api('POST', `${path}?account=one`, undefined, headers)));
  await tenTimes('/count');
  await tenTimes('/orders', { 'idempotency-key': 'workers' });
  expect([shop.state.n, shop.calls('/orders')]).toEqual([n + 10, orders + 1]);
  const metered = shop.calls('/metered');
  await Promise.all(Array.from({ length: 20 }, () => node.api('GET', '/metered')));
  expect(shop.calls('/metered')).toBe(metered + 6);
  node.child.kill('SIGTERM');
  expect(await node.ended).toMatchObject({ code: 0, stderr: '' });
  await emptyRedis(redis);
});
