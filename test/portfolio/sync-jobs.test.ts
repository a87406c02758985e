// When a sync runs, how often, and how it treats the vendor.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { nextSlot } from '#gateway/portfolio/sync/slots.js';
import { started } from '../cli/started.ts';
import { load } from '../config/load.ts';
import { send } from '../support/client.js';
import { CONFIG_KEY, startPortfolio } from '../support/portfolio.js';
import { expectProblem } from '../support/setup.js';
import { until } from '../support/until.js';
import { DAY, DOWN, FRESH, useAccounts } from './sync-world.js';

const asked = (requests, pattern = /^\/v5\/domain\/domains$/) => requests.filter(({ path }) => pattern.test(path));
const RECORDS = /records$/;

describe('on request', () => {
  const world = useAccounts({
    idle: {},
    states: {},
    twice: {},
    paused: {},
    limited: { rateLimit: { limit: 8, per: '1m' } },
  });

  test('the state goes from pending to synced or error, with its times', async () => {
    const { faults, status, settled, sync } = world.at('states');
    const never = { account: 'states', status: 'pending', synced_at: null, attempted_at: null, error: null };
    expect(await status()).toEqual(never);
    const synced = await sync();
    expect(synced).toEqual({
      ...never,
      status: 'synced',
      synced_at: synced.attempted_at,
      attempted_at: expect.any(String),
    });

    faults.inject({ ...DOWN, delayMs: 300 });
    const accepted = await world.api('POST', '/syncs', { account: 'states' });
    expect([accepted.status, accepted.body]).toEqual([202, { items: [{ ...synced, status: 'pending' }], total: 1 }]);
    const failed = await settled();
    expect(failed).toMatchObject({ status: 'error', synced_at: synced.synced_at, error: { code: 'service-error' } });
    expect(failed.attempted_at > synced.attempted_at).toBe(true);
  });

  test('a bad request says what is wrong', async () => {
    const unknown = await world.api('POST', '/syncs', { account: 'state' });
    expectProblem(unknown, 404, 'unknown-account');
    expect(unknown.body.detail).toContain('"states"');
    expectProblem(await world.api('POST', '/syncs', { account: 7 }), 422, 'invalid-value');
    expectProblem(await world.api('POST', '/syncs', { acount: 'states' }), 400, 'undocumented-input');
  });

  test("a user neither sees nor starts another tenant's syncs", async () => {
    const { api } = await world.newUser();
    expect((await api('GET', '/syncs')).body).toEqual({ items: [], total: 0 });
    expect(await api('POST', '/syncs')).toMatchObject({ status: 202, body: { total: 0 } });
    expectProblem(await api('POST', '/syncs', { account: 'idle' }), 404, 'unknown-account');
    expect((await api('GET', '/domains')).body).toEqual({
      items: [],
      total: 0,
      errors: [],
      stale: false,
      synced_at: null,
    });
  });

  test('requests that come while a sync runs make one more', async () => {
    const { state, faults, requests, request, settled, names } = world.at('twice');
    faults.inject({ path: '/v5/livedns/domains', delayMs: 1000 });
    await request();
    await until(() => requests.length === 2);
    state.addDomain('late.example');
    await Promise.all([request(), request(), request()]);
    await settled();
    expect([await names(), asked(requests).length]).toEqual([['late.example'], 2]);
  });

  test("a vendor's 429 pauses the sync, which then goes on where it was", async () => {
    const { state, faults, requests, sync, news } = world.at('paused');
    for (const name of ['a', 'b', 'c']) state.addZone(`${name}.example`);
    faults.inject({ path: RECORDS, skip: 1, times: 3, respond: { status: 429, headers: { 'retry-after': '0' } } });
    expect(await sync()).toMatchObject({ status: 'synced' });
    expect([asked(requests).length, asked(requests, RECORDS).length, await news()]).toEqual([1, 6, []]);
  });

  test('a sync takes half of a rate limit and waits, and requests get the other half', async () => {
    const { state, requests, api, request, status } = world.at('limited');
    for (let index = 0; index < 10; index++) state.addZone(`zone${index}.example`);
    await request();
    await until(() => requests.length >= 4);
    for (let index = 0; index < 4; index++)
      expect((await api('GET', `/zones/zone${index}.example/records`, undefined, FRESH)).status).toBe(200);
    expect([requests.length, (await status()).status]).toEqual([8, 'pending']);
  });

  test('an account that nobody asked about is not called before the start delay', () => {
    expect(world.at('idle').requests).toEqual([]);
  });
});

async function startWithAccount(config) {
  const account = ({ origin, credentials }) => ({ id: 'main', service: 'gandi', origin, credentials });
  const world = await startPortfolio({
    vendors: ['gandi'],
    config: ({ gandi }) => ({ accounts: [account(gandi)], ...config }),
  });
  onTestFinished(() => world.close());
  return { world, gandi: world.simulators.gandi, account: account(world.simulators.gandi) };
}

test('two nodes sync an account once in each period', async () => {
  const { world, gandi } = await startWithAccount({ sync: { every: '1s', startDelay: '0s' } });
  await world.addNode();
  let now = Date.now();
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const rows = (await world.db()).selectFrom('syncs').selectAll().where('started_at', 'is', null);
  const countAfter = async (ms) => {
    now += ms;
    await until(() => rows.where('due_at', '>', now).executeTakeFirst());
    // Each node looks at the schedule again meanwhile.
    await sleep(400);
    return asked(gandi.requests).length;
  };
  const before = await countAfter(0);
  expect([await countAfter(1000), await countAfter(1000)]).toEqual([before + 1, before + 2]);
});

test('with no schedule, a list is what the vendor last said, and other credentials ask anew', async () => {
  const { world, gandi, account } = await startWithAccount({ sync: { every: 'off', startDelay: '0s' } });
  const total = async (headers) => (await world.api('GET', '/domains', undefined, headers)).body.total;
  const all = await total();
  gandi.state.domains.delete(gandi.sample.domain);
  expect([await total(), await total(FRESH), await total()]).toEqual([all, all - 1, all - 1]);
  await sleep(100);
  expect(gandi.requests).toHaveLength(2);

  await world.restart({ accounts: [{ ...account, credentials: { token: 'another-token' } }] });
  expect((await world.api('GET', '/domains')).body.stale).toBe(true);
});

test('a sync that was asked for survives its node being killed, and announces its changes once', async () => {
  const { world, gandi, account } = await startWithAccount();
  await world.api('GET', '/domains');
  gandi.state.addDomain('new.example');
  const { dataDir, database, redis } = world.config;
  const file = join(dataDir, 'doomed.yaml');
  const shared = database && { database, redis, masterKey: world.config.masterKeys };
  writeFileSync(
    file,
    JSON.stringify({ ...shared, dataDir, accounts: [account], keys: [{ name: 'k', key: CONFIG_KEY }] }),
  );
  const doomed = await started(['serve', '--config', file]);

  gandi.faults.inject({ path: RECORDS, delayMs: 60_000 });
  await world.restart({}, async () => {
    await send(doomed.url, 'POST', '/v1/syncs', { headers: world.api.headers });
    await until(() => asked(gandi.requests, RECORDS).length > 0);
    await doomed.kill();
    // Only to save the wait for its lease to run out.
    await (await world.db()).updateTable('jobs').set({ due_at: 0 }).execute();
  });
  const status = async () => (await world.api('GET', '/syncs')).body.items[0].status;
  await expect.poll(status, { timeout: 50_000 }).toBe('synced');
  const added = (await world.db()).selectFrom('events').select('domain').where('type', '=', 'domain.added');
  expect(await added.execute()).toEqual([{ domain: 'new.example' }]);
}, 90_000);

test('accounts are spread over the period, and each keeps its place in it', () => {
  const now = Date.UTC(2030, 0, 1);
  const hours = Array(24).fill(0);
  for (let index = 0; index < 2400; index++) {
    const slot = nextSlot(`account ${index}`, DAY, now);
    expect([nextSlot(`account ${index}`, DAY, slot - 1), nextSlot(`account ${index}`, DAY, slot)]).toEqual([
      slot,
      slot + DAY,
    ]);
    hours[Math.floor((slot - now - 1) / (DAY / 24))]++;
  }
  expect([hours.length, Math.min(...hours) > 60, Math.max(...hours) < 140]).toEqual([24, true, true]);
});

test('the config has a period or none, and a delay', () => {
  expect(load('{}').config.sync).toEqual({ everyMs: DAY / 4, startDelayMs: 60_000 });
  expect(load('sync: { every: Off, startDelay: 5s }').config.sync).toEqual({ startDelayMs: 5000 });
  expect(() => load('sync: { every: 6 }')).toThrow(/sync\.every.*a time such as.*off/);
});
