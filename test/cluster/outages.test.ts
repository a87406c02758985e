import { afterAll, beforeAll, expect, test } from 'vitest';
import { runSql } from '../support/backends.js';
import { startPostgres, startRedis } from '../support/servers.js';
import { expectProblem } from '../support/setup.js';
import { until } from '../support/until.js';
import { createCluster } from './cluster.js';
import { startShop } from './shop.js';

const servers = {};
let [shop, cluster, nodes] = [];
beforeAll(async () => {
  servers.Postgres = await startPostgres();
  servers.Redis = await startRedis();
  shop = await startShop();
  const urls = { databaseUrl: servers.Postgres.url, redisUrl: servers.Redis.url };
  cluster = await createCluster({ ...shop.gateway, servers: urls });
  nodes = [await cluster.start(), await cluster.start()];
});
afterAll(async () => {
  await cluster?.close().catch(() => {});
  await Promise.all([shop, ...Object.values(servers)].map((each) => each?.close()));
});

const raise = (node) => node.api('POST', '/count?account=one');
const read = async (node) => (await node.api('GET', '/count?account=one')).body.n;
const order = (node, key) => node.api('POST', '/orders?account=one', undefined, { 'idempotency-key': key });

/** Postgres has a process for each connection. */
let backends = [];
async function freeze(server) {
  backends = await runSql(server.url, "SELECT pid FROM pg_stat_activity WHERE application_name = 'raml-bridge'");
  signalAll(server, 'SIGSTOP');
}
function signalAll(server, name) {
  server.signal(name);
  for (const { pid } of backends) process.kill(pid, name);
}

test.each([
  ['Redis', 'stopped', (server) => server.stop(), (server) => server.start()],
  ['Redis', 'frozen', (server) => server.signal('SIGSTOP'), (server) => server.signal('SIGCONT')],
  ['Postgres', 'stopped', (server) => server.stop(), (server) => server.start()],
  ['Postgres', 'frozen', freeze, (server) => signalAll(server, 'SIGCONT')],
])('while %s is %s, writes fail closed and reads go on, and then all is well', async (name, how, breakIt, mend) => {
  const [n, orders] = [shop.state.n, shop.calls('/orders')];
  await breakIt(servers[name]);
  try {
    for (const answer of await Promise.all(nodes.flatMap((node) => [raise(node), order(node, name + how)]))) {
      expectProblem(answer, 503, 'store-unavailable');
      expect(answer.headers['retry-after']).toBe('2');
    }
    expect(await Promise.all(nodes.map(read))).toEqual([n, n]);
    expect([shop.state.n, shop.calls('/orders')]).toEqual([n, orders]);
  } finally {
    await mend(servers[name]);
  }

  for (const node of nodes) await until(async () => (await raise(node)).status === 200);
  expect(await Promise.all(nodes.map(read))).toEqual([n + 2, n + 2]);
  for (const node of nodes) expect((await order(node, name + how)).status).toBe(200);
  expect(shop.calls('/orders')).toBe(orders + 1);
});

test('a write that is under way when Redis comes back empty keeps its lock from the other node', async () => {
  const { n } = shop.state;
  const arrival = shop.hold('/count');
  const first = raise(nodes[0]);
  const answer = await arrival;
  const calls = shop.calls('/count');
  await servers.Redis.stop();
  await servers.Redis.start();
  await until(async () => (await order(nodes[1], 'back')).status === 200);

  const second = raise(nodes[1]);
  await read(nodes[1]);
  expect(shop.calls('/count')).toBe(calls + 1);
  answer();
  expect([(await first).status, (await second).status, shop.state.n]).toEqual([503, 200, n + 1]);
});

test('without Redis each node keeps to its share of a rate limit, a new one does not start, and each can stop', async () => {
  await servers.Redis.stop();
  const answers = await Promise.all(Array.from({ length: 20 }, (_, n) => nodes[n % 2].api('GET', '/metered')));
  expect([answers.filter(({ status }) => status === 200).length, shop.calls('/metered')]).toEqual([6, 6]);
  expect((await cluster.spawn().ended).stderr).toMatch(
    /^Redis at redis:\/\/127.0.0.1:\d+ cannot be used: .*ECONNREFUSED/,
  );

  for (const { child, ended } of nodes) {
    child.kill('SIGTERM');
    const { code, stdout, stderr } = await ended;
    expect([code, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/Redis is away.*Redis is back/s);
    for (const { url } of Object.values(servers)) expect(stdout).not.toContain(new URL(url).password);
  }
  await servers.Redis.start();
});
