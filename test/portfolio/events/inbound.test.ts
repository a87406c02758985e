import { afterEach, describe, expect, test } from 'vitest';
import { createHints } from '#gateway/portfolio/inbound/hints.js';
import { createMemoryRateLimits } from '#gateway/state/rate-limits.js';
import { startWedos } from '#simulators/wedos/index.js';
import { usePortfolio } from '../../support/portfolio.js';
import { connect, soon } from './support.js';

const portfolio = usePortfolio({
  vendors: { wedos: () => startWedos({ rateLimit: false, pushRetryMs: 20 }) },
  config: ({ wedos }) => ({
    accounts: [
      { id: 'cz', service: 'wedos', credentials: wedos.credentials, origin: wedos.origin, rateLimit: false },
      { id: 'fr', service: 'gandi', credentials: { token: 'never-used-token' }, origin: wedos.origin },
    ],
    keys: [{ name: 'listener', key: 'listener-key-0123456789', scopes: ['GET /v1/**'] }],
  }),
});
const api = (...request) => portfolio.api(...request);
const wedos = () => portfolio.simulators.wedos;
const calls = (command) => wedos().requests.filter(({ body }) => body.includes(command)).length;
const events = async (type) => (await api('GET', `/events?type=${type}&after=0`)).body.items;
const finished = async (operation) =>
  (await events('operation.finished')).filter(({ data }) => data.operation === operation);
const notifications = async () => (await api('GET', '/notifications')).body.items;
const notify = (svTRID, code = 1000) =>
  wedos().state.notify({ command: 'domain-renew', svTRID }, code, { name: 'A.cz' });

/** Over the socket, which so is tested against a real sync. */
async function sync() {
  const socket = await connect(portfolio, portfolio.api.headers);
  socket.send('{"type":"request-sync","account":"cz"}');
  await soon(() => socket.heard.filter(({ type }) => type !== 'event')).toEqual([
    { type: 'sync-started', account: 'cz' },
    { type: 'sync-completed', account: 'cz', status: 'synced' },
  ]);
}

afterEach(async () => {
  wedos().faults.clear();
  Object.assign(wedos().state, { polling: true, pushUrl: undefined });
  for (const { id } of await notifications()) await api('DELETE', `/notifications/${id}`);
  wedos().requests.length = 0;
});

test('a socket asks for a sync only with the scope, and only of its own accounts', async () => {
  const bob = await portfolio.newUser();
  const attempts = [
    [portfolio.withKey('listener-key-0123456789'), { account: 'cz' }, 'forbidden'],
    [bob.api, { account: 'cz' }, 'unknown-account'],
    [bob.api, { account: 'cz', user: 'config' }, 'undocumented-input'],
  ];
  for (const [{ headers }, fields, code] of attempts) {
    const socket = await connect(portfolio, headers);
    socket.send(JSON.stringify({ type: 'request-sync', ...fields }));
    await soon(() => socket.heard).toMatchObject([{ type: 'error', code }]);
  }
  expect(wedos().requests).toEqual([]);
});

describe("a vendor's queue", () => {
  test('a sync empties it into the store, from which it is listed and deleted, even in an outage', async () => {
    notify('one', 1001);
    notify('one');
    notify('two', 3224);
    await sync();
    expect(wedos().state.notifications).toEqual([]);
    expect(await events('operation.finished')).toMatchObject([
      { account: 'cz', domain: 'a.cz', data: { operation: 'one', command: 'domain-renew', status: 'completed' } },
      { data: { operation: 'two', status: 'failed', vendor_code: '3224' } },
    ]);

    wedos().faults.inject({ respond: { status: 404 }, times: Infinity });
    const [first, ...rest] = await notifications();
    expect([first, ...rest].map(({ status }) => status)).toEqual(['pending', 'completed', 'failed']);
    const bob = await portfolio.newUser();
    expect((await bob.api('GET', '/notifications')).body.items).toEqual([]);
    expect((await bob.api('DELETE', `/notifications/${first.id}?account=cz`)).status).toBe(404);
    expect((await api('DELETE', `/notifications/${first.id}`)).status).toBe(204);
    expect((await api('DELETE', `/notifications/${first.id}`)).status).toBe(404);
    expect([await notifications(), calls('poll-ack')]).toEqual([rest, 3]);
  });

  test('what cannot be stored is not acknowledged', async () => {
    const { schema } = await portfolio.db();
    notify('unstored');
    await schema.alterTable('notifications').renameTo('away').execute();
    await sync().finally(() => schema.alterTable('away').renameTo('notifications').execute());
    expect([calls('poll-req'), calls('poll-ack'), await finished('unstored')]).toEqual([1, 0, []]);
    await sync();
    expect([await finished('unstored'), wedos().state.notifications]).toMatchObject([[{}], []]);
  });

  test('a node that stops between storing and acknowledging loses nothing and doubles nothing', async () => {
    notify('cut');
    wedos().faults.inject({ containing: 'poll-ack', delayMs: 300, reset: 'before' });
    await api('POST', '/syncs', { account: 'cz' });
    await soon(() => calls('poll-ack')).toBe(1);
    expect([await finished('cut'), wedos().state.notifications]).toMatchObject([[{}], [{}]]);
    await portfolio.restart();
    await api('POST', '/syncs', { account: 'cz' });
    await soon(() => wedos().state.notifications).toEqual([]);
    expect([await finished('cut'), await notifications()]).toMatchObject([[{}], [{ operation: 'cut' }]]);
    await soon(() => portfolio.db().then((db) => db.selectFrom('syncs').select('request').execute())).toEqual([
      { request: null },
    ]);
  });

  test('one that a user reads and deletes before any sync is still an event', async () => {
    notify('early');
    const [{ id }] = await notifications();
    await api('DELETE', `/notifications/${id}`);
    expect([await finished('early'), await notifications(), wedos().state.notifications]).toMatchObject([[{}], [], []]);
  });

  test('where polling is off, syncs do not keep asking, until a read finds it on', async () => {
    wedos().state.polling = false;
    await sync();
    await sync();
    expect(calls('poll-req')).toBe(1);
    wedos().state.polling = true;
    await notifications();
    notify('again');
    await sync();
    expect(await finished('again')).toHaveLength(1);
  });
});

describe('a callback URL', () => {
  const make = async () => (await api('POST', '/accounts/cz/callback-url')).body.url;
  const post = (url, request) =>
    portfolio.send('POST', new URL(url).pathname, {
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: String(new URLSearchParams({ request: typeof request === 'string' ? request : JSON.stringify(request) })),
    });
  const PING = { notify: { command: 'ping-async', code: 1000 } };

  test("the vendor's push makes a sync, which finds the change for itself, and a forged one changes nothing", async () => {
    const { state } = wedos();
    state.addDomain('stays.cz');
    state.addDomain('leaves.cz');
    await sync();
    const before = await events('operation.finished');
    state.pushUrl = await make();
    state.addDomain('new.cz');
    state.transferAway('leaves.cz');
    await soon(() => api('GET', '/events?domain=new.cz').then(({ body }) => body.total)).toBe(1);
    expect(state.notifications).toEqual([]);
    expect((await api('GET', '/accounts/cz/callback-url')).body.called_at).not.toBeNull();

    const forged = { notify: { command: 'system-notify', code: 1200, id: 1, data: { name: 'stays.cz' } } };
    expect((await post(state.pushUrl, forged)).status).toBe(200);
    expect((await api('GET', '/domains')).body.items.map(({ name }) => name)).toContain('stays.cz');
    expect(await events('operation.finished')).toEqual(before);
  });

  test('it is stored hashed, kept out of the log, and can be replaced or deleted by its owner alone', async () => {
    const [old, url] = [await make(), await make()];
    const bob = await portfolio.newUser();
    for (const method of ['GET', 'POST', 'DELETE'])
      expect((await bob.api(method, '/accounts/cz/callback-url')).status).toBe(404);
    const wrong = [old, `${url}/`, url.replace('/v1/callbacks', '/callback'), url.slice(0, -1)];
    for (const each of wrong) expect((await post(each, PING)).status).toBe(404);
    const taken = await post(url, PING);
    expect(await portfolio.logOf(taken)).toMatchObject({ status: 200, path: '/v1/callbacks/[redacted]' });
    const rows = await (await portfolio.db()).selectFrom('callback_urls').selectAll().execute();
    expect(rows).toHaveLength(1);
    expect(JSON.stringify(rows) + portfolio.logText()).not.toContain(url.slice(-40, -10));
    await api('DELETE', '/accounts/cz/callback-url');
    expect((await post(url, PING)).status).toBe(404);
    expect((await api('POST', '/accounts/fr/callback-url')).body.code).toBe('not-supported');
  });

  test('what is no notification, too long or too frequent is refused', async () => {
    const url = await make();
    expect((await post(url, '<notify/>')).body.detail).toContain('must hold JSON');
    expect((await post(url, 'x'.repeat(70_000))).status).toBe(413);
    const flood = await Promise.all(Array.from({ length: 61 }, () => post(url, PING)));
    expect(flood.map(({ status }) => status)).toContain(429);
  });

  test('any number of hints make one sync now, and one job for a later one', async () => {
    const [requested, queued] = [[], new Map()];
    const jobs = {
      define() {},
      add: (_kind, id, _payload, { delayMs }) => queued.set(id, Math.round(delayMs / 60_000)),
    };
    const parts = { jobs, rateLimits: createMemoryRateLimits() };
    const hint = createHints({ parts }, { request: (...name) => requested.push(name) });
    for (let count = 0; count < 50; count++) await hint({ tenant: 'ada', id: 'cz', key: 'key' });
    expect([requested, [...queued]]).toEqual([[['ada', 'cz']], [['key', 5]]]);
  });
});

test('an order that is answered 202 is followed up with no sync being asked for', async () => {
  wedos().state.addContact('sk', 'EX-1');
  const order = await api('POST', '/domains?account=cz', { name: 'later.sk', years: 1, owner: { handle: 'EX-1' } });
  expect(order.status, order.text).toBe(202);
  await soon(() => wedos().state.notifications).toEqual([]);
  await soon(() => api('GET', '/domains?q=later').then(({ body }) => body.items[0]?.status)).toBe('active');
  expect(await finished(order.body.operation)).toMatchObject([{ domain: 'later.sk', data: { status: 'completed' } }]);
});
