import { beforeEach, describe, expect, test } from 'vitest';
import { useVendor } from '../conformance/vendor-bridge.js';
import { documentOf, wedos } from '../conformance/vendors/wedos.js';
import { expectProblem } from '../support/setup.js';

const { simulator, api } = useVendor('wedos', wedos.start);
const FRESH = { 'cache-control': 'no-cache' };
const HOSTS = ['ns1.example.net', 'ns2.example.net'];
const PERSON = {
  given_name: 'Given',
  family_name: 'Family',
  email: 'hostmaster@example.com',
  phone: '+420.123456789',
  street: 'Ulice 1 & 2+',
  city: 'Plzeň',
  postal_code: '30100',
  country: 'CZ',
};
const register = (name, more, headers) => api('POST', '/domains', { name, years: 1, owner: PERSON, ...more }, headers);
const sent = (command) => simulator.requests.map(documentOf).filter((request) => request.command === command);
const created = () => [simulator.state.contacts.length, simulator.state.nssets.size, simulator.state.purchases.length];

beforeEach(() => {
  simulator.requests.length = 0;
  simulator.state.credit = 10_000;
});

describe('reading', () => {
  test('the list has each name once, by its live order, and no dead ones', async () => {
    const orders = [
      ['a', 'deleted'],
      ['a', 'expired'],
      ['a', 'renew_processing'],
      ['b', 'canceled'],
      ['c', 'fee_waiting'],
      ['d', 'transfer_processing'],
      ['e', 'disabled'],
      ['f', 'expired'],
    ];
    for (const [label, status] of orders) simulator.state.addDomain(`list-${label}.com`, { status });
    const { items } = (await api('GET', '/domains?q=list-', undefined, FRESH)).body;
    expect(items.map(({ name, status }) => `${name} ${status}`)).toEqual([
      'list-a.com active',
      'list-c.com pending',
      'list-d.com transferring',
      'list-e.com suspended',
      'list-f.com expired',
    ]);
  });

  test.each([
    ['2031-01-15', '2031-01-14T23:00:00Z'],
    ['2031-07-15', '2031-07-14T22:00:00Z'],
    ['2031-03-30 01:30:00', '2031-03-30T00:30:00Z'],
    ['2031-03-30 03:30:00', '2031-03-30T01:30:00Z'],
    ['0000-00-00', null],
  ])('the expiry %s in Prague is %s', async (expiration, expires_at) => {
    const { name } = simulator.state.addDomain(`d${simulator.state.nextId()}.com`, { expiration });
    expect((await api('GET', `/domains/${name}`)).body).toMatchObject({ name, expires_at, auto_renew: null });
  });

  test('a name that the account lacks is a 404 that costs no error', async () => {
    const before = simulator.state.failedRequests;
    for (const path of ['/domains/no.com', '/domains/no.com/nameservers', '/zones/no.com', '/zones/no.com/records']) {
      expectProblem(await api('GET', path), 404, 'not-found');
    }
    expectProblem(await api('POST', '/domains/no.com/renewals', { years: 1 }), 404, 'not-found');
    expect(simulator.state.failedRequests).toBe(before);
  });

  test('availability is true, false or unknown, and an own name needs no check', async () => {
    const available = async (name) => (await api('GET', `/availability/${name}`)).body.items[0].available;
    simulator.state.addDomain('mine.com');
    await api('GET', '/domains', undefined, FRESH);
    expect(await available('mine.com')).toBe(false);
    expect(sent('domain-check')).toEqual([]);
    expect(await available('free.com')).toBe(true);
    expect(await available('free.unsold')).toBe(null);
    for (const status of ['taken', 'quarantine', 'reserved', 'blocked']) {
      simulator.state.unavailable.set(`${status}.com`, { status });
      expect(await available(`${status}.com`)).toBe(false);
    }
  });

  test('a check that fails is an error, not a taken name', async () => {
    simulator.state.failNext('domain-check', 4201);
    const answer = await api('GET', '/availability/free.com');
    expectProblem(answer, 502, 'service-error');
    expect(answer.body.vendor_code).toBe('4201');
  });
});

describe('registering', () => {
  test('a person becomes a contact, and nothing is read after the purchase', async () => {
    const answer = await register('person.com', { years: 2, nameservers: HOSTS });
    expect(answer.status, answer.text).toBe(201);
    expect(answer.body).toMatchObject({ status: 'active', nameservers: HOSTS, price: null });
    const { owner, servers, expiration } = simulator.state.domain('person.com');
    expect(new Date(answer.body.expires_at).toLocaleDateString('sv', { timeZone: 'Europe/Prague' })).toBe(expiration);
    expect(servers).toEqual(HOSTS.map((name) => ({ name })));
    expect(simulator.state.contact('com', owner).details).toMatchObject({
      addr_street: PERSON.street,
      lname: 'Family',
    });
    expect(simulator.state.purchases.at(-1)).toMatchObject({ name: 'person.com', years: 2 });
    expect(documentOf(simulator.requests.at(-1)).command).toBe('domain-create');
  });

  test("a handle's person accepts the rules, and WEDOS's servers are the default", async () => {
    simulator.state.addContact('cz', 'OWNER-1');
    expect((await register('handle.cz', { owner: { handle: 'owner-1' } })).status).toBe(201);
    expect(simulator.state.domain('handle.cz')).toMatchObject({ owner: 'OWNER-1', nsset: 'WEDOS' });
    expect(sent('domain-create')[0].data.rules).toEqual({ fname: 'Domain', lname: 'Administrator' });
  });

  test('a .cz domain gets its servers as a set', async () => {
    expect((await register('set.cz', { nameservers: HOSTS })).status).toBe(201);
    const { servers } = simulator.state.nssets.get(simulator.state.domain('set.cz').nsset);
    expect(servers).toEqual(HOSTS.map((name) => ({ name })));
    expect((await api('GET', '/domains/set.cz/nameservers')).body).toEqual({ nameservers: HOSTS });
  });

  test.each([
    ['a term not sold', 'term.sk', { years: 2 }, 422, 'invalid-value', '2203'],
    ['a taken name', 'gone.cz', { nameservers: HOSTS }, 409, 'conflict', '3201'],
    ['an unknown handle', 'who.cz', { owner: { handle: 'NOBODY' }, nameservers: HOSTS }, 422, 'invalid-value', '3229'],
    ['a handle with a hidden name', 'who.cz', { owner: { handle: 'HIDES' } }, 422, 'invalid-value', undefined],
    ['max_price', 'max.cz', { max_price: { amount: '999', currency: 'CZK' } }, 422, 'price-unknown', undefined],
  ])('%s is refused before anything is created', async (_, name, more, status, code, vendorCode) => {
    simulator.state.unavailable.set('gone.cz', { status: 'taken' });
    simulator.state.addContact('cz', 'HIDES', { foreign: true });
    const before = created();
    const answer = await register(name, more);
    expectProblem(answer, status, code);
    expect(answer.body.vendor_code).toBe(vendorCode);
    expect(created()).toEqual(before);
  });

  test('no credit is a 402 that names the contact to use next time', async () => {
    simulator.state.credit = 1;
    const answer = await register('poor.com');
    expectProblem(answer, 402, 'no-credit');
    expect(answer.body).toMatchObject({ vendor: 'wedos', vendor_code: '3002' });
    expect(answer.body.detail).toContain(simulator.state.contacts.at(-1).cname);
  });

  test('an order whose answer is unreadable has an unknown outcome, and is not sent again', async () => {
    simulator.state.failNext('domain-create', 'protection-page');
    for (const _ of [1, 2]) {
      expectProblem(await register('lost.com', {}, { 'idempotency-key': 'lost' }), 504, 'outcome-unknown');
    }
    expect(sent('domain-create')).toHaveLength(1);
  });

  test.each([
    [1000, 'completed'],
    [3221, 'failed'],
  ])('accepted work is a 202, and its notifications have its operation (%i)', async (code, outcome) => {
    const name = `slow${code}.com`;
    simulator.state.holdWork();
    const { status, body } = await register(name);
    expect([status, body.status]).toEqual([202, 'pending']);
    expect((await api('GET', `/domains/${name}`)).body).toMatchObject({ status: 'pending', nameservers: null });
    simulator.state.finishWork(code);
    for (const expected of [
      { status: 'pending', name },
      { status: outcome, vendor_code: String(code) },
    ]) {
      const { items } = (await api('GET', '/notifications')).body;
      expect(items).toMatchObject([{ ...expected, operation: body.operation, command: 'domain-create' }]);
      expect((await api('DELETE', items[0].href.split('/v1')[1])).status).toBe(204);
    }
    expect(simulator.state.notifications).toEqual([]);
  });
});

describe('renewing', () => {
  test('tells the new expiry from the order itself', async () => {
    const domain = simulator.state.addDomain('renew.com', { expiration: '2026-03-01' });
    const { status, body } = await api('POST', '/domains/renew.com/renewals', { years: 2 });
    expect([status, domain.expiration]).toEqual([201, '2028-03-01']);
    expect(body).toMatchObject({ status: 'completed', years: 2, expires_at: '2028-02-29T23:00:00Z' });
    expect(documentOf(simulator.requests.at(-1)).command).toBe('domain-renew');
  });

  test.each([
    ['term.sk', {}, 10_000, 422, '2203'],
    ['open.com', { unpaidRenewal: true }, 10_000, 409, '2269'],
    ['broke.com', {}, 0, 402, '3002'],
  ])('%s is refused with the code of WEDOS', async (name, fields, credit, status, vendor_code) => {
    simulator.state.addDomain(name, fields);
    simulator.state.credit = credit;
    expect((await api('POST', `/domains/${name}/renewals`, { years: 2 })).body).toMatchObject({ status, vendor_code });
    expect(simulator.state.credit).toBe(credit);
  });
});

describe('name servers', () => {
  test('one that stays keeps its glue', async () => {
    const glued = { name: 'ns.glue.com', addr_ipv4: '192.0.2.53' };
    const domain = simulator.state.addDomain('glue.com', { servers: [glued, { name: 'old.example.net' }] });
    const nameservers = [glued.name, HOSTS[0]];
    expect((await api('PUT', '/domains/glue.com/nameservers', { nameservers })).body).toEqual({ nameservers });
    expect(domain.servers).toEqual([glued, { name: HOSTS[0] }]);
  });

  test('a .cz domain moves to a new set once, and the one that it shared is left alone', async () => {
    const shared = structuredClone(simulator.state.addNsset('SHARED'));
    const domain = simulator.state.addDomain('move.cz', { nsset: 'SHARED' });
    for (const _ of [1, 2]) {
      expect((await api('PUT', '/domains/move.cz/nameservers', { nameservers: HOSTS })).status).toBe(200);
    }
    expect(simulator.state.nssets.get(domain.nsset).servers).toEqual(HOSTS.map((name) => ({ name })));
    expect(simulator.state.nssets.get('SHARED')).toEqual(shared);
    expect(sent('nsset-create')).toHaveLength(1);
  });

  test('a .cz domain can be given a set by name', async () => {
    const domain = simulator.state.addDomain('named.cz');
    simulator.state.addNsset('NAMED');
    const path = '/vendors/wedos/domains/NAMED.cz./nsset';
    expect((await api('PUT', path, { nsset: 'named' })).status).toBe(200);
    expect((await api('GET', path)).body).toEqual({ nsset: 'NAMED' });
    expect((await api('PUT', path, { nsset: 'ABSENT' })).body).toMatchObject({ status: 422, vendor_code: '3214' });
    expectProblem(await api('PUT', path, {}), 422, 'invalid-value');
    expectProblem(await api('PUT', '/vendors/wedos/domains/a.com/nsset', { nsset: 'NAMED' }), 422, 'invalid-value');
    expect(domain.nsset).toBe('NAMED');
  });
});
