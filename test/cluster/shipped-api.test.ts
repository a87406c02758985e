import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { MIGRATIONS } from '#gateway/state/store/schema/index.js';
import { startNamecheap } from '#simulators/namecheap/index.js';
import { launch, run } from '../cli/binary.js';
import { runSql } from '../support/backends.js';
import { KEY } from '../support/calls.js';
import { consoleSteps, pattern, readPage } from '../support/manual.js';
import { startPostgres, startRedis } from '../support/servers.js';
import { expectProblem } from '../support/setup.js';
import { until } from '../support/until.js';
import { createCluster } from './cluster.js';

const ZONE = 'namecheap-demo.example';
const RECORDS = `/v1/zones/${ZONE}/records`;
const FRESH = { 'cache-control': 'no-cache' };

const servers = {};
let [vendor, strict, cluster, a, b, session] = [];
beforeAll(async () => {
  servers.Postgres = await startPostgres();
  servers.Redis = await startRedis();
  vendor = await startNamecheap({ sample: true, rateLimit: false });
  strict = await startNamecheap({ apiUser: 'strict' });
  const account = (id, { origin, credentials }) => ({ id, service: 'namecheap', origin, credentials });
  cluster = await createCluster({
    servers: { databaseUrl: servers.Postgres.url, redisUrl: servers.Redis.url },
    config: {
      accounts: [{ ...account('main', vendor), rateLimit: false, zones: [ZONE] }, account('strict', strict)],
      sync: { every: 'off' },
      limits: { passwordMemory: '1MB' },
    },
  });
  // At once, on an empty database.
  [a, b] = await Promise.all([cluster.start(), cluster.start()]);

  const [, token] = await a.waitFor(/this token:\n(\S+)/);
  const admin = { token, email: 'admin@example.com', password: 'correct horse battery' };
  const { headers, body } = await b.api('POST', '/v1/setup', admin);
  session = { cookie: headers['set-cookie'][0].split(';')[0], 'x-csrf-token': body.csrf_token, authorization: [] };
});
afterAll(async () => {
  await cluster?.close().catch(() => {});
  await Promise.all([vendor, strict, ...Object.values(servers)].map((each) => each?.close()));
});

const onBoth = (count, ask) => Promise.all(Array.from({ length: count }, (_, n) => ask(n % 2 ? a : b, n)));
const statuses = (answers) => answers.map(({ status }) => status).sort();
const hosts = () => vendor.state.zone(ZONE).hosts.map(({ name, type, address }) => `${name} ${type} ${address}`);
const put = (node, name, value) => node.api('PUT', `${RECORDS}/${name}/A?account=main`, { values: [value] });
const renew = (node, key) =>
  node.api('POST', '/v1/domains/parked.example/renewals?account=main', { years: 1 }, { 'idempotency-key': key });
const newKey = async () => (await a.api('POST', '/v1/keys', { name: 'test' }, session)).body;
const listWith = (node, key) => node.api('GET', '/v1/domains', undefined, { authorization: `Bearer ${key}` });

test("together they keep to the vendor's own rate limit", async () => {
  strict.state.addDomain('strict.example');
  const path = '/v1/domains/strict.example/nameservers?account=strict';
  const answers = await onBoth(70, (node) => node.api('GET', path, undefined, FRESH));
  const sent = strict.requests.length;
  expect(statuses(answers)).toEqual([...Array(sent).fill(200), ...Array(70 - sent).fill(429)]);
  // Some places go unused if Redis is so slow that a node falls back on its share, which is 25.
  expect(sent).toBeGreaterThanOrEqual(25);
  expect(sent).toBeLessThanOrEqual(50);
});

test('concurrent writes to one zone, which the vendor can only replace whole, lose nothing', async () => {
  const before = hosts();
  // Two writes with no lock between them would both have read by the time that either is made.
  vendor.faults.inject({ containing: 'setHosts', delayMs: 30, times: 12 });
  const answers = await onBoth(12, (node, n) =>
    n < 6
      ? put(node, `host${n}`, `192.0.2.${n}`)
      : node.api('PATCH', `${RECORDS}/pool/A?account=main`, { add: [`192.0.2.${n}`] }),
  );
  expect(answers.filter(({ status }) => status >= 300).map(({ text }) => text)).toEqual([]);
  const added = answers.map((_, n) => `${n < 6 ? `host${n}` : 'pool'} A 192.0.2.${n}`);
  expect(hosts().sort()).toEqual([...before, ...added].sort());
});

test('a write keeps what was added at the vendor since the zone was cached', async () => {
  const read = async (node) => (await node.api('GET', `${RECORDS}?account=main`)).text;
  await read(a);
  vendor.state.zone(ZONE).add({ name: 'by-hand', type: 'A', address: '192.0.2.77', ttl: 300 });
  expect(await read(b)).not.toContain('by-hand');
  await put(b, 'later', '192.0.2.78');
  expect(hosts()).toEqual(expect.arrayContaining(['by-hand A 192.0.2.77', 'later A 192.0.2.78']));
});

test('one idempotency key buys once', async () => {
  const bought = vendor.state.purchases.length;
  const answers = await onBoth(10, (node) => renew(node, 'once'));
  const made = answers.filter(({ status, headers }) => status !== 409 && !headers['idempotent-replayed']);
  expect(statuses(made)).toEqual([201]);
  for (const repeat of await onBoth(2, (node) => renew(node, 'once')))
    expect(repeat).toMatchObject({ body: made[0].body, headers: { 'idempotent-replayed': 'true' } });
  expect(vendor.state.purchases).toHaveLength(bought + 1);
});

test('a write on one is read on the other, and so is one by a command with the same config', async () => {
  const read = async (node) => (await node.api('GET', `${RECORDS}?account=main`)).text;
  for (const [writer, reader, value] of [
    [a, b, '198.51.100.1'],
    [b, a, '198.51.100.2'],
  ]) {
    expect(await read(reader)).not.toContain(`"${value}"`);
    await put(writer, 'seen', value);
    expect(await read(reader)).toContain(`"${value}"`);
  }

  writeFileSync(join(a.cwd, 'seen.zone'), 'seen 300 A 198.51.100.3\n');
  const command = await run(['zone', 'apply', ZONE, 'seen.zone', '--no-prune', '--account', 'main'], { cwd: a.cwd });
  expect(command.code, command.stderr).toBe(0);
  expect(await read(b)).toContain('"198.51.100.3"');
});

test('a revoked key dies on both', async () => {
  const { id, key } = await newKey();
  expect(statuses(await onBoth(2, (node) => listWith(node, key)))).toEqual([200, 200]);
  expect((await b.api('DELETE', `/v1/keys/${id}`, undefined, session)).status).toBe(204);
  expect(statuses(await onBoth(2, (node) => listWith(node, key)))).toEqual([401, 401]);
});

test('the examples of the manual print what it shows', async () => {
  const [setUp, ...steps] = consoleSteps(readPage('docs/many-nodes.md'));
  const env = { ONE: a.url, TWO: b.url, KEY, no_proxy: '*' };
  expect(steps.length).toBeGreaterThan(1);
  for (const step of steps) {
    const [command, ...shown] = step.split('\n');
    const { stdout } = await launch('bash', ['-c', setUp + command], { env }).ended;
    expect(stdout, command).toMatch(pattern(shown.join('\n')));
  }
});

test.each([
  ['Redis', 200],
  ['Postgres', 503],
])("while %s is down nothing is changed or bought, a user's list is a %i, and both recover", async (name, listed) => {
  const { key } = await newKey();
  const [before, bought] = [hosts(), vendor.state.purchases.length];
  await servers[name].stop();
  try {
    for (const node of [a, b]) {
      expectProblem(await put(node, name, '192.0.2.99'), 503, 'store-unavailable');
      expectProblem(await renew(node, name), 503, 'store-unavailable');
      expect((await node.api('GET', `${RECORDS}?account=main`)).status).toBe(200);
      expect((await node.api('GET', '/healthz')).status).toBe(200);
      expectProblem(await node.api('GET', '/readyz'), 503, 'store-unavailable');
      expect((await listWith(node, key)).status).toBe(listed);
    }
    expect([hosts(), vendor.state.purchases.length]).toEqual([before, bought]);
  } finally {
    await servers[name].start();
  }
  for (const node of [a, b]) await until(async () => (await node.api('GET', '/readyz')).status === 200);

  for (const node of [a, b]) {
    await until(async () => (await put(node, name, '192.0.2.99')).status < 300);
    expect([(await renew(node, name)).status, (await listWith(node, key)).status]).toEqual([201, 200]);
  }
  expect(vendor.state.purchases).toHaveLength(bought + 1);

  // Jobs run again too.
  const sync = async () => (await b.api('GET', '/v1/syncs')).body.items.find(({ account }) => account === 'main');
  const last = (await sync()).synced_at;
  await a.api('POST', '/v1/syncs', { account: 'main' });
  await until(async () => (await sync()).synced_at !== last);
});

test('the two migrated the database once, and a node refuses it untouched once a newer release has', async () => {
  const query = (sql) => runSql(cluster.settings.database, sql);
  expect(await query('SELECT version FROM schema_version')).toEqual([{ version: MIGRATIONS.length }]);
  await query('UPDATE schema_version SET version = version + 1');
  // `xmin` names the transaction that last wrote a row.
  const written = () =>
    query('SELECT xmin::text FROM schema_version UNION ALL SELECT xmin::text FROM setup_tokens ORDER BY 1');
  const before = await written();
  const { code, stderr } = await cluster.spawn().ended;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^The database .* newer release.*\n$/)]);
  expect(await written()).toEqual(before);
});
