import { describe, expect, test } from 'vitest';
import { OWNER, useVendor } from '../conformance/vendor-bridge.js';
import { porkbun } from '../conformance/vendors/porkbun.js';
import { expectProblem } from '../support/setup.js';

const OUTSIDE = ['ns1.example.net', 'ns2.example.net'];
const usd = (amount) => ({ amount, currency: 'USD' });

describe.each([2024, 2026])('in its form of %i', (form) => {
  const { simulator, api } = useVendor('porkbun', () => porkbun.start({ form, pageSize: 2 }));
  const order = (name, more, headers) => api('POST', '/domains', { name, years: 1, owner: OWNER, ...more }, headers);
  const renew = (name, more) => api('POST', `/domains/${name}/renewals`, { years: 1, ...more });
  const bought = (name) => simulator.state.purchases.filter(({ domain }) => domain === name);
  const writesOn = (name) => simulator.requests.filter((each) => porkbun.isWrite(each) && each.path.includes(name));

  test('the list follows every page, and reads flags and dates', async () => {
    const { state } = simulator;
    for (const name of ['a', 'b', 'c']) state.addDomain(`list-${name}.example`, { autoRenew: name === 'b' });
    state.addDomain('list-odd.example', { status: 'ODD', autoRenew: false });
    state.addDomain('list-old.example', { expiresAt: new Date('2020-01-02T03:04:05Z'), autoRenew: false });
    const { items } = (await api('GET', '/domains?q=list-')).body;
    expect(items.map(({ status }) => status)).toEqual(['active', 'active', 'active', 'unknown', 'expired']);
    expect(items.map(({ auto_renew }) => auto_renew)).toEqual([false, true, false, false, false]);
    expect(items[4].expires_at).toBe('2020-01-02T03:04:05Z');
  });

  test('a domain is found even where the list ignores its filter', async () => {
    simulator.state.addDomain('later.example', { nameservers: OUTSIDE });
    const body = { status: 'SUCCESS', domains: [{ domain: 'first.example' }] };
    simulator.faults.inject({ path: /listAll/, respond: { status: 200, body } });
    const found = await api('GET', '/domains/later.example');
    expect(found.body).toMatchObject({ name: 'later.example', nameservers: OUTSIDE });
    expectProblem(await api('GET', '/domains/absent.example'), 404, 'not-found');
  });

  test('auto-renewal is set, and a failure inside a SUCCESS is a failure', async () => {
    const domain = simulator.state.addDomain('auto.example', { autoRenew: false });
    expect((await api('PATCH', '/domains/auto.example', { auto_renew: true })).body.auto_renew).toBe(true);
    domain.autoRenewError = 'Not for this domain.';
    const refused = await api('PATCH', '/domains/auto.example', { auto_renew: false });
    expectProblem(refused, 422, 'invalid-value');
    expect([refused.body.detail, domain.autoRenew]).toEqual(['Not for this domain.', true]);
  });

  test("name servers are replaced, and others' are not shown as the zone's", async () => {
    simulator.state.addDomain('moved.example');
    expect((await api('GET', '/zones/moved.example')).body.nameservers[0]).toMatch(/\.porkbun\.com$/);
    await api('PUT', '/domains/moved.example/nameservers', { nameservers: OUTSIDE });
    expect((await api('GET', '/domains/moved.example/nameservers')).body.nameservers).toEqual(OUTSIDE);
    expect((await api('GET', '/zones/moved.example')).body.nameservers).toBeNull();
  });

  test('an order names its cost in whole cents, within max_price', async () => {
    // In floating point, neither price times 100 is whole.
    simulator.state.prices.set('cents', { registerCents: 1999, renewCents: 1608 });
    expectProblem(await order('new.cents', { max_price: usd('19.98') }), 422, 'price-exceeded');
    const done = await order('new.cents', { max_price: usd('19.99'), nameservers: OUTSIDE });
    expect([done.status, done.body]).toMatchObject([201, { price: usd('19.99'), nameservers: OUTSIDE }]);
    expect(done.body.warning).toContain('"owner" was not used');
    expect(simulator.state.domain('new.cents').nameservers).toEqual(OUTSIDE);

    const domain = simulator.state.addDomain('old.cents');
    expectProblem(await renew('old.cents', { max_price: usd('16.07') }), 422, 'price-exceeded');
    const { body } = await renew('old.cents', { max_price: usd('16.08') });
    const expires_at = `${domain.expiresAt.toISOString().slice(0, 10)}T00:00:00Z`;
    expect(body).toMatchObject({ price: usd('16.08'), expires_at });
    expect(writesOn('.cents').map(({ body }) => JSON.parse(body).cost)).toEqual([1999, undefined, 1608]);
  });

  test("the term is the registry's shortest, and any other is refused", async () => {
    simulator.state.prices.set('long', { registerCents: 1000, renewCents: 1000, minYears: 2 });
    simulator.state.addDomain('term.com');
    const { items } = (await api('GET', '/availability/a.long')).body;
    expect(items).toMatchObject([{ available: true, years: 2, price: usd('20.00') }]);
    for (const years of [1, 3]) expectProblem(await order('a.long', { years }), 422, 'invalid-value');
    expectProblem(await renew('term.com', { years: 2 }), 422, 'invalid-value');
    expectProblem(await order('a.long', { years: 2, max_price: usd('19.99') }), 422, 'price-exceeded');
    expect([...writesOn('a.long'), ...writesOn('term.com')]).toEqual([]);
    expect((await order('a.long', { years: 2 })).body.price).toEqual(usd('20.00'));
  });

  test('a taken or premium name is not ordered, nor a premium one renewed without max_price', async () => {
    simulator.state.taken.add('held.net');
    for (const name of ['gem.net', 'own-gem.net']) {
      simulator.state.premium.set(name, { registerCents: 50_000, renewCents: 20_000 });
    }
    simulator.state.addDomain('own-gem.net');
    expect((await api('GET', '/availability/held.net')).body.items).toMatchObject([{ available: false, price: null }]);
    expectProblem(await order('held.net'), 409, 'conflict');
    expectProblem(await order('gem.net'), 422, 'invalid-value');
    expectProblem(await renew('own-gem.net'), 422, 'invalid-value');
    expect(writesOn('.net')).toEqual([]);
  });

  test('too little credit is a 402', async () => {
    simulator.state.balanceCents = 1;
    const refused = await order('poor.com');
    simulator.state.balanceCents = 100_000;
    expectProblem(refused, 402, 'no-credit');
  });

  test.each([
    ['lost', { reset: 'after' }],
    ['failed', { respond: { status: 500, body: { status: 'ERROR', message: 'Oops.' } } }],
    ['garbled', { respond: { status: 200, body: '<html></html>' } }],
  ])('an order whose answer is %s is never sent again', async (kind, fault) => {
    simulator.faults.inject({ path: /\/create\//, ...fault });
    const send = () => order(`${kind}.com`, {}, { 'idempotency-key': kind });
    expectProblem(await send(), 504, 'outcome-unknown');
    expectProblem(await send(), 504, 'outcome-unknown');
    expect(writesOn(`${kind}.com`)).toHaveLength(1);
  });

  test('name servers that fail after the purchase leave it a success, with a warning', async () => {
    simulator.faults.inject({ path: /updateNs/, respond: { status: 500 } });
    const { status, body } = await order('half.com', { nameservers: OUTSIDE });
    expect([status, body.nameservers, bought('half.com').length]).toEqual([201, null, 1]);
    expect(body.warning).toContain('PUT /domains/half.com/nameservers');
  });
});
