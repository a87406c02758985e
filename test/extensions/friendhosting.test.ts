import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { startFriendhosting } from '#simulators/friendhosting/index.js';
import { accountAt, startApi, useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const now = () => Date.parse('2025-01-15T12:00:00Z');
const { simulator, bridge, api } = useVendor('friendhosting', () => startFriendhosting({ now }));
const eur = (amount) => ({ amount, currency: 'EUR' });
const sent = (command) =>
  simulator.requests
    .map(({ body }) => Object.fromEntries(new URLSearchParams(body)))
    .filter((form) => form.command === command);
const BACKUP = { id: 3, name: 'Backup', costMonthly: 1, costSetup: 2 };
const order = (plan, more, headers) =>
  api('POST', '/hosting/orders', { plan_id: `${plan.id}`, months: 12, domain: 'example.com', ...more }, headers);

beforeEach(() => {
  simulator.requests.length = 0;
  simulator.state.purchases.length = 0;
  simulator.state.balance = 100;
});

/** A simulator and a gateway for one test. */
async function another(options, account) {
  const vendor = await startFriendhosting({ now, ...options });
  const gateway = await startApi([accountAt('friendhosting', vendor, account)]);
  onTestFinished(async () => {
    await gateway.close();
    await vendor.close();
  });
  return { ...gateway, state: vendor.state, requests: vendor.requests };
}

describe('credentials', () => {
  test('the key goes in the form, encoded, and nothing in the URL', async () => {
    const { body } = await api('GET', '/balances');
    expect(body.items).toEqual([{ account: 'main', vendor: 'friendhosting', balance: eur('100.00') }]);
    expect(simulator.requests).toMatchObject([{ method: 'POST', path: '/apih.php' }]);
    expect(simulator.requests[0].query).toEqual({});
    expect(sent('getBalance')).toEqual([
      { command: 'getBalance', login: 'hosting-admin', apikey: simulator.credentials.api_key, json: '1' },
    ]);
  });

  test('a password can stand in for the key', async () => {
    const { api } = await another(
      { password: 'a&b=c d' },
      { credentials: { login: 'hosting-admin', password: 'a&b=c d' } },
    );
    expect((await api('GET', '/balances')).body.items).toMatchObject([{ balance: eur('100.00') }]);
  });

  test('a wrong key is a 502 that names the account and keeps the code', async () => {
    const wrong = await another({}, { id: 'typo', credentials: { login: 'hosting-admin', api_key: 'not-the-key' } });
    const refused = await wrong.api('GET', '/hosting/orders/501');
    expectProblem(refused, 502, 'vendor-auth');
    expect(refused.body).toMatchObject({ account: 'typo', vendor_code: '7' });
    await wrong.logOf(refused);
    expect(refused.text + wrong.logText()).not.toContain('not-the-key');
  });
});

test.each([
  {},
  { listShape: 'keyed', numbers: 'number', dates: 'dotted', emptyList: 'missing', unknownOrderCode: 19 },
  { dates: 'datetime', emptyList: 'array' },
])('plans and orders read the same in the dialect %j', async (dialect) => {
  const { api, state, url } = await another(dialect);
  const nothing = { items: [], total: 0, errors: [] };
  expect((await api('GET', '/hosting/plans?kind=dedicated')).body).toEqual(nothing);
  expect((await api('GET', '/hosting/orders')).body).toEqual(nothing);

  const months = [{ months: 12, discount: 10, allowForNewOrder: true, allowForRenew: false }];
  const plan = state.addPlan({ id: 7, months, addons: [BACKUP] });
  state.addPlan({ id: 8, vid: 'vds' });
  const from = { account: 'main', vendor: 'friendhosting' };
  const { items } = (await api('GET', '/hosting/plans')).body;
  expect(items).toMatchObject([{ id: '7' }, { id: '8', kind: 'vds', needs_domain: false, addons: [] }]);
  expect(items[0]).toEqual({
    ...{ ...from, id: '7', name: 'Basic', kind: 'hosting', needs_domain: true },
    ...{ monthly_price: eur('2.50'), setup_price: eur('0.00') },
    terms: [{ months: 12, discount: '10', for_order: true, for_renewal: false }],
    addons: [{ id: '3', name: 'Backup', monthly_price: eur('1.00'), setup_price: eur('2.00') }],
  });
  expect((await api('GET', '/hosting/plans?kind=vds')).body.items).toMatchObject([{ id: '8' }]);

  state.addOrder(plan, { domain: 'пример.example' });
  state.addOrder(plan, { status: 0, startdate: undefined, todate: undefined });
  const active = {
    ...{ ...from, id: '501', kind: 'hosting', plan_id: '7', plan_name: 'Basic', status: 'active' },
    ...{ ordered_at: '2025-01-15T00:00:00Z', starts_at: '2025-01-15T00:00:00Z', expires_at: '2026-01-15T00:00:00Z' },
    ...{ domain: 'xn--e1afmkfd.example', href: `${url}/v1/hosting/orders/501` },
  };
  expect((await api('GET', '/hosting/orders/501')).body).toEqual(active);
  expect((await api('GET', '/hosting/orders')).body.items).toMatchObject([
    active,
    { id: '502', status: 'pending', domain: null, starts_at: null, expires_at: null },
  ]);
  expectProblem(await api('GET', '/hosting/orders/999'), 404, 'not-found');
});

test.each([{}, '', '<html>Please wait</html>'])('the answer %j is a 502, and never an empty list', async (body) => {
  simulator.faults.inject({ times: 3, respond: { status: 200, body } });
  expect((await api('GET', '/hosting/orders')).status).toBe(502);
});

describe('ordering', () => {
  test('the kind is looked up, and a Cyrillic name goes as UTF-8', async () => {
    const plan = simulator.state.addPlan({ vid: 'vds', addons: [BACKUP, { ...BACKUP, id: 5 }] });
    const { status, body } = await order(plan, { domain: 'XN--E1AFMKFD.example', addons: ['3', '5'] });
    const stored = simulator.state.orders.at(-1);
    expect(stored).toMatchObject({ plan, domain: 'пример.example', addons: plan.addons });
    expect(status).toBe(201);
    expect(body).toEqual({
      ...{ id: `${stored.orderid}`, account: 'main', vendor: 'friendhosting', status: 'completed', months: 12 },
      ...{ plan_id: `${plan.id}`, domain: 'xn--e1afmkfd.example', price: eur('55.00'), balance: eur('45.00') },
      ...{ login: 'root', password: stored.serverpassword, remark: null },
      href: `${bridge.url}/v1/hosting/orders/${stored.orderid}`,
    });
  });

  test("the server's password is in no log, in no other answer, and not in clear in the store", async () => {
    const plan = simulator.state.addPlan();
    const key = { 'idempotency-key': 'first-server' };
    const first = await order(plan, {}, key);
    const again = await order(plan, {}, key);
    expect(again.headers['idempotent-replayed']).toBe('true');
    expect(again.body).toEqual(first.body);
    expect(simulator.state.purchases).toHaveLength(1);

    const { password, id } = first.body;
    expect(password).toBe(simulator.state.order(Number(id)).serverpassword);
    const read = await api('GET', `/hosting/orders/${id}`);
    await bridge.logOf(read);
    const folder = join(bridge.dir, '.raml-bridge');
    const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const stored = files.map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1')).join();
    expect(stored).toContain('SQLite format');
    expect([stored, bridge.logText(), read.text].map((text) => text.includes(password))).toEqual([false, false, false]);
  });

  test('max_price is held against the price before any discount, with set-up and add-ons', async () => {
    const plan = simulator.state.addPlan({ costSetup: 5, addons: [BACKUP] });
    const upTo = (max_price) => order(plan, { addons: ['3'], max_price });
    const over = await upTo(eur('48.99'));
    expectProblem(over, 422, 'price-exceeded');
    expect(over.body.price).toEqual(eur('49.00'));
    expectProblem(await upTo({ amount: '99', currency: 'USD' }), 422, 'price-unknown');
    expectProblem(await order(plan, { addons: ['4'], max_price: eur('99') }), 422, 'price-unknown');
    expect(sent('createOrder')).toEqual([]);
    expect((await upTo(eur('49.00'))).body.price).toEqual(eur('46.00'));
  });

  test('a term or a plan that is not sold is a 422, and nothing is sent', async () => {
    const refused = await order(simulator.state.addPlan(), { months: 2 });
    expectProblem(refused, 422, 'invalid-value');
    expect(refused.body.detail).toContain('1, 3, 6, 12 months');
    expectProblem(await order({ id: 999 }), 422, 'invalid-value');
    expect(sent('createOrder')).toEqual([]);
  });

  test.each([
    [13, 422, 'invalid-value'],
    [14, 409, 'conflict'],
    [54, 502, 'vendor-auth'],
    [2, 502, 'service-error'],
  ])('code %i is a %i that keeps it, and is not sent again', async (code, status, name) => {
    simulator.state.failNext('createOrder', code);
    const refused = await order(simulator.state.addPlan());
    expectProblem(refused, status, name);
    expect(refused.body.vendor_code).toBe(`${code}`);
    expect(sent('createOrder')).toHaveLength(1);
  });

  // Three reads of plans and one of orders come before the purchase.
  const READS = 4;

  test.each([{ reset: 'after' }, { respond: { status: 500, body: 'oops' } }, { respond: { status: 200, body: {} } }])(
    'an order whose answer is %j has an unknown outcome, and is sent once',
    async (fault) => {
      simulator.faults.inject({ skip: READS, ...fault });
      expectProblem(await order(simulator.state.addPlan()), 504, 'outcome-unknown');
      expect(sent('createOrder')).toHaveLength(1);
    },
  );

  test.each([
    [30, { manual: true }, 'by hand'],
    [31, { costMonthly: 500 }, 'waits for payment'],
  ])('code %i is a 202 with a warning, and the id is found', async (code, fields, meaning) => {
    const { status, body } = await order(simulator.state.addPlan(fields));
    expect(status).toBe(202);
    expect(body).toMatchObject({ status: 'pending', id: `${simulator.state.orders.at(-1).orderid}`, password: null });
    expect(body.warning).toContain(meaning);
    expect(body.warning).toContain(`Code ${code}`);
  });

  test('a read that fails after the purchase leaves it a 202', async () => {
    simulator.faults.inject({ skip: READS + 1, respond: { status: 403, body: '' } });
    const { status, body } = await order(simulator.state.addPlan({ manual: true }));
    expect([status, body.id, body.href]).toEqual([202, null, null]);
    expect(simulator.state.purchases).toHaveLength(1);
  });
});

describe('an order', () => {
  const existing = (plan, fields) => {
    const stored = simulator.state.addOrder(simulator.state.addPlan(plan), fields);
    return { stored, post: (action, body) => api('POST', `/hosting/orders/${stored.orderid}/${action}`, body) };
  };

  test('is renewed within max_price, for a term that is sold', async () => {
    const { stored, post } = existing();
    expectProblem(await post('renew', { months: 12, max_price: eur('29.99') }), 422, 'price-exceeded');
    expect((await post('renew', { months: 2 })).body).toMatchObject({ status: 422, vendor_code: '16' });
    const { status, body } = await post('renew', { months: 12, max_price: eur('30') });
    expect([status, stored.todate]).toEqual([200, '2027-01-15']);
    expect(body).toMatchObject({ id: `${stored.orderid}`, months: 12, price: eur('27.00'), balance: eur('73.00') });
  });

  test('that may hold add-ons or a domain has no price to check', async () => {
    for (const { post } of [existing({ addons: [BACKUP] }), existing({}, { domainReg: 1 })]) {
      expectProblem(await post('renew', { months: 1, max_price: eur('999') }), 422, 'price-unknown');
    }
    expect(sent('renewOrder')).toEqual([]);
  });

  test('whose renewal waits for payment is a 202, and then a 409', async () => {
    const { post } = existing({ costMonthly: 500 });
    expect(await post('renew', { months: 1 })).toMatchObject({ status: 202, body: { status: 'pending', price: null } });
    expect((await post('renew', { months: 1 })).body).toMatchObject({ status: 409, vendor_code: '20' });
  });

  test('is suspended, resumed, restarted and reinstalled', async () => {
    const { stored, post } = existing({ vid: 'vds' });
    expect((await post('suspend')).body).toMatchObject({ id: `${stored.orderid}`, status: 'completed' });
    expect(stored.status).toBe(2);
    expect((await post('suspend')).body).toMatchObject({ status: 409, vendor_code: '21' });
    await post('resume');
    await post('restart');
    expect(stored).toMatchObject({ status: 1, restarts: 1, reinstalls: 0 });
    await post('reinstall');
    expect(stored).toMatchObject({ restarts: 1, reinstalls: 1 });
    expect((await existing().post('restart')).body).toMatchObject({ status: 422, vendor_code: '25' });
  });

  test('has one spelling of its id', async () => {
    const { orderid } = existing().stored;
    for (const id of [`0${orderid}`, `${orderid}x`]) {
      expectProblem(await api('POST', `/hosting/orders/${id}/suspend`), 404, 'not-found');
    }
    expect(sent('suspendOrder')).toEqual([]);
    expect((await api('POST', '/hosting/orders/99999/suspend')).body).toMatchObject({ status: 404, vendor_code: '19' });
  });
});
