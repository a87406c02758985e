import { afterEach, expect, test } from 'vitest';
import { OWNER } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';
import { useCloudflare } from './cloudflare-bridge.js';

const { simulator, bridge, api, writesDuring } = useCloudflare({ maxPageSize: 3 });
const FRESH = { 'cache-control': 'no-cache' };
const owner = { ...OWNER, region: 'IDF' };
const usd = (amount) => ({ amount, currency: 'USD' });
const registrar = () => simulator.state.registrar;
const order = (name, more, headers) => api('POST', '/domains', { name, years: 1, owner, ...more }, headers);
const bought = (name) => registrar().purchases.filter((purchase) => purchase.name === name);

afterEach(() => {
  registrar().script = ['succeeded'];
  simulator.state.denied.clear();
});

test('the list follows every cursor, and each status has its word', async () => {
  const statuses = Object.entries({
    active: 'active',
    registration_pending: 'pending',
    transfer_pending: 'transferring',
    expired: 'expired',
    suspended: 'suspended',
    redemption_period: 'expired',
    pending_delete: 'expired',
    constructor: 'unknown',
  });
  for (const [index, [status]] of statuses.entries()) registrar().addRegistration(`s-${index}.example`, { status });
  const { items } = (await api('GET', '/domains?q=s-', undefined, FRESH)).body;
  expect(items.map(({ status }) => status)).toEqual(statuses.map(([, word]) => word));
});

test("a domain's details have the shared shape, with its zone's name servers", async () => {
  registrar().addRegistration('details.example', { expiresAt: new Date('2031-02-03T04:05:06Z'), autoRenew: true });
  const { nameServers: nameservers } = simulator.state.addZone('details.example');
  expect((await api('GET', '/domains/Details.EXAMPLE.')).body).toEqual({
    id: 'main:details.example',
    name: 'details.example',
    name_unicode: 'details.example',
    account: 'main',
    vendor: 'cloudflare',
    status: 'active',
    expires_at: '2031-02-03T04:05:06Z',
    auto_renew: true,
    nameservers,
    href: `${bridge.url}/v1/domains/details.example`,
  });
  expect((await api('GET', '/domains/details.example/nameservers')).body).toEqual({ nameservers });
  simulator.state.denied.add('zone:read');
  expect((await api('GET', '/domains/details.example', undefined, FRESH)).body.nameservers).toBeNull();
});

test('what Cloudflare does not tell is null, and what it does not offer is a 501', async () => {
  registrar().addRegistration('bare.example', { status: 'transfer_pending', expiresAt: null });
  const path = '/domains/bare.example';
  expect((await api('GET', path)).body).toMatchObject({ expires_at: null, nameservers: null });
  expectProblem(await api('POST', `${path}/renewals`, { years: 1 }), 501, 'not-supported');
  expectProblem(await api('PUT', `${path}/nameservers`, { nameservers: ['ns.example.net'] }), 501, 'not-supported');
  expectProblem(await api('GET', '/domains/absent.example'), 404, 'not-found');
  expectProblem(await api('GET', '/domains/absent.example/nameservers'), 404, 'not-found');
});

test.each([
  ['free.org', { available: true, years: 1, price: usd('8.50') }],
  ['taken.com', { available: false, price: null }],
  ['premium.com', { available: null, price: null }],
  ['closed.sh', { available: null, price: null }],
])('the availability of %s', async (name, expected) => {
  registrar().taken.add('taken.com');
  registrar().premium.add('premium.com');
  expect((await api('GET', `/availability/${name}`)).body.items).toMatchObject([expected]);
});

test('an order sends the owner and the term, is priced for all of it, and is made once under its key', async () => {
  const send = () =>
    order(
      'new.org',
      { years: 3, owner: { ...owner, organization: 'Org' }, max_price: usd('30.90') },
      { 'idempotency-key': 'k1' },
    );
  const { status, body } = await send();
  expect([status, body]).toMatchObject([201, { name: 'new.org', status: 'active', price: usd('30.90') }]);
  expect(body.expires_at).toMatch(/^\d{4}-/);
  expect((await send()).body).toEqual(body);
  const address = { street: '1 Example Street', city: 'Paris', state: 'IDF', postal_code: '75001', country_code: 'FR' };
  const postal_info = { name: 'Given Family', organization: 'Org', address };
  expect(bought('new.org')).toMatchObject([
    { years: 3, cost: '30.90', registrant: { email: OWNER.email, phone: OWNER.phone, postal_info } },
  ]);
});

test.each([
  ['dear.org', { years: 3, max_price: usd('30.89') }, 422, 'price-exceeded'],
  ['euro.org', { max_price: { amount: '99', currency: 'EUR' } }, 422, 'price-unknown'],
  ['taken.com', {}, 409, 'conflict'],
  ['premium.com', {}, 422, 'invalid-value'],
  ['closed.sh', {}, 422, 'invalid-value'],
  ['handle.org', { owner: { handle: 'H1' } }, 422, 'invalid-value'],
  ['region.org', { owner: OWNER }, 422, 'invalid-value'],
  ['servers.org', { nameservers: ['ns.example.net'] }, 422, 'invalid-value'],
])('an order for %s with %j is not sent', async (name, more, status, code) => {
  registrar().taken.add('taken.com');
  registrar().premium.add('premium.com');
  expect(await writesDuring(async () => expectProblem(await order(name, more), status, code))).toEqual([]);
});

test('several years without a renewal cost cannot pass max_price', async () => {
  const domains = [{ name: 'half.org', registrable: true, pricing: { currency: 'USD', registration_cost: '1.00' } }];
  simulator.faults.inject({ respond: { status: 200, body: { success: true, result: { domains } } } });
  expectProblem(await order('half.org', { years: 2, max_price: usd('99') }), 422, 'price-unknown');
  expect(bought('half.org')).toEqual([]);
});

test('a term that the registry does not sell is a 422', async () => {
  expectProblem(await order('short.ai'), 422, 'invalid-value');
  expect(bought('short.ai')).toEqual([]);
});

test('a workflow that failed under a 2xx is a failure, with its cause', async () => {
  registrar().script = ['failed'];
  registrar().addRegistration('stuck.example');
  const answers = [await order('failed.org'), await api('PATCH', '/domains/stuck.example', { auto_renew: true })];
  const { registration, update } = registrar().workflows;
  for (const [index, { error }] of [registration.get('failed.org'), update.get('stuck.example')].entries()) {
    expectProblem(answers[index], 422, 'invalid-value');
    expect(answers[index].body).toMatchObject({ vendor_code: error.code, detail: error.message });
  }
});

test.each([
  ['pending', undefined],
  ['in_progress', undefined],
  ['blocked', expect.stringContaining('blocked')],
  ['action_required', expect.stringContaining('until you act')],
])('a workflow that is %s is a 202, and a read shows when it is done', async (state, warning) => {
  const name = state.replace('_', '-');
  registrar().script = [state];
  registrar().addRegistration(`${name}.example`);
  const ordered = await order(`${name}.org`);
  expect([ordered.status, ordered.body.status, ordered.body.warning]).toEqual([202, 'pending', warning]);
  const path = `/domains/${name}.example`;
  const { status, body } = await api('PATCH', path, { auto_renew: true });
  expect([status, body.id, body.warning]).toEqual([202, `main:${name}.example`, warning]);
  expect((await api('GET', path)).body.auto_renew).toBe(false);
  registrar().workflows.update.get(`${name}.example`).moveTo('succeeded');
  expect((await api('GET', path)).body.auto_renew).toBe(true);
});

test.each([
  ['lost', { reset: 'after' }],
  ['broken', { respond: { status: 503, body: 'oops' } }],
  ['unreadable', { respond: { status: 201, body: { success: true, result: {} } } }],
])('an order whose answer is %s is sent once, and its outcome is unknown', async (name, fault) => {
  simulator.faults.inject({ method: 'POST', path: /registrations$/, ...fault });
  const writes = await writesDuring(async () => expectProblem(await order(`${name}.org`), 504, 'outcome-unknown'));
  expect(writes).toHaveLength(1);
});
