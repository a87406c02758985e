import { expect, test } from 'vitest';
import { startNameCom } from '#simulators/namecom/index.js';
import { OWNER, useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const { simulator, bridge, api } = useVendor('namecom', () => startNameCom({ rateLimit: false, maxPageSize: 2 }));
const owner = { ...OWNER, region: 'IDF' };
const usd = (amount) => ({ amount, currency: 'USD' });
const order = (name, more, headers) => api('POST', '/domains', { name, years: 1, owner, ...more }, headers);
const renew = (name, more, headers) => api('POST', `/domains/${name}/renewals`, { years: 1, ...more }, headers);
const paid = (name) => simulator.state.purchases.filter(({ domain }) => domain === name).map(({ total }) => total);
const lastSent = () => JSON.parse(simulator.requests.findLast(({ method }) => method === 'POST').body);

test("a domain's details have the shared shape, and no contact", async () => {
  const nameservers = ['ns1.example.net', 'ns2.example.net'];
  simulator.state.addDomain('details.example', { expireDate: new Date('2090-01-02T03:04:05Z'), nameservers });
  const { body } = await api('GET', '/domains/Details.example');
  expect(body).toEqual({
    id: 'main:details.example',
    name: 'details.example',
    name_unicode: 'details.example',
    account: 'main',
    vendor: 'namecom',
    status: 'active',
    expires_at: '2090-01-02T03:04:05Z',
    auto_renew: true,
    nameservers,
    href: `${bridge.url}/v1/domains/details.example`,
  });
  const changed = { ...body, auto_renew: false };
  expect((await api('PATCH', '/domains/details.example', changed)).body).toEqual(changed);
  expect(simulator.state.domain('details.example').autorenewEnabled).toBe(false);
});

test('the list follows every page, and reads the expiry as a status', async () => {
  for (const name of ['s-a', 's-b', 's-c']) simulator.state.addDomain(`${name}.example`);
  simulator.state.addDomain('s-old.example', { expireDate: new Date('2020-01-01') });
  const { items } = (await api('GET', '/domains?q=s-')).body;
  expect(items.map(({ status }) => status)).toEqual(['active', 'active', 'active', 'expired']);
});

test("Name.com's own name servers read back as they were set, without their extra letters", async () => {
  simulator.state.addDomain('moved.example', { nameservers: ['ns1abc.example.net', 'ns2abc.example.net'] });
  const path = '/domains/moved.example/nameservers';
  expect((await api('GET', path)).body.nameservers).toEqual(['ns1abc.example.net', 'ns2abc.example.net']);
  expect((await api('GET', '/zones/moved.example')).body.nameservers).toBeNull();

  const nameservers = ['ns1.name.com', 'ns2.name.com'];
  expect(await api('PUT', path, { nameservers })).toMatchObject({ status: 200, body: { nameservers } });
  const headers = { authorization: simulator.requests.at(-1).headers.authorization };
  const direct = await (await fetch(`${simulator.origin}/core/v1/domains/moved.example`, { headers })).json();
  expect(direct.nameservers[0]).toMatch(/^ns1[a-z]{3}\.name\.com$/);
  expect((await api('GET', path)).body).toEqual({ nameservers });
  expect((await api('GET', '/zones/moved.example')).body.nameservers).toEqual(nameservers);
});

test('a check tells a free name with its price from a taken one, and from one that is not sold', async () => {
  simulator.state.prices.set('org', { register: 11.5, renew: 14.5 });
  simulator.state.taken.add('taken.org');
  simulator.state.unsupportedTlds.add('unsold');
  const offer = async (name) => (await api('GET', `/availability/${name}`)).body.items[0];
  expect(await offer('free.org')).toMatchObject({ available: true, years: 1, price: usd('11.50') });
  expect(await offer('taken.org')).toMatchObject({ available: false, price: null });
  expect(await offer('name.unsold')).toMatchObject({ available: null, price: null });
  expectProblem(await order('taken.org'), 409, 'conflict');
  expectProblem(await order('name.unsold'), 422, 'invalid-value');
});

test('a registration gives Name.com the owner and the agreed price, and shows no contact', async () => {
  simulator.state.prices.set('com', { register: 10, renew: 15 });
  const { status, body, text } = await order('Bought.com', { max_price: usd('10') });
  expect([status, body]).toMatchObject([201, { name: 'bought.com', status: 'active', price: usd('10.00') }]);
  expect(paid('bought.com')).toEqual([10]);
  expect(lastSent()).toMatchObject({
    purchasePrice: 10,
    domain: { contacts: { registrant: { firstName: 'Given', state: 'IDF', phone: '+33100000000' } } },
  });
  expect(text).not.toContain(owner.email);
});

test('max_price allows for later years at the price of a renewal', async () => {
  simulator.state.prices.set('shop', { register: 2, renew: 30 });
  const refused = await order('offer.shop', { years: 3, max_price: usd('61.99') });
  expectProblem(refused, 422, 'price-exceeded');
  expect([refused.body.price, paid('offer.shop')]).toEqual([usd('62.00'), []]);
  expect((await order('offer.shop', { years: 3, max_price: usd('62') })).body.price).toEqual(usd('6.00'));
});

test('a premium name is bought and renewed only under a max_price', async () => {
  simulator.state.premium.set('gold.com', 900);
  const refused = await order('gold.com', { years: 2 });
  expectProblem(refused, 422, 'invalid-value');
  expect(refused.body).toMatchObject({ price: usd('1800.00'), detail: expect.stringContaining('max_price') });
  expectProblem(await order('gold.com', { years: 2, max_price: usd('1799') }), 422, 'price-exceeded');
  expect((await order('gold.com', { years: 2, max_price: usd('1800') })).status).toBe(201);
  expectProblem(await renew('gold.com'), 422, 'invalid-value');
  expect((await renew('gold.com', { max_price: usd('900') })).status).toBe(201);
  expect(paid('gold.com')).toEqual([1800, 900]);
});

test('a resale takes a max_price too, and its price is never multiplied', async () => {
  simulator.state.prices.set('net', { register: 500, renew: 15 });
  simulator.state.purchaseTypes.set('used.net', 'aftermarket_b');
  expectProblem(await order('used.net'), 422, 'invalid-value');
  expectProblem(await order('used.net', { years: 2, max_price: usd('9999') }), 422, 'invalid-value');
  expect((await order('used.net', { max_price: usd('500') })).status).toBe(201);
  expect(paid('used.net')).toEqual([500]);
});

test.each([
  ['a handle', { handle: 'X1' }, 'handles'],
  ['no region', OWNER, 'owner.region'],
])('an owner with %s buys nothing', async (_, given, says) => {
  const refused = await order('nobody.com', { owner: given });
  expectProblem(refused, 422, 'invalid-value');
  expect([refused.body.detail, paid('nobody.com')]).toEqual([expect.stringContaining(says), []]);
});

test('a renewal is held to max_price, and tells the new expiry and what was paid', async () => {
  simulator.state.prices.set('info', { register: 5, renew: 20 });
  const year = new Date().getUTCFullYear() + 1;
  simulator.state.addDomain('kept.info', { expireDate: new Date(`${year}-06-01T00:00:00Z`) });
  expectProblem(await renew('kept.info', { years: 2, max_price: usd('39.99') }), 422, 'price-exceeded');
  const { body } = await renew('kept.info', { years: 2, max_price: usd('40') });
  expect(body).toMatchObject({ status: 'completed', expires_at: `${year + 2}-06-01T00:00:00Z`, price: usd('40.00') });
  expect(paid('kept.info')).toEqual([40]);
});

test('low funds are a 402', async () => {
  simulator.state.premium.set('dear.com', 50_000);
  expectProblem(await order('dear.com', { max_price: usd('50000') }), 402, 'no-credit');
});

test.each([
  ['lost', { reset: 'after' }, 1],
  ['failed', { respond: { status: 502, body: { message: 'Bad Gateway' } } }, 0],
  ['odd', { respond: { status: 200, body: {} } }, 0],
])('an order whose answer is %s is never sent again', async (label, fault, purchases) => {
  simulator.state.addDomain(`${label}-old.com`);
  const path = /\/domains$|:renew$/;
  for (const [name, send] of [
    [`${label}-new.com`, order],
    [`${label}-old.com`, renew],
  ]) {
    simulator.faults.inject({ method: 'POST', path, ...fault });
    simulator.requests.length = 0;
    expectProblem(await send(name, {}, { 'idempotency-key': name }), 504, 'outcome-unknown');
    expectProblem(await send(name, {}, { 'idempotency-key': name }), 504, 'outcome-unknown');
    expect(simulator.requests.filter((request) => path.test(request.path))).toHaveLength(1);
    expect(paid(name)).toHaveLength(purchases);
  }
});
