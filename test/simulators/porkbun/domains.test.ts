import { expect, test } from 'vitest';
import { refused, start } from './client.js';

const ORDER = { cost: 1020, agreeToTerms: 'yes' };

test('the list goes by offset, and its count is of the page', async () => {
  const { post, state } = await start({ pageSize: 2 });
  for (const name of ['a.com', 'b.com']) state.addDomain(name);
  expect((await post('/domain/listAll')).body.count).toBe(2);
  for (const fields of [{ start: '2' }, { domain: 'b.com' }]) {
    expect((await post('/domain/listAll', fields)).body).toMatchObject({ count: 1, domains: [{ domain: 'b.com' }] });
  }
});

test.each([
  [2024, '0'],
  [2026, 0],
])('in %i flags are mixed, and auto-renew off is %j', async (form, autoRenew) => {
  const { get, state } = await start({ form });
  state.domain('example.com').expiresAt = new Date('2031-03-01T10:00:00Z');
  const expected = { expireDate: '2031-03-01 10:00:00', securityLock: '1', notLocal: 0, autoRenew };
  expect((await get('/domain/get/example.com')).body.domain).toMatchObject(expected);
  expect((await get('/domain/get/other.com')).http).toBe(404);
});

test('a failed change of auto-renew shows only in the inner status', async () => {
  const { post, state } = await start();
  const domain = state.domain('example.com');
  await post('/domain/updateAutoRenew/example.com', { status: 'on' });
  domain.autoRenewError = 'Not now.';
  const { body } = await post('/domain/updateAutoRenew/example.com', { status: 'off' });
  expect(body).toEqual({ status: 'SUCCESS', results: { 'example.com': { status: 'ERROR', message: 'Not now.' } } });
  expect(domain.autoRenew).toBe(true);
});

test('name servers are replaced, and a bad list changes nothing', async () => {
  const { post } = await start();
  const ns = ['a.example.net', 'b.example.net'];
  await post('/domain/updateNs/example.com', { ns });
  expect((await post('/domain/updateNs/example.com', { ns: ['c.example.net.'] })).http).toBe(400);
  expect((await post('/domain/getNs/example.com')).body.ns).toEqual(ns);
});

test('a registration costs the yearly price for the minimum term, in cents', async () => {
  const { post, state } = await start();
  const check = async () => (await post('/domain/checkDomain/new.ai')).body.response;
  expect(await check()).toMatchObject({ avail: 'yes', price: '72.40', minDuration: 2 });
  expect(await post('/domain/create/new.ai', { ...ORDER, cost: 7240 })).toMatchObject(refused('COST_MISMATCH'));
  expect((await post('/domain/create/new.ai', { ...ORDER, cost: 14_480, years: 5 })).body.balance).toBe(85_520);
  expect(state.purchases).toEqual([{ action: 'register', domain: 'new.ai', years: 2, chargedCents: 14_480 }]);
  expect((await check()).avail).toBe('no');
  expect(await post('/domain/renew/new.ai', { cost: 14_480 })).toMatchObject(refused('RENEWAL_TOO_SOON'));
});

test.each([
  ['new.com', { cost: 10.2 * 100 }, {}, 'INVALID_REQUEST'],
  ['new.com', { agreeToTerms: true }, {}, 'INVALID_REQUEST'],
  ['new.com', {}, { balanceCents: 1019 }, 'INSUFFICIENT_FUNDS'],
  ['new.com', {}, { mayRegister: false }, 'ACCOUNT_NOT_ELIGIBLE'],
  ['new.nowhere', {}, {}, 'INVALID_DOMAIN'],
  ['taken.example', {}, {}, 'DOMAIN_NOT_AVAILABLE'],
  ['premium.example', { cost: 65_000 }, {}, 'PREMIUM_NOT_SUPPORTED'],
])('registering %s with %j in an account with %j is %s', async (name, fields, account, code) => {
  const { post, state } = await start({ sample: true });
  Object.assign(state, account);
  expect(await post(`/domain/create/${name}`, { ...ORDER, ...fields })).toMatchObject(refused(code));
  expect([state.purchases, state.domains.has(name)]).toEqual([[], false]);
});

test.each([
  [1020, true],
  [1019, false],
])('a dry run with %i cents says SUCCESS and buys nothing', async (balanceCents, wouldSucceed) => {
  const { post, state } = await start();
  state.balanceCents = balanceCents;
  const { body } = await post('/domain/create/new.com', { ...ORDER, dryRun: true });
  expect(body).toMatchObject({ status: 'SUCCESS', dryRun: true, wouldSucceed });
  expect([state.balanceCents, state.domains.has('new.com')]).toEqual([balanceCents, false]);
});

test.each([
  [2024, { http: 400 }, 400],
  [2026, { http: 200, body: { expirationDate: '2032-03-01' } }, 409],
])('in %i a renewal repeated under its Idempotency-Key gives %j', async (form, repeated, otherRequest) => {
  const { post, state, faults } = await start({ form });
  state.domain('example.com').expiresAt = new Date('2031-03-01');
  const renew = (cost) => post('/domain/renew/example.com', { cost }, { 'idempotency-key': 'one' });
  faults.inject({ reset: 'after' });
  await expect(renew(1108)).rejects.toThrow('fetch failed');
  expect(await renew(1108)).toMatchObject(repeated);
  expect((await renew(1109)).http).toBe(otherRequest);
  expect(state.purchases).toHaveLength(1);
});
