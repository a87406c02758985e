import { expect, test } from 'vitest';
import { DOMAIN, DOMAINS, start } from './client.js';

const order = (domainName, more = {}) => ({ domain: { domainName }, ...more });

test('the list is paged, and an expired domain shows only by its date', async () => {
  const { get, state } = await start();
  state.addDomain('old.example', { expireDate: new Date('2020-03-01T10:00:00.123Z') });
  const page = await get(`${DOMAINS}?perPage=1&page=2`);
  expect(page).toMatchObject({
    domains: [{ domainName: 'old.example', expireDate: '2020-03-01T10:00:00Z' }],
    totalCount: 2,
  });
  expect(page.domains[0]).not.toHaveProperty('status');
});

test('PATCH changes only the flags that it names, and needs one', async () => {
  const { call } = await start();
  expect((await call('PATCH', DOMAIN, { autorenewEnabled: false })).body).toMatchObject({
    autorenewEnabled: false,
    locked: true,
  });
  expect((await call('PATCH', DOMAIN, { autoRenew: true })).status).toBe(400);
});

test("Name.com's own name servers read back with three more letters", async () => {
  const { call } = await start();
  const { body } = await call('POST', `${DOMAIN}:setNameservers`, { nameservers: ['ns1.name.com', 'ns.example.net'] });
  expect(body.nameservers).toEqual(['ns1kpv.name.com', 'ns.example.net']);
});

test('a check reorders names and leaves out those that are not sold', async () => {
  const { call, state } = await start();
  state.taken.add('taken.com');
  state.unsupportedTlds.add('test');
  const check = (...domainNames) => call('POST', `${DOMAINS}:checkAvailability`, { domainNames });
  expect((await check('free.com', 'a.test', 'taken.com')).body.results).toMatchObject([
    { domainName: 'taken.com', purchasable: false, purchasePrice: 0 },
    { sld: 'free', tld: 'com', purchasable: true, premium: false, purchasePrice: 11.5, renewalPrice: 14.5 },
  ]);
  expect((await check('a.test')).status).toBe(422);
  expect((await check(...Array(51).fill('free.com'))).status).toBe(400);
  expect((await call('POST', `${DOMAINS}%3AcheckAvailability`, { domainNames: ['free.com'] })).status).toBe(404);
});

test('a registration is repeated safely only under its idempotency key', async () => {
  const { call, get, state } = await start();
  const register = (name, key) => call('POST', DOMAINS, order(name, { years: 2 }), { 'x-idempotency-key': key });
  const { body } = await register('new.com', 'k');
  expect(body).toMatchObject({ domain: { domainName: 'new.com' }, order: 7001, totalPaid: 23 });
  expect((await register('new.com', 'k')).body).toEqual(body);
  expect([(await register('new.com', null)).status, (await register('other.com', 'k')).status]).toEqual([409, 409]);
  expect([state.purchases.length, state.balance]).toEqual([1, 9977]);
  expect((await get(`${DOMAINS}/new.com/records`)).records).toEqual([]);
});

test.each([
  [order('gold.com', { years: 2 }), 400],
  [order('gold.com', { years: 2, purchasePrice: 100 }), 400],
  [order('gold.com', { years: 2, purchasePrice: 200 }), 200],
  [order('used.com', { purchasePrice: 11.5 }), 400],
  [order('used.com', { purchaseType: 'aftermarket' }), 400],
  [order('used.com', { purchaseType: 'aftermarket', purchasePrice: 11.5 }), 200],
  [order('a.example'), 400],
  [order('a.example', { tldRequirements: { purpose: 'shop' } }), 200],
  [order('taken.com'), 400],
  [order('café.com'), 400],
  [{ domain: { domainName: 'a.com', contacts: { registrant: { firstName: 'A' } } } }, 400],
])('registering %j is a %i', async (body, status) => {
  const { call, state } = await start();
  state.premium.set('gold.com', 100);
  state.purchaseTypes.set('used.com', 'aftermarket');
  state.tldRequirements.set('example', ['purpose']);
  state.taken.add('taken.com');
  expect((await call('POST', DOMAINS, body)).status).toBe(status);
  expect(state.purchases).toHaveLength(status === 200 ? 1 : 0);
});

test('a repeated renewal is charged again whatever its key, until the money runs out', async () => {
  const { call, state, domain } = await start();
  const year = domain.expireDate.getUTCFullYear();
  state.balance = 30;
  const statuses = [];
  for (const years of [10, 1, 1, 1]) {
    statuses.push((await call('POST', `${DOMAIN}:renew`, { years }, { 'x-idempotency-key': 'k' })).status);
  }
  expect(statuses).toEqual([400, 200, 200, 402]);
  expect([domain.expireDate.getUTCFullYear(), state.balance]).toEqual([year + 2, 1]);
});
