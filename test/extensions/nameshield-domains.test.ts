import { afterEach, expect, test } from 'vitest';
import { startNameshield } from '#simulators/nameshield/index.js';
import { useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const { simulator, api } = useVendor('nameshield', () => startNameshield({ rateLimit: false }));
const PERSON = {
  ...{ given_name: 'Given', family_name: 'Family', email: 'hostmaster@example.com', phone: '+33.100000000' },
  ...{ street: '1 Example Street', city: 'Paris', postal_code: '75001', country: 'FR' },
};
const owner = { ...PERSON, organization: 'Example' };
const nameservers = ['ns1.example.net', 'ns2.example.net'];
const bought = (name) => simulator.state.purchases.filter(({ domain }) => domain === name);

afterEach(() => simulator.state.finishWork());

test('the list has names, and the details have the rest', async () => {
  simulator.state.addDomain('held.example', { expirationDate: '2099-05-01T11:00:00+02:00', nameservers });
  expect((await api('GET', '/domains?q=held')).body.items).toMatchObject([
    { id: 'main:held.example', status: 'unknown', expires_at: null },
  ]);
  expect((await api('GET', '/domains/HELD.example')).body).toMatchObject({
    ...{ status: 'active', expires_at: '2099-05-01T09:00:00Z', auto_renew: null },
    nameservers,
  });
  expect((await api('GET', '/domains/held.example/nameservers')).body).toEqual({ nameservers });
  const absent = await api('GET', '/domains/absent.example');
  expectProblem(absent, 404, 'not-found');
  expect(absent.body.vendor_code).toBe('NOT_FOUND');
  expectProblem(await api('POST', '/domains/held.example/renewals', { years: 1 }), 501, 'not-supported');
});

test.each([
  ['pending', { status: 'PAID' }],
  ['suspended', { status: 'BLOCKED' }],
  ['expired', { expirationDate: '2001-01-01T00:00:00Z' }],
  ['unknown', { status: 'NOVEL' }],
])('a domain is %s', async (status, fields) => {
  simulator.state.addDomain(`${status}.example`, fields);
  expect((await api('GET', `/domains/${status}.example`)).body.status).toBe(status);
});

test('a reserved name is not available, and no price is made up', async () => {
  simulator.state.availability.set('taken.example', { available: false });
  simulator.state.availability.set('reserved.example', { reserved: true });
  for (const [name, available] of Object.entries({ free: true, taken: false, reserved: false })) {
    expect((await api('GET', `/availability/${name}.example`)).body.items).toMatchObject([{ available, price: null }]);
  }
});

test('name servers are replaced, with a 202 while Nameshield works', async () => {
  const domain = simulator.state.addDomain('moving.example');
  const put = (list) => api('PUT', '/domains/moving.example/nameservers', { nameservers: list });
  expect(await put(nameservers)).toMatchObject({ status: 200, body: { nameservers } });
  expect(domain.nameservers).toEqual(nameservers);
  expectProblem(await put(['ns1.example.net']), 422, 'invalid-value');
  simulator.state.holdWork();
  expect((await put(nameservers.toReversed())).status).toBe(202);
});

test('a registration makes its three contacts, buys once, and reads nothing afterwards', async () => {
  simulator.state.availability.set('new.example', { premium: true });
  const order = { name: 'New.example', years: 2, owner, nameservers };
  for (const _ of [1, 2]) {
    const { status, body } = await api('POST', '/domains', order, { 'idempotency-key': 'new' });
    expect(status).toBe(202);
    expect(body).toMatchObject({ status: 'pending', price: null, warning: expect.stringContaining('premium') });
  }
  expect(simulator.requests.at(-1)).toMatchObject({ method: 'POST', path: '/registrar/v2/domains' });
  expect(bought('new.example')).toMatchObject([{ period: 2 }]);
  expect(simulator.state.domain('new.example').nameservers).toEqual(nameservers);
  for (const type of ['owner', 'admin', 'tech']) {
    const contact = simulator.state.contacts.get(bought('new.example')[0][type]);
    expect(contact).toMatchObject({ type, organization: 'Example', postalCode: '75001' });
  }
});

test('a handle is sent for all three roles', async () => {
  simulator.faults.inject({ method: 'POST', respond: { status: 202, body: { message: 'Accepted' } } });
  expect((await api('POST', '/domains', { name: 'h.example', years: 1, owner: { handle: 'H1' } })).status).toBe(202);
  const sent = JSON.parse(simulator.requests.at(-1).body);
  expect(sent).toEqual({ domain: 'h.example', period: 1, owner: 'H1', admin: 'H1', tech: 'H1' });
});

test.each([
  [422, 'price-unknown', { max_price: { amount: '50.00', currency: 'EUR' } }],
  [422, 'invalid-value', { owner: PERSON }],
  [409, 'conflict', { name: 'gone.example' }],
])('a registration that is %i %s writes nothing', async (status, code, fields) => {
  simulator.state.availability.set('gone.example', { available: false });
  simulator.requests.length = 0;
  expectProblem(await api('POST', '/domains', { name: 'no.example', years: 1, owner, ...fields }), status, code);
  expect(simulator.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
});

test.each([
  ['lost.example', { reset: 'after' }],
  ['failed.example', { respond: { status: 503 } }],
])('an order of %s is sent once, and its outcome is unknown', async (name, fault) => {
  simulator.requests.length = 0;
  simulator.faults.inject({ method: 'POST', path: '/registrar/v2/domains', ...fault });
  expectProblem(await api('POST', '/domains', { name, years: 1, owner }), 504, 'outcome-unknown');
  expect(simulator.requests.filter(({ path }) => path === '/registrar/v2/domains')).toHaveLength(1);
});

test.each([
  ['2099-05-01 09:00:00', '2099-05-01T09:00:00Z'],
  ['2099-05-01T09:00:00', '2099-05-01T09:00:00Z'],
  ['2099-05-01T11:00:00.5+0200', '2099-05-01T09:00:00Z'],
  [1e20, null],
])('the expiry %s is %s, and name servers that are not told are null', async (expirationDate, expires_at) => {
  const body = { data: [{ domain: 'terse.example', expirationDate }] };
  simulator.faults.inject({ times: 2, respond: { status: 200, body } });
  const read = async (path) => (await api('GET', path, undefined, { 'cache-control': 'no-cache' })).body;
  expect(await read('/domains/terse.example')).toMatchObject({ expires_at, nameservers: null });
  expect(await read('/domains/terse.example/nameservers')).toEqual({ nameservers: null });
});
