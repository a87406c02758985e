import { expect, onTestFinished, test } from 'vitest';
import { startGoDaddy } from '#simulators/godaddy/index.js';
import { accountAt, OWNER, startApi, useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const { simulator, bridge, api } = useVendor('godaddy', () => startGoDaddy({ rateLimit: false, nameServerDelayMs: 0 }));
const DOLLAR = 1_000_000;
const owner = { ...OWNER, region: 'IDF' };
const usd = (amount) => ({ amount, currency: 'USD' });
const order = (name, more, headers) =>
  api('POST', '/domains', { name, years: 1, owner, max_price: usd('100'), ...more }, headers);
const renew = (name, more, headers) => api('POST', `/domains/${name}/renewals`, { years: 1, ...more }, headers);
const paid = (name) =>
  simulator.state.purchases.filter(({ domain }) => domain === name).map(({ total }) => total / DOLLAR);

test("a domain's details have the shared shape, and neither its transfer secret nor a contact", async () => {
  const stored = simulator.state.addDomain('details.example', {
    expires: new Date('2090-01-02T03:04:05Z'),
    nameServers: ['NS2.example.net', 'ns1.example.net'],
  });
  const read = await api('GET', '/domains/Details.example');
  expect(read.body).toEqual({
    id: 'main:details.example',
    name: 'details.example',
    name_unicode: 'details.example',
    account: 'main',
    vendor: 'godaddy',
    status: 'active',
    expires_at: '2090-01-02T03:04:05Z',
    auto_renew: true,
    nameservers: ['ns1.example.net', 'ns2.example.net'],
    href: `${bridge.url}/v1/domains/details.example`,
  });
  const changed = { ...read.body, auto_renew: false };
  const patched = await api('PATCH', '/domains/details.example', changed);
  expect([patched.body, simulator.state.domain('details.example').renewAuto]).toEqual([changed, false]);
  await bridge.logOf(patched);
  expect(stored.authCode).toMatch(/\w/);
  expect(bridge.logText()).not.toContain(JSON.stringify(stored.authCode).slice(1, -1));
});

test.each([false, true])('the list follows markers (inclusive: %s), and maps statuses', async (inclusiveMarker) => {
  const own = await startGoDaddy({ inclusiveMarker, maxPageSize: 3 });
  const gateway = await startApi([accountAt('godaddy', own)]);
  onTestFinished(() => Promise.all([gateway.close(), own.close()]));
  const statuses = {
    ACTIVE: 'active',
    AWAITING_PAYMENT: 'pending',
    CANCELLED: 'expired',
    FAILED_SETUP: 'unknown',
    HELD_DISPUTED: 'suspended',
    PARKED_EXPIRED: 'expired',
    PENDING_SETUP: 'pending',
    PENDING_TRANSFER_IN: 'transferring',
  };
  for (const [index, status] of [...Object.keys(statuses), 'TRANSFERRED_OUT'].entries()) {
    own.state.addDomain(`d${index}.example`, { status });
  }
  const { items } = (await gateway.api('GET', '/domains')).body;
  expect(items.map(({ status }) => status)).toEqual(Object.values(statuses));
});

test('name servers are replaced, as a 202, and the zone is then no longer listed', async () => {
  simulator.state.addDomain('moved.example');
  const zones = async () => (await api('GET', '/zones?q=moved')).body.total;
  expect(await zones()).toBe(1);
  const nameservers = ['ns1.example.net', 'ns2.example.net'];
  const path = '/domains/moved.example/nameservers';
  expectProblem(await api('PUT', path, { nameservers: nameservers.slice(1) }), 422, 'invalid-value');
  expect(await api('PUT', path, { nameservers })).toMatchObject({ status: 202, body: { nameservers } });
  expect([(await api('GET', path)).body, await zones()]).toEqual([{ nameservers }, 0]);
});

test('a partial answer without name servers does not pass for a domain that has none', async () => {
  simulator.faults.inject({ respond: { status: 203, body: { domain: 'partial.example', status: 'ACTIVE' } } });
  expectProblem(await api('GET', '/domains/partial.example/nameservers'), 502, 'service-unreadable');
});

test('a check is a full one, with its price in dollars', async () => {
  simulator.state.prices.set('org', { register: 12_990_000, renew: 20 * DOLLAR });
  simulator.state.recentlyTaken.add('taken.org');
  simulator.state.unsupportedTlds.add('unsold');
  const offer = async (name) => (await api('GET', `/availability/${name}`)).body.items[0];
  expect(await offer('free.org')).toMatchObject({ available: true, years: 1, price: usd('12.99') });
  expect(await offer('taken.org')).toMatchObject({ available: false, price: null });
  expect(await offer('name.unsold')).toMatchObject({ available: null, price: null });
  expectProblem(await order('taken.org'), 409, 'conflict');
});

test("a registration agrees to the TLD's terms in the caller's name, and gives GoDaddy the owner", async () => {
  simulator.state.prices.set('com', { register: 10 * DOLLAR, renew: 15 * DOLLAR });
  expectProblem(await order('bought.com', { years: 2, max_price: usd('19.99') }), 422, 'price-exceeded');
  const { status, body } = await order('Bought.com', { years: 2, max_price: usd('20') });
  expect([status, body]).toMatchObject([202, { name: 'bought.com', status: 'pending', price: usd('20.00') }]);
  expect(paid('bought.com')).toEqual([20]);
  expect(JSON.parse(simulator.requests.at(-1).body)).toMatchObject({
    consent: { agreedBy: '127.0.0.1' },
    contactRegistrant: {
      nameFirst: 'Given',
      phone: owner.phone,
      addressMailing: { state: 'IDF', postalCode: '75001' },
    },
  });
});

test('max_price is optional, and keeps a premium name from being bought', async () => {
  simulator.state.premium.set('gold.com', 900 * DOLLAR);
  const refused = await order('gold.com');
  expectProblem(refused, 422, 'price-exceeded');
  expect([refused.body.price, paid('gold.com')]).toEqual([usd('900.00'), []]);
  const bought = await order('gold.com', { max_price: undefined });
  expect([bought.status, bought.body.price, paid('gold.com')]).toEqual([202, usd('900.00'), [900]]);
});

test.each([undefined, null, 0])('a check whose price is %s buys nothing', async (price) => {
  simulator.faults.inject({
    path: /available/,
    respond: { status: 200, body: { available: true, currency: 'USD', price } },
  });
  expectProblem(await order('unpriced.com'), 422, 'price-unknown');
  expect(paid('unpriced.com')).toEqual([]);
});

test.each([{ handle: 'X1' }, OWNER])('an owner by handle, or without a region, buys nothing (%#)', async (given) => {
  expectProblem(await order('nobody.com', { owner: given }), 422, 'invalid-value');
  expect(paid('nobody.com')).toEqual([]);
});

test('a renewal tells its price only afterwards, so it cannot take a max_price', async () => {
  simulator.state.prices.set('info', { register: 5 * DOLLAR, renew: 20 * DOLLAR });
  simulator.state.addDomain('kept.info');
  expectProblem(await renew('kept.info', { max_price: usd('999') }), 422, 'price-unknown');
  expect(await renew('kept.info', { years: 2 })).toMatchObject({ status: 202, body: { price: usd('40.00') } });
  expect(paid('kept.info')).toEqual([40]);
});

test('low funds are a 402', async () => {
  simulator.state.premium.set('dear.com', 50_000 * DOLLAR);
  expectProblem(await order('dear.com', { max_price: usd('50000') }), 402, 'no-credit');
});

test.each([
  ['lost', { reset: 'after' }, 1],
  ['failed', { respond: { status: 504, body: '<html>Gateway timeout</html>' } }, 0],
  ['odd', { respond: { status: 200, body: {} } }, 0],
])('an order whose answer is %s is never sent again', async (label, fault, purchases) => {
  simulator.state.addDomain(`${label}-old.com`);
  for (const [name, send] of [
    [`${label}-new.com`, order],
    [`${label}-old.com`, renew],
  ]) {
    simulator.faults.inject({ method: 'POST', ...fault });
    simulator.requests.length = 0;
    expectProblem(await send(name, {}, { 'idempotency-key': name }), 504, 'outcome-unknown');
    expectProblem(await send(name, {}, { 'idempotency-key': name }), 504, 'outcome-unknown');
    expect(simulator.requests.filter(({ method }) => method === 'POST')).toHaveLength(1);
    expect(paid(name)).toHaveLength(purchases);
  }
});
