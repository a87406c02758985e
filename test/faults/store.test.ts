import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'libsql';
import { expect, onTestFinished, test } from 'vitest';
import { simulators } from '#simulators/index.js';
import { folder } from '../config/folder.ts';
import { BEARER, KEY } from '../support/calls.js';
import { expectProblem } from '../support/setup.js';
import { steadyLoad } from '../support/steady-load.js';
import { until } from '../support/until.js';
import { ON_LINUX, serveForTest } from './process.js';

const RECORDS = '/v1/zones/gandi-demo.example/records';

/** The shipped API on one vendor. Each record that is written there is also stored, as an audit entry. */
async function world() {
  const vendor = await simulators.find(({ service }) => service === 'gandi').start({ sample: true, rateLimit: false });
  onTestFinished(() => vendor.close());
  const config = {
    accounts: [
      { id: 'one', service: 'gandi', credentials: vendor.credentials, origin: vendor.origin, rateLimit: false },
    ],
    keys: [{ name: 'test', key: KEY }],
    sync: { every: 'off' },
    log: { file: 'gateway.log' },
  };
  const cwd = folder({ 'raml-bridge.yaml': JSON.stringify(config) });
  const start = async () => {
    const gateway = await serveForTest(cwd);
    const get = async (path) =>
      (await gateway.send('GET', path, { headers: { ...BEARER, 'cache-control': 'no-cache' } })).body;
    const write = (id) => gateway.send('PUT', `${RECORDS}/${id}/TXT`, { headers: BEARER, json: { values: [id] } });
    const names = (items, nameOf) => items.map(nameOf).filter((name) => name.startsWith('load'));
    return {
      ...gateway,
      get,
      write,
      made: async () => names((await get(`${RECORDS}?per_page=1000`)).items, ({ name }) => name),
      logged: async (filter = '') =>
        names((await get(`/v1/audit?per_page=1000${filter}`)).items, ({ path }) => path.split('/')[5]),
    };
  };
  const check = () => {
    const db = new Sqlite(join(cwd, '.raml-bridge/store.sqlite'));
    onTestFinished(() => db.close());
    return db.prepare('PRAGMA integrity_check').all();
  };
  return { cwd, start, check };
}

test('kill -9 among stored writes loses none that was answered, and leaves no change unlogged', async () => {
  const { start, check } = await world();
  const answered = [];
  for (const afterMs of [0, 11]) {
    const gateway = await start();
    let killed = false;
    const load = steadyLoad((id) =>
      gateway.write(id).then(
        ({ status }) => {
          expect(status).toBe(200);
          answered.push(id);
        },
        (error) => expect(killed, error.message).toBe(true),
      ),
    );
    await load.flowing();
    await sleep(afterMs);
    killed = true;
    await gateway.kill();
    await load.stop();
  }

  const gateway = await start();
  expect(answered.length).toBeGreaterThanOrEqual(40);
  expect(await gateway.logged('&outcome=succeeded')).toEqual(expect.arrayContaining(answered));
  expect(await gateway.logged()).toEqual(expect.arrayContaining(await gateway.made()));
  expect(check()).toEqual([{ integrity_check: 'ok' }]);
});

test.skipIf(!ON_LINUX)('while no file can grow, writes are refused and reads go on; then all works again', async () => {
  const { cwd, start, check } = await world();
  const gateway = await start();
  const answered = [];
  let refused = 0;
  let full = false;
  const load = steadyLoad(async (id) => {
    const answer = await gateway.write(id);
    if (answer.status === 200) return answered.push(id);
    expect(full).toBe(true);
    expectProblem(answer, 503, 'store-unavailable');
    refused++;
  });
  await load.flowing();

  full = true;
  // In the middle of a line of the log, and short of what the store has written.
  gateway.setLimit(`--fsize=${statSync(join(cwd, 'gateway.log')).size + 50}:`);
  await until(() => refused > 20);
  await load.flowing();
  expect((await gateway.get('/v1/zones')).items).not.toEqual([]);
  const hook = { headers: BEARER, json: { url: `${gateway.url}/hook` } };
  expectProblem(await gateway.send('POST', '/v1/webhooks', hook), 503, 'store-unavailable');

  gateway.setLimit('--fsize=unlimited:');
  const before = answered.length;
  await until(() => answered.length > before + 10);
  await load.stop();
  expect((await gateway.made()).sort()).toEqual(answered.sort());
  expect((await gateway.logged()).sort()).toEqual(answered);
  expect(check()).toEqual([{ integrity_check: 'ok' }]);
  const { headers } = await gateway.send('GET', '/v1/zones');
  const log = () => readFileSync(join(cwd, 'gateway.log'), 'utf8');
  await until(() => log().includes(headers['x-request-id']));
  const lines = log().split('\n');
  expect(lines.filter((line) => line.lastIndexOf('{"level"') > 0)).toEqual([]);
});
