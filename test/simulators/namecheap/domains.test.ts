import { expect, test } from 'vitest';
import { start } from './client.js';

const CONTACT = {
  FirstName: 'Example',
  LastName: 'Holder',
  Address1: '1 Example Street',
  City: 'Exampleton',
  StateProvince: 'CA',
  PostalCode: '90000',
  Country: 'US',
  Phone: '+1.5555550100',
  EmailAddress: 'hostmaster@example.com',
};
const CONTACTS = Object.fromEntries(
  ['Registrant', 'Tech', 'Admin', 'AuxBilling'].flatMap((role) =>
    Object.entries(CONTACT).map(([field, value]) => [role + field, value]),
  ),
);
const ORDER = { DomainName: 'new.com', Years: 1, ...CONTACTS };

test('the list is paged, searched and sorted', async () => {
  const { call, state } = await start();
  for (let n = 10; n < 35; n++) state.addDomain(`d${n}.com`);
  state.addDomain('old.com', { expiresAt: new Date('2020-03-01') });
  const names = async (params) => (await call('domains.getList', params)).all('Domain').map(({ Name }) => Name);
  const second = await call('domains.getList', { Page: 2 });
  expect([second.all('Domain').length, second.one('TotalItems').text]).toEqual([7, '27']);
  expect(await names({ SearchTerm: '3.com', SortBy: 'NAME_DESC' })).toEqual(['d33.com', 'd23.com', 'd13.com']);
  expect(await names({ ListType: 'EXPIRED' })).toEqual(['old.com']);
  for (const PageSize of [9, 101]) expect((await call('domains.getList', { PageSize })).error).toBe(2050900);
});

test('only the list tells whether a domain renews itself', async () => {
  const { call, state } = await start();
  state.addDomain('example.com', { autoRenew: true, whoisGuard: true, expiresAt: new Date('2020-03-01') });
  const info = await call('domains.getInfo', { DomainName: 'example.com' });
  expect([info.one('DomainGetInfoResult').Status, info.one('ExpiredDate').text]).toEqual(['Expired', '03/01/2020']);
  expect([info.one('UseAutoRenew').text, info.one('Whoisguard').Enabled]).toEqual(['false', 'True']);
  expect((await call('domains.getList')).one('Domain').AutoRenew).toBe('true');
  expect((await call('domains.getInfo', { DomainName: 'other.com' })).error).toBe(2030166);
});

test('a check prices premium names only, and takes 50 names', async () => {
  const { call } = await start({ sample: true });
  const answer = await call('domains.check', { DomainList: 'new.com,taken.example,premium.example,a.nowhere' });
  expect(answer.all('DomainCheckResult')).toMatchObject([
    { Available: 'true', PremiumRegistrationPrice: '0' },
    { Available: 'false', ErrorNo: '0' },
    { Available: 'true', IsPremiumName: 'true', PremiumRegistrationPrice: '650.0000' },
    { Available: 'false', ErrorNo: '2030280' },
  ]);
  expect((await call('domains.check', { DomainList: Array(51).fill('a.com').join() })).error).toBe(2011169);
});

test('a registration without Years buys two, at the listed price plus the fee', async () => {
  const { call, state } = await start();
  const pricing = await call('users.getPricing', { ProductType: 'DOMAIN', ProductName: 'COM' });
  expect(pricing.all('Price').filter(({ Duration }) => Duration === '2')).toMatchObject([
    { YourPrice: '25.96', YourPriceType: 'ABSOLUTE', YourAdditonalCost: '0.20' },
    { YourPrice: '14.98', YourPriceType: 'MULTIPLE' },
  ]);
  const answer = await call('domains.create', { ...ORDER, Years: undefined });
  expect(answer.one('DomainCreateResult')).toMatchObject({ Registered: 'true', ChargedAmount: '26.3600' });
  expect(state.purchases).toEqual([
    { action: 'register', domain: 'new.com', years: 2, chargedCents: 2636, contacts: CONTACTS },
  ]);
  expect((await call('users.getBalances')).one('UserGetBalancesResult').AvailableBalance).toBe('973.64');
  expect(state.zone('new.com').hosts).toHaveLength(2);
});

test.each([
  [{ DomainName: 'taken.example' }, 3019166],
  [{ DomainName: 'a.nowhere' }, 2030280],
  [{ DomainName: 'é.com' }, 2030166],
  [{ DomainName: 'xn--9ca.com' }, 2010324],
  [{ DomainName: 'new.us' }, 2010324],
  [{ DomainName: 'new.ai' }, 2015167],
  [{ AuxBillingCity: undefined }, 2010324],
  [{ TechPhone: '+15555550100' }, 2015182],
  [{ Nameservers: 'one.example.net' }, 2050900],
  [{ DomainName: 'premium.example' }, 2515610],
  [{ DomainName: 'premium.example', IsPremiumDomain: true, PremiumPrice: 649 }, 2515610],
  [{ DomainName: 'premium.example', IsPremiumDomain: true, PremiumPrice: 650, Years: 5 }, 2528166],
])('a registration with %o is error %i and costs nothing', async (params, error) => {
  const { call, state } = await start({ sample: true });
  expect((await call('domains.create', { ...ORDER, ...params })).error).toBe(error);
  expect([state.purchases, state.balanceCents, state.domains.size]).toEqual([[], 100_000, 5]);
});

test('a repeated renewal is charged again, and an expired or overlong one is refused', async () => {
  const { call, state } = await start({ sample: true });
  const year = new Date().getUTCFullYear() + 1;
  state.domain('example.com').expiresAt = new Date(`${year}-03-01T09:05:00Z`);
  const renew = (DomainName, Years) => call('domains.renew', { DomainName, Years });
  await renew('example.com', 1);
  expect((await renew('example.com', 1)).one('ExpiredDate').text).toBe(`3/1/${year + 2} 9:05:00 AM`);
  expect((await renew('example.com', 9)).error).toBe(2015167);
  expect((await renew('lapsed.example', 1)).error).toBe(2020166);
  expect(state.balanceCents).toBe(100_000 - 2 * 1518);
});
