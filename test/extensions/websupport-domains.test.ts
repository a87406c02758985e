import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { startWebsupport } from '#simulators/websupport/index.js';
import { useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const { simulator, bridge, api } = useVendor('websupport', () =>
  startWebsupport({ apiKey: 'demo-key', secret: 'demo-secret', confirmAfterMs: 0, now: () => Date.now() }),
);
const eur = (amount) => ({ amount, currency: 'EUR' });
const FRESH = { 'cache-control': 'no-cache' };
const PAY = /byCredit$/;

beforeEach(() => {
  const { state, requests } = simulator;
  for (const list of [requests, state.orders, state.purchases]) list.length = 0;
  state.credit = 1000;
  state.finishWork();
});

test('the method, the path without its query, and the second are signed', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: 1736929800_999 });
  onTestFinished(() => vi.useRealTimers());
  simulator.state.addDomain('signed.example', { id: 1234 });
  expect((await api('PUT', '/zones/signed.example/records/www/A', { values: ['192.0.2.1'] })).status).toBe(200);
  const basic = (signature) => `Basic ${btoa(`demo-key:${signature}`)}`;
  expect(simulator.requests.map(({ method, path, headers }) => [method, path, headers.authorization])).toEqual([
    ['GET', '/v1/user/self/service', basic('984484837e900f6b4dea59d21c372abce5798ab4')],
    ['GET', '/v2/service/1234/dns/record', basic('b73e8f7f4a6238c1f0892563b60a7dcdeb407630')],
    ['POST', '/v2/service/1234/dns/record', basic('570065cb9a1ea1e29b7c376a90cc39aaa568a392')],
  ]);
  expect(simulator.requests[1].query).toEqual({ page: '1', rowsPerPage: '1000' });
  expect(simulator.requests[1].headers).toMatchObject({ date: '20250115T083000Z', 'accept-language': 'en_us' });
});

test('domains are listed without the hostings that share their list', async () => {
  const { state } = simulator;
  state.addHosting('list-hosting.example');
  state.addDomain('list-a.example', { expireTime: 4102444800, autoExtend: true });
  state.addDomain('list-b.example', { expireTime: 1704067200, serviceName: 'Doména' });
  state.addDomain('list-c.example', { expireTime: null, status: 'odd' });
  expect((await api('GET', '/domains?q=list-', undefined, FRESH)).body.items).toMatchObject([
    { name: 'list-a.example', status: 'active', expires_at: '2100-01-01T00:00:00Z', auto_renew: true },
    { name: 'list-b.example', status: 'expired', auto_renew: false },
    { name: 'list-c.example', status: 'unknown', expires_at: null },
  ]);
  expectProblem(await api('GET', '/domains/list-hosting.example'), 404, 'not-found');
});

test('auto-renewal changes for the domain, and not for the hosting of its name', async () => {
  const { state } = simulator;
  state.addHosting('both.example');
  state.addDomain('both.example');
  const read = await api('GET', '/domains/both.example');
  expect(read.body).toMatchObject({ id: 'main:both.example', auto_renew: false, nameservers: null });
  const changed = await api('PATCH', '/domains/both.example', { ...read.body, auto_renew: true });
  expect(changed.body).toEqual({ ...read.body, auto_renew: true });
  expect(state.services.slice(-2).map(({ autoExtend }) => autoExtend)).toEqual([false, true]);
  expect((await api('GET', '/domains/both.example')).body).toEqual(changed.body);
});

test('a name is taken only if its ending is sold', async () => {
  simulator.state.taken.add('taken.com');
  const offer = async (name) => (await api('GET', `/availability/${name}`)).body.items;
  expect(await offer('free.com')).toMatchObject([{ available: true, price: eur('12.30'), years: 1 }]);
  expect(await offer('taken.com')).toMatchObject([{ available: false, price: null }]);
  expect(await offer('free.unsold')).toMatchObject([{ available: null, price: null }]);
});

test('what Websupport cannot do is a 501', async () => {
  expectProblem(await api('POST', '/domains/example.com/renewals', { years: 1 }), 501, 'not-supported');
  expectProblem(await api('POST', '/zones', { name: 'example.com' }), 501, 'not-supported');
});

describe('registering', () => {
  const register = (name, more, headers) =>
    api('POST', '/domains', { name, years: 1, owner: { handle: 'default' }, ...more }, headers);
  const paid = () => simulator.state.orders.map((order) => order.paid);

  test('orders once and pays, also when the request is repeated under its key', async () => {
    const send = () => register('new.com', { max_price: eur('12.30') }, { 'idempotency-key': 'new.com' });
    const { status, body } = await send();
    expect(status).toBe(201);
    expect(body).toMatchObject({ status: 'active', price: eur('12.30'), href: `${bridge.url}/v1/domains/new.com` });
    expect(body.warning).toBeUndefined();
    expect((await send()).body).toEqual(body);
    expect([paid(), simulator.state.credit]).toEqual([[true], 987.7]);
  });

  test('waits for an order that is not yet payable, and says that name servers are unconfirmed', async () => {
    simulator.faults.inject({ path: PAY, respond: { status: 404, body: { code: 404, message: 'Not found' } } });
    const { status, body } = await register('slow.com', { nameservers: ['ns1.example.net', 'ns2.example.net'] });
    expect([status, body.nameservers, paid()]).toEqual([201, null, [true]]);
    expect(body.warning).toContain('name servers');
    const placed = simulator.requests.find(({ path, query }) => path.endsWith('/order') && !query.dryRun);
    expect(JSON.parse(placed.body).services[0].dnsServers).toBe('ns1.example.net;ns2.example.net');
  });

  test('an order that stays unconfirmed is a 202, and can be paid later', { timeout: 30_000 }, async () => {
    simulator.state.holdWork();
    const { status, body } = await register('held.com');
    const payment = `/vendors/websupport/orders/${simulator.state.orders[0].id}/payment`;
    expect([status, body.status, paid()]).toEqual([202, 'pending', [false]]);
    expect(body.warning).toMatch(/not paid.*Do not register again/);
    expect(body.warning).toContain(`/v1${payment}`);

    simulator.state.finishWork();
    expect((await api('POST', payment)).body).toEqual({ status: 'completed', operation: body.operation });
    expectProblem(await api('POST', payment), 404, 'not-found');
    expect(simulator.state.purchases).toMatchObject([{ domain: 'held.com' }]);
  });

  test.each([
    [{ years: 2 }, 422, 'invalid-value', '1 year'],
    [{ owner: { handle: 'AB123' } }, 422, 'invalid-value', '"default"'],
    [{ max_price: eur('12.29') }, 422, 'price-exceeded', '12.30 EUR'],
    [{ max_price: { amount: '999', currency: 'CZK' } }, 422, 'price-unknown', 'EUR'],
    [{ name: 'gone.com' }, 409, 'conflict', 'gone.com'],
    [{ name: 'free.unsold' }, 422, 'invalid-value', 'domain: This domain cannot be used.'],
  ])('%j is refused, and nothing is ordered', async (more, status, code, said) => {
    simulator.state.taken.add('gone.com');
    const refused = await register('refused.com', more);
    expectProblem(refused, status, code);
    expect(refused.body.detail).toContain(said);
    expect(paid()).toEqual([]);
  });

  test('an order that costs more than its dry run and max_price is not paid', async () => {
    const item = { services: [{ priceWithVat: 5, currency: 'eur' }] };
    simulator.faults.inject({ path: /self\/order$/, respond: { status: 200, body: { status: 'success', item } } });
    const { status, body } = await register('risen.com', { max_price: eur('6') });
    expect([status, body.price, paid()]).toEqual([202, eur('12.30'), [false]]);
    expect(body.warning).toContain('max_price');
  });

  test('too little credit is a 402 that names the unpaid order', async () => {
    simulator.state.credit = 1;
    const refused = await register('dear.com');
    expectProblem(refused, 402, 'no-credit');
    expect([refused.body.operation, paid()]).toEqual([`${simulator.state.orders[0].id}`, [false]]);
  });

  test.each([
    ['order', { path: /self\/order$/, skip: 1 }, false],
    ['payment', { path: PAY }, true],
  ])('a lost answer to the %s is an unknown outcome, and nothing is sent again', async (step, fault, isPaid) => {
    simulator.faults.inject({ ...fault, reset: 'after' });
    expectProblem(await register(`lost-${step}.com`), 504, 'outcome-unknown');
    expect(paid()).toEqual([isPaid]);
  });

  test.each([
    ['lost', { reset: 'after' }],
    ['failed', { respond: { status: 500, body: { message: 'Oops' } } }],
    ['garbled', { respond: { status: 200, body: '<html>' } }],
  ])('a payment whose answer is %s names the order, which must not be placed again', async (kind, fault) => {
    simulator.faults.inject({ path: PAY, ...fault });
    const answer = await register(`${kind}.com`);
    expectProblem(answer, 504, 'outcome-unknown');
    expect(answer.body.operation).toBe(`${simulator.state.orders[0].id}`);
    expect(answer.body.detail).toContain('do not register again');
  });

  test('a read that fails after the payment leaves it a success', async () => {
    simulator.faults.inject({ path: '/v1/user/self/service', respond: { status: 403, body: '' } });
    const { status, body } = await register('unread.com');
    expect([status, body.status, body.warning, paid()]).toEqual([202, 'pending', undefined, [true]]);
  });
});
