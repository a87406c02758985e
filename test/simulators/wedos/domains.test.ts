import { expect, test } from 'vitest';
import { SERVERS, start } from './client.js';

const rules = { fname: 'Domain', lname: 'Administrator' };
const ORDER = { name: 'new.example', period: 2, owner_c: 'EX-1', dns: '', rules };

async function startWithOwner(options) {
  const wedos = await start(options);
  for (const tld of ['example', 'cz', 'sk']) wedos.state.addContact(tld, 'EX-1');
  return wedos;
}

test('the list is keyed, and holds every order for a name', async () => {
  const { call, code, state } = await start();
  state.addDomain('example.com', { status: 'deleted', expiration: '2020-01-01' });
  state.addDomain('example.com');
  expect((await call('domains-list')).data.domain).toEqual({
    11: { name: 'example.com', status: 'deleted', expiration: '2020-01-01' },
    24: { name: 'example.com', status: 'active', expiration: '2026-01-15' },
  });
  expect(Object.keys((await call('domains-list', { status: 'active' })).data.domain)).toHaveLength(1);
  expect(await code('domains-list', { status: 'ok' })).toBe(2242);
  const { domain } = (await call('domain-info', { name: 'example.com' })).data;
  expect(domain).toMatchObject({ status: 'ok', expiration: '2026-01-15', own_name: 'HIDDEN' });
});

test('a check answers in its code', async () => {
  const { call, code, state } = await start();
  expect((await call('domain-check', ORDER)).data).toEqual({ name: ORDER.name });
  for (const [status, expected] of Object.entries({ taken: 3201, quarantine: 3204, reserved: 3205, blocked: 3206 })) {
    state.unavailable.set(ORDER.name, { status });
    expect(await code('domain-check', ORDER)).toBe(expected);
  }
  expect(await code('domain-info', ORDER)).toBe(3223);
  expect(await code('domain-tld-period-check', { tld: 'cz', period: 10 })).toBe(1000);
  expect(await code('domain-tld-period-check', { tld: 'cz', period: 11 })).toBe(2203);
});

test('registering and renewing are paid from credit', async () => {
  const { call, code, state } = await startWithOwner();
  expect((await call('domain-create', ORDER)).data).toEqual({ num: expect.any(String), expiration: '2027-01-15' });
  expect((await call('domain-renew', { ...ORDER, period: 1 })).data).toEqual({ expiration: '2028-01-15' });
  expect(await code('domain-renew', { ...ORDER, period: 8 })).toBe(2203);
  state.domain(ORDER.name).unpaidRenewal = true;
  expect(await code('domain-renew', ORDER)).toBe(2269);
  expect((await call('credit-info')).data).toEqual({ amount: '9100.00', currency: 'CZK' });
  const { data } = await call('account-list', { date_from: '2025-01-15', date_to: '2025-01-15' });
  expect(Object.entries(data).map(([id, { ID, amount }]) => id === ID && amount)).toEqual(['-600.00', '-300.00']);
  expect(await code('account-list')).toBe(3004);
  expect(await code('account-list', { date_from: '2025-02-30', date_to: '2025-03-30' })).toBe(3005);
});

test('a refused registration buys nothing', async () => {
  const { code, state } = await startWithOwner();
  state.credit = 599;
  for (const [expected, change] of [
    [2100, { dns: undefined }],
    [2201, { name: 'new.invalid' }],
    [2202, { name: 'č.example' }],
    [2203, { period: 0 }],
    [2204, { owner_c: '' }],
    [2209, { name: 'new.cz', dns: SERVERS }],
    [2210, { dns: { server: Object.values(SERVERS) } }],
    [2210, { dns: { array: SERVERS } }],
    [2211, { dns: { server1: SERVERS.server1 } }],
    [2212, { nsset: 'WEDOS' }],
    [2245, { rules: undefined }],
    [3002, {}],
    [3229, { name: 'new.com' }],
  ]) {
    expect(await code('domain-create', { ...ORDER, ...change }), JSON.stringify(change)).toBe(expected);
  }
  expect([state.purchases, state.domains, state.credit]).toEqual([[], [], 599]);
});

test('held work answers 1001, and reports progress before its outcome', async () => {
  const { call, code, state } = await startWithOwner();
  state.holdWork();
  const { code: accepted, svTRID } = await call('domain-create', ORDER, { clTRID: 'r2' });
  expect([accepted, state.domain(ORDER.name).status]).toEqual([1001, 'setup_processing']);
  state.finishWork();
  for (const expected of [1001, 1000]) {
    const { notify } = (await call('poll-req')).data;
    expect(notify).toMatchObject({ code: expected, command: 'domain-create', clTRID: 'r2', svTRID });
    expect((await call('poll-req')).data.notify).toEqual(notify);
    expect([await code('poll-ack', notify), await code('poll-ack', notify)]).toEqual([1002, 2151]);
  }
  expect([await code('poll-req'), state.domain(ORDER.name).status]).toEqual([1003, 'active']);
  expect(await code('domain-create', { ...ORDER, name: 'new.sk', period: 1 })).toBe(1001);
});

test('a slow registration is paid for even if its answer never arrives', async () => {
  const { call, state, close } = await startWithOwner({ createDelayMs: 20_000 });
  const lost = expect(call('domain-create', ORDER)).rejects.toThrow();
  await expect.poll(() => state.purchases, { timeout: 10_000 }).toHaveLength(1);
  await close();
  await lost;
});

test('work that fails is cancelled and refunded', async () => {
  const { call, state } = await startWithOwner();
  state.holdWork();
  await call('domain-create', ORDER);
  state.finishWork(3221);
  expect([state.notifications.at(-1).code, state.domains[0].status, state.credit]).toEqual([3221, 'canceled', 10_000]);
});

test('the queue can speak as the manual does, or be switched off', async () => {
  const { call, code, state } = await start({ quotedNumbers: true, notificationId: 'ID' });
  expect(await code('ping-async')).toBe('1001');
  const { notify } = (await call('poll-req')).data;
  expect(notify).toMatchObject({ code: '1000', ID: expect.any(String), data: { round: 1, done: 1 } });
  state.polling = false;
  expect(await code('poll-req')).toBe('2150');
});

test.each([
  ['old.cz', 1000, 3220],
  ['old.example', 1001, 3219],
])('a transfer of %s needs its code and answers %i', async (name, accepted, repeated) => {
  const { code, state } = await startWithOwner();
  state.unavailable.set(name, { status: 'taken', authInfo: 'secret' });
  state.holdWork();
  expect(await code('domain-transfer-check', { name })).toBe(1000);
  expect(await code('domain-transfer', { ...ORDER, name, auth_info: 'wrong' })).toBe(2215);
  expect(await code('domain-transfer', { ...ORDER, name, auth_info: 'secret' })).toBe(accepted);
  expect(await code('domain-transfer-check', { name })).toBe(repeated);
  state.finishWork();
  expect(await code('domain-send-auth-info', { name })).toBe(1000);
  expect(state.authInfoMails).toEqual([name]);
});

test('name servers are a list, except under .cz', async () => {
  const { call, code, state } = await start({ listShape: 'array' });
  const info = async (name) => (await call('domain-info', { name })).data.domain;
  for (const name of ['a.example', 'a.cz']) state.addDomain(name);
  await call('domain-update-ns', { name: 'a.example', dns: SERVERS });
  expect((await info('a.example')).dns).toEqual({ server: Object.values(SERVERS) });
  expect(await code('domain-update-ns', { name: 'a.cz', nsset: 'MINE' })).toBe(3214);
  state.addNsset('MINE');
  await call('domain-update-ns', { name: 'a.cz', nsset: 'MINE' });
  expect(await info('a.cz')).toSatisfy(({ nsset, dns }) => nsset === 'MINE' && dns === undefined);
});
