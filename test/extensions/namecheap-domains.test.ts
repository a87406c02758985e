import { expect, test } from 'vitest';
import { OWNER, useVendor } from '../conformance/vendor-bridge.js';
import { fieldsOf, namecheap } from '../conformance/vendors/namecheap.js';
import { expectProblem } from '../support/setup.js';

const { simulator, api } = useVendor('namecheap', namecheap.start);
const FRESH = { 'cache-control': 'no-cache' };
const OWN = ['dns1.registrar-servers.com', 'dns2.registrar-servers.com'];
const OUTSIDE = ['ns1.example.net', 'ns2.example.net'];
const owner = { ...OWNER, region: 'Paris' };
const usd = (amount) => ({ amount, currency: 'USD' });
const order = (name, more, headers) => api('POST', '/domains', { name, years: 1, owner, ...more }, headers);
const renew = (name, more) => api('POST', `/domains/${name}/renewals`, { years: 1, ...more });
const bought = (name) => simulator.state.purchases.filter(({ domain }) => domain === name);
const setPrices = (tld, more) =>
  simulator.state.prices.set(tld, { registerCents: 1000, renewCents: 1200, icannFeeCents: 20, ...more });
const writesOn = (name) =>
  simulator.requests.filter((request) => namecheap.isWrite(request) && request.body.includes(name));

test("details take auto-renewal from the list, and not from PremiumDNS's flag", async () => {
  simulator.state.addDomain('a-details.example');
  simulator.state.addDomain('details.example', { autoRenew: true, expiresAt: new Date('2090-03-04T12:00:00Z') });
  const { body } = await api('GET', '/domains/Details.EXAMPLE.');
  expect(body).toMatchObject({
    name: 'details.example',
    status: 'active',
    expires_at: '2090-03-04T00:00:00Z',
    auto_renew: true,
    nameservers: OWN,
  });
  expectProblem(await api('PATCH', '/domains/details.example', { auto_renew: false }), 501, 'not-supported');
  expectProblem(await api('GET', '/domains/absent.example'), 404, 'not-found');
});

test('the list follows every page, and tells what has expired', async () => {
  for (let index = 0; index < 204; index++) simulator.state.addDomain(`many${index}.example`);
  simulator.state.addDomain('many-old.example', { expiresAt: new Date('2020-01-02') });
  expect((await api('GET', '/domains?q=many', undefined, FRESH)).body.total).toBe(205);
  expect((await api('GET', '/domains?q=many&status=expired')).body.items).toMatchObject([{ name: 'many-old.example' }]);
});

test('availability has the price of the shortest term, fee included', async () => {
  setPrices('shop', { minYears: 2 });
  setPrices('one');
  simulator.state.taken.add('taken.one');
  simulator.state.premium.set('gem.one', { registerCents: 65_000, renewCents: 13_000 });
  const offer = async (name) => (await api('GET', `/availability/${name}`)).body.items[0];
  expect(await offer('free.one')).toMatchObject({ available: true, years: 1, price: usd('10.20') });
  expect(await offer('free.shop')).toMatchObject({ available: true, years: 2, price: usd('22.40') });
  expect(await offer('gem.one')).toMatchObject({ available: true, price: usd('650.20') });
  expect(await offer('taken.one')).toMatchObject({ available: false, price: null });
  expect(await offer('free.unsold')).toMatchObject({ available: null, price: null });
});

test('a registration is for the term asked, within max_price, and shows in the balance', async () => {
  setPrices('two');
  simulator.state.balanceCents = 50_000;
  expectProblem(await order('new.two', { years: 3, max_price: usd('34.59') }), 422, 'price-exceeded');
  const done = await order('new.two', { years: 3, max_price: usd('34.60'), nameservers: OUTSIDE });
  expect([done.status, done.body]).toMatchObject([201, { status: 'active', price: usd('34.60') }]);
  expect(bought('new.two')).toMatchObject([{ years: 3, chargedCents: 3460, contacts: { TechCity: 'Paris' } }]);
  expect(simulator.state.domain('new.two')).toMatchObject({ nameservers: OUTSIDE, whoisGuard: true });
  expect((await api('GET', '/balances')).body.items).toMatchObject([{ balance: usd('465.40') }]);
});

test('max_price is checked against the price now, and not a kept one', async () => {
  setPrices('rises');
  await api('GET', '/availability/a.rises');
  setPrices('rises', { registerCents: 9000 });
  expectProblem(await order('a.rises', { max_price: usd('11.00') }), 422, 'price-exceeded');
});

test('a premium name is bought or renewed only under a max_price', async () => {
  setPrices('gems');
  simulator.state.balanceCents = 100_000;
  simulator.state.premium.set('top.gems', { registerCents: 65_000, renewCents: 13_000 });
  expectProblem(await order('top.gems'), 422, 'invalid-value');
  expectProblem(await order('top.gems', { max_price: usd('650.00') }), 422, 'price-exceeded');
  expect(writesOn('top.gems')).toEqual([]);
  expect((await order('top.gems', { max_price: usd('650.20') })).status).toBe(201);
  expectProblem(await renew('top.gems'), 422, 'invalid-value');
  expectProblem(await renew('top.gems', { max_price: usd('130.00') }), 422, 'price-exceeded');
  expect((await renew('top.gems', { max_price: usd('130.20') })).body.price).toEqual(usd('130.20'));
  expect(bought('top.gems').map(({ chargedCents }) => chargedCents)).toEqual([65_020, 13_020]);
});

test('a renewal prices every year, and tells the new expiry', async () => {
  setPrices('again');
  const year = new Date().getUTCFullYear() + 1;
  simulator.state.addDomain('a.again', { expiresAt: new Date(`${year}-03-01T09:05:00Z`) });
  expectProblem(await renew('a.again', { years: 2, max_price: usd('24.39') }), 422, 'price-exceeded');
  const { status, body } = await renew('a.again', { years: 2, max_price: usd('24.40') });
  expect([status, body]).toMatchObject([201, { price: usd('24.40'), expires_at: `${year + 2}-03-01T00:00:00Z` }]);
});

test.each([
  ['a taken name', 'held.com', {}, 409],
  ['a name that cannot be checked', 'any.unsold', {}, 422],
  ['a term that is not sold', 'short.ai', {}, 422],
  ['an owner without a region', 'region.com', { owner: OWNER }, 422],
  ['a handle', 'handle.com', { owner: { handle: 'H1' } }, 422],
  ['an international name', 'xn--bcher-kva.com', {}, 422],
])('%s is refused before any order', async (_, name, more, status) => {
  simulator.state.taken.add('held.com');
  expect((await order(name, more)).status).toBe(status);
  expect(writesOn(name)).toEqual([]);
});

test('too little credit is a 402', async () => {
  simulator.state.balanceCents = 1;
  expectProblem(await order('poor.com'), 402, 'no-credit');
  simulator.state.balanceCents = 100_000;
});

const CREATE = 'namecheap.domains.create';
test.each([
  ['lost', () => simulator.faults.inject({ containing: CREATE, reset: 'after' })],
  ['unregistered', () => simulator.state.declineNext(CREATE)],
  ['failed', () => simulator.state.failNext(CREATE)],
  ['hearsay', () => simulator.state.failNext(CREATE, 500000, 'Too many requests')],
])('an order whose answer is in doubt (%s) is no success, and is never sent again', async (kind, spoil) => {
  spoil();
  const send = () => order(`${kind}.com`, {}, { 'idempotency-key': kind });
  expectProblem(await send(), 504, 'outcome-unknown');
  expectProblem(await send(), 504, 'outcome-unknown');
  expect(writesOn(`${kind}.com`)).toHaveLength(1);
});

test('a renewal or a change of name servers whose flag is false is no success', async () => {
  simulator.state.addZone('flags.com', [{ name: 'www', type: 'A', address: '192.0.2.1' }]);
  simulator.state.declineNext('namecheap.domains.renew');
  expectProblem(await renew('flags.com'), 504, 'outcome-unknown');
  simulator.state.declineNext('namecheap.domains.dns.setCustom');
  expectProblem(await api('PUT', '/domains/flags.com/nameservers', { nameservers: OUTSIDE }), 502, 'service-error');
});

test.each([
  ['URL redirects', { type: 'URL301', address: 'https://example.net/' }, 'NONE'],
  ['mail forwarding', {}, 'FWD'],
  ['dynamic DNS', { dynamic: true }, 'NONE'],
])('other name servers take force where they would end %s', async (service, host, mail) => {
  const name = `${service.replace(' ', '-').toLowerCase()}.example`;
  simulator.state.addZone(name, [{ name: 'www', type: 'A', address: '192.0.2.1', ...host }], mail);
  const path = `/domains/${name}/nameservers`;
  const refused = await api('PUT', path, { nameservers: OUTSIDE });
  expectProblem(refused, 409, 'needs-force');
  expect(refused.body.detail).toContain(service);
  expect(simulator.state.domain(name).nameservers).toBeUndefined();
  expect((await api('PUT', `${path}?force=true`, { nameservers: OUTSIDE })).status).toBe(200);
  expect((await api('GET', path)).body.nameservers).toEqual(OUTSIDE);
});

test("Namecheap's own servers are never set as custom ones, and sending back a read changes nothing", async () => {
  simulator.state.addZone('back.example', [{ name: 'www', type: 'A', address: '192.0.2.1' }]);
  for (const nameservers of [OWN, OUTSIDE, OUTSIDE, OWN.toReversed()]) {
    expect((await api('PUT', '/domains/back.example/nameservers', { nameservers })).status).toBe(200);
  }
  const commands = writesOn('SLD=back').map((request) => fieldsOf(request).Command.split('.').pop());
  expect(commands).toEqual(['setCustom', 'setDefault']);
  expect((await api('GET', '/zones/back.example/records')).body.items).toHaveLength(1);
});
