import assert from 'node:assert/strict';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'undici';
import { createStore } from '#gateway/state/store/store.js';
import { shippedConfig, startBridge } from '../contenders/bridge.js';
import { addUsers } from '../fixture/many-users.js';
import { domainsOf, startRegistrar, ZONES_EACH } from '../fixture/registrar.js';
import { interleave, median, medianRatio } from '../lab/rounds.js';
import { cpuSecondsOf, memoryOf } from '../lab/usage.js';

const CALLS_EACH = 2 + ZONES_EACH;
const STALLED_MS = 60_000;
const REQUESTS = 1000;
const count = (value) => value.toLocaleString('en');

/** A full sync, and then one user's list of domains, with some users and with ten times as many. */
export async function portfolio(lab, { users, rounds }) {
  const registrar = await startRegistrar();
  try {
    const sizes = [];
    for (const size of [users, 10 * users]) sizes.push(await syncAll(lab, registrar, size));
    const calls = registrar.calls;
    for (const size of sizes) await timeLists(size);
    const samples = await interleave(sizes, rounds, timeLists);
    assert.equal(registrar.calls, calls, 'a list did not come from the store');

    const [small, large] = sizes;
    const [smallP99s, largeP99s] = samples.map((rounds) => rounds.map(({ p99 }) => p99));
    const p99Ratio = medianRatio(largeP99s, smallP99s);
    return {
      rows: sizes.map((size, index) => ({
        Users: count(size.users),
        Domains: count(size.domains),
        'Sync s': size.seconds.toFixed(1),
        'Sync CPU s': size.cpuSeconds.toFixed(1),
        'Highest MB': size.peak.toFixed(0),
        'List p50 ms': median(samples[index].map(({ p50 }) => p50)).toFixed(2),
        'List p99 ms': median(samples[index].map(({ p99 }) => p99)).toFixed(2),
      })),
      targets: [
        { name: "p99 of one user's domains, with ten times the users", atMost: 1.5, value: p99Ratio },
        { name: 'Time of a full sync, with ten times the users', atMost: 12, value: large.seconds / small.seconds },
        { name: 'Memory in a full sync, with ten times the users', atMost: 1.25, value: large.peak / small.peak },
      ],
    };
  } finally {
    registrar.close();
  }
}

async function syncAll(lab, registrar, users) {
  const config = shippedConfig(lab, {
    // Never reached, but kept for each account, as most vendors' limits are.
    services: { gandi: { origin: registrar.origin, rateLimit: { limit: 100, per: '1m' } } },
    sync: { every: '500h', startDelay: '0s' },
  });
  const dataDir = join(dirname(config), 'data');
  const keys = await addUsers(dataDir, users);
  const allCalls = registrar.calls + users * CALLS_EACH;
  const server = await startBridge(lab, config);
  const started = performance.now();
  await untilStalled(() => allCalls - registrar.calls);

  const store = createStore({ dataDir });
  const db = await store.open();
  const total = async (query) => Number((await query.select(db.fn.countAll().as('rows')).executeTakeFirst()).rows);
  await untilStalled(async () => users - (await total(db.selectFrom('syncs').where('synced_at', 'is not', null))));
  const figures = {
    seconds: (performance.now() - started) / 1000,
    cpuSeconds: cpuSecondsOf(server),
    ...memoryOf(server),
  };
  assert.equal(await total(db.selectFrom('synced_zones').where('sets', 'like', '%host9%')), users * ZONES_EACH);
  const lists = await db.selectFrom('synced_lists').select('items').where('kind', '=', 'domains').execute();
  const domains = lists.reduce((sum, { items }) => sum + JSON.parse(items).length, 0);
  assert.equal(domains, 7 * users + Math.ceil(users / 12));
  await store.close();

  // The schedule would go on with the accounts whose moment comes, so the lists are timed without it.
  await server.stop();
  const quiet = shippedConfig(lab, {
    services: { gandi: { origin: registrar.origin } },
    sync: { startDelay: '1h' },
    dataDir,
  });
  return { users, domains, ...figures, key: keys[1], url: (await startBridge(lab, quiet)).url };
}

/** Waits until nothing is left, for as long as that gets less. */
async function untilStalled(left) {
  for (let least = Infinity, movedAt = 0, now = await left(); now > 0; now = await left()) {
    if (now < least) [least, movedAt] = [now, performance.now()];
    assert.ok(performance.now() - movedAt < STALLED_MS, `The sync has stalled, with ${now} to go`);
    await sleep(50);
  }
}

async function timeLists({ url, key }) {
  const client = new Client(url);
  const times = [];
  for (let index = 0; index < REQUESTS; index++) {
    const started = performance.now();
    const headers = { authorization: `Bearer ${key}` };
    const list = await (await client.request({ method: 'GET', path: '/v1/domains', headers })).body.json();
    times.push(performance.now() - started);
    assert.deepEqual([list.items?.map(({ name }) => name), list.stale], [domainsOf(1), false]);
  }
  await client.close();
  times.sort((a, b) => a - b);
  return { p50: times[REQUESTS * 0.5], p99: times[REQUESTS * 0.99] };
}
