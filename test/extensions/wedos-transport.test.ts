import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { startWedos } from '#simulators/wedos/index.js';
import { accountAt, startApi } from '../conformance/vendor-bridge.js';
import { documentOf } from '../conformance/vendors/wedos.js';
import { expectProblem } from '../support/setup.js';

const LIMITED = { rateLimit: undefined };
const times = (count, send) => Promise.all(Array.from({ length: count }, (_, index) => send(index)));

async function start(options, accounts = [{}]) {
  const simulator = await startWedos(options);
  onTestFinished(() => simulator.close());
  const bridge = await startApi(accounts.map((more) => accountAt('wedos', simulator, more)));
  onTestFinished(() => bridge.close());
  return { simulator, state: simulator.state, api: bridge.api };
}

afterEach(() => vi.useRealTimers());

test('the hash follows the hour in Prague, in winter, in summer and at midnight', async () => {
  const { simulator, api } = await start({ password: 'Wapi-Secret-1', now: () => Date.now() });
  vi.useFakeTimers({ toFake: ['Date'] });
  for (const [time, auth] of [
    ['2025-01-15T08:30:00Z', 'f239452437671458208554ee9fbf100dcc3053d5'],
    ['2025-07-15T08:30:00Z', '8431af283fa0ed498bee8797e1aa38d7ebf2cc99'],
    ['2025-07-15T22:30:00Z', '60f6a4e4393387e740df985d4c35a26bb0c1c0f9'],
  ]) {
    vi.setSystemTime(time);
    expect((await api('GET', '/balances')).status).toBe(200);
    expect(documentOf(simulator.requests.at(-1))).toEqual({ user: 'api@example.com', auth, command: 'credit-info' });
  }
});

test.each([
  { listShape: 'array', emptyList: 'array' },
  { listShape: 'keyed', emptyList: 'string', quotedNumbers: true, notificationId: 'ID' },
  { listShape: 'numbered', emptyList: 'missing' },
])('lists in the form %j are read, empty or not', async (dialect) => {
  const { state, api } = await start(dialect);
  const read = async (path) => (await api('GET', path, undefined, { 'cache-control': 'no-cache' })).body;
  for (const path of ['/domains', '/zones']) expect(await read(path)).toMatchObject({ items: [], errors: [] });

  const hosts = Array.from({ length: 11 }, (_, index) => `ns${index}.example.net`);
  state.addDomain('a.com', { servers: hosts.map((name) => ({ name })) });
  state.addDomain('b.cz');
  state.addZone('b.cz');
  state.addZone(
    'a.com',
    ['192.0.2.1', '192.0.2.2'].map((rdata) => ({ name: '', type: 'A', rdata })),
  );
  state.notify({ command: 'ping-async' }, 1001);
  for (const path of ['/domains', '/zones'])
    expect((await read(path)).items).toMatchObject([{ name: 'a.com' }, { name: 'b.cz' }]);
  expect((await read('/domains/a.com')).nameservers).toEqual(hosts);
  for (const path of ['/domains/b.cz', '/zones/b.cz']) expect((await read(path)).nameservers).toHaveLength(4);
  expect((await read('/zones/a.com/records')).items).toMatchObject([{ name: '@', values: ['192.0.2.1', '192.0.2.2'] }]);
  expect((await read('/zones/b.cz/records')).items).toEqual([]);
  const [{ id, timestamp }] = state.notifications;
  const [notification] = (await read('/notifications')).items;
  expect(notification).toMatchObject({ id: String(id), status: 'pending' });
  expect(Date.parse(notification.created_at)).toBe(timestamp * 1000);
});

test('a failure under HTTP 200 gets its status, keeps its code, and is not retried', async () => {
  const { simulator, state, api } = await start({ rateLimit: false });
  for (const [failure, status, code] of [
    [2051, 502, 'vendor-auth'],
    [2006, 429, 'rate-limited'],
    [2052, 429, 'rate-limited'],
    [2011, 403, 'service-refused'],
    [2010, 502, 'service-error'],
    [2206, 502, 'service-error'],
    [2247, 422, 'invalid-value'],
    [4204, 502, 'service-error'],
    ['agent-limit', 429, 'rate-limited'],
    ['protection-page', 502, 'service-error'],
  ]) {
    simulator.requests.length = 0;
    state.failNext('nsset-info', failure);
    const answer = await api('GET', '/nssets/WEDOS');
    expectProblem(answer, status, code);
    expect(answer.body.vendor_code).toBe(typeof failure === 'number' ? String(failure) : undefined);
    expect(simulator.requests).toHaveLength(1);
  }
});

test('a burst of failures from two accounts stops at ten', async () => {
  const ids = ['one', 'two'];
  const { state, api } = await start(
    {},
    ids.map((id) => ({ id, ...LIMITED })),
  );
  const answers = await times(40, (n) => api('DELETE', `/zones/no${n}.example/records/www/A?account=${ids[n % 2]}`));
  expect(state.failedRequests).toBe(10);
  expect(answers.filter(({ status }) => status === 404)).toHaveLength(10);
  expect(answers.filter(({ status, headers }) => status === 429 && headers['retry-after'])).toHaveLength(30);
});

test('taken names and missing objects leave room for DNS writes and orders', async () => {
  const { state, api } = await start({}, [LIMITED]);
  const zone = state.addZone('example.com');
  const free = await times(20, (n) => api('GET', `/availability/free${n}.com`));
  expect(free.map(({ body }) => body.items[0].available)).toEqual(free.map(() => true));

  for (let n = 0; n < 15; n++) state.unavailable.set(`taken${n}.com`, { status: 'taken' });
  const taken = await times(15, (n) => api('GET', `/availability/taken${n}.com`));
  expect(taken.filter(({ body }) => body.items?.[0].available === false)).toHaveLength(7);
  const owner = { given_name: 'Given', family_name: 'Family', email: 'a@example.com', phone: '+420.123456789' };
  const address = { street: 'Ulice 1', city: 'Brno', postal_code: '60200', country: 'CZ' };
  expect((await api('POST', '/domains', { name: 'free0.com', years: 1, owner: { ...owner, ...address } })).status).toBe(
    201,
  );

  await times(5, (n) => api('GET', `/contacts/NOBODY-${n}`));
  expect(state.failedRequests).toBe(8);
  expect((await api('PUT', '/zones/example.com/records/www/A', { values: ['192.0.2.1'] })).status).toBe(200);
  expect(zone.published).toHaveLength(1);
});
