import { describe, expect, test } from 'vitest';
import { startScaleway } from '#simulators/scaleway/index.js';
import { accountAt, startApi, useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const { simulator, api } = useVendor('scaleway', () => startScaleway({ rateLimit: false }));
const owner = {
  given_name: 'Given',
  family_name: 'Family',
  email: 'hostmaster@example.com',
  phone: '+33 1 00 00 00 00',
  street: '1 Example Street',
  city: 'Paris',
  postal_code: '75001',
  country: 'fr',
};
const euros = (amount) => ({ amount, currency: 'EUR' });
const bought = (name) => simulator.state.purchases.filter(({ domain }) => domain === name);

describe('domains', () => {
  test('are listed with their status, less the external ones, and show no transfer secret', async () => {
    const statuses = {
      expiring: 'active',
      creating: 'pending',
      xfering: 'transferring',
      locked: 'suspended',
      expired: 'expired',
      deleting: 'unknown',
    };
    for (const status of Object.keys(statuses)) simulator.state.addDomain(`list-${status}.example`, { status });
    simulator.state.addDomain('list-outside.example', { is_external: true });
    const { items } = (await api('GET', '/domains?q=list-')).body;
    expect(Object.fromEntries(items.map(({ name, status }) => [name.slice(5, -8), status]))).toEqual(statuses);
    expectProblem(await api('GET', '/domains/list-outside.example'), 404, 'not-found');
    expectProblem(await api('GET', '/domains/absent.example'), 404, 'not-found');

    const { auth_code } = simulator.state.addDomain('bücher.example', { expired_at: '2099-05-01T09:00:00.000Z' });
    const read = await api('GET', '/domains/xn--bcher-kva.example');
    expect(read.body).toMatchObject({
      name_unicode: 'bücher.example',
      expires_at: '2099-05-01T09:00:00Z',
      auto_renew: false,
      nameservers: ['ns0.dom.scw.cloud', 'ns1.dom.scw.cloud'],
    });
    expect(read.text).not.toContain(auth_code);
  });

  test('auto-renewal is switched both ways', async () => {
    const domain = simulator.state.addDomain('auto.example');
    for (const [auto_renew, stored] of [
      [true, 'enabled'],
      [false, 'disabled'],
    ]) {
      expect((await api('PATCH', '/domains/auto.example', { auto_renew })).body.auto_renew).toBe(auto_renew);
      expect(domain.auto_renew_status).toBe(stored);
    }
  });

  test('a name server that stays keeps its glue', async () => {
    simulator.state.addDomain('glue.example');
    const glued = { name: 'ns1.glue.example.', ip: ['192.0.2.53'] };
    simulator.state.zone('glue.example').ns = [glued, { name: 'old.example.net', ip: [] }];
    const nameservers = ['ns1.glue.example', 'ns2.example.net'];
    expect((await api('PUT', '/domains/glue.example/nameservers', { nameservers })).status).toBe(202);
    expect(simulator.state.zone('glue.example').ns).toEqual([glued, { name: 'ns2.example.net', ip: [] }]);
    expect((await api('GET', '/domains/glue.example/nameservers')).body).toEqual({ nameservers });
  });
});

describe('DNSSEC', () => {
  const ds = { key_tag: 12345, algorithm: 13, digest_type: 2, digest: 'ab'.repeat(32) };

  test('is turned on with made keys, left alone by a repeat, and turned off', async () => {
    const domain = simulator.state.addDomain('signed.example', { is_external: true });
    const path = '/domains/signed.example/dnssec';
    expect((await api('GET', path)).body).toEqual({ enabled: null, status: 'unknown', ds_records: [] });
    expect(await api('PUT', path, { enabled: true })).toMatchObject({ status: 202, body: { status: 'enabling' } });
    const [made] = domain.ds_records;
    const { body } = await api('GET', path);
    expect(body.ds_records).toEqual([
      {
        key_tag: made.key_id,
        algorithm: 13,
        digest_type: 4,
        digest: made.digest.digest,
        public_key: made.digest.public_key.key,
      },
    ]);
    for (const again of [body, { enabled: true }]) expect((await api('PUT', path, again)).status).toBe(200);
    expect(domain.ds_records).toEqual([made]);
    await api('PUT', path, { enabled: false });
    expect(domain.dnssec_status).toBe('disabled');
  });

  test('takes one DS record of an algorithm that Scaleway knows', async () => {
    const domain = simulator.state.addDomain('own-keys.example');
    const put = (...ds_records) => api('PUT', '/domains/own-keys.example/dnssec', { enabled: true, ds_records });
    expectProblem(await put(ds, { ...ds, key_tag: 1 }), 422, 'invalid-value');
    expectProblem(await put({ ...ds, algorithm: 99 }), 422, 'invalid-value');
    expect(domain.dnssec_status).toBe('disabled');
    await put(ds);
    expect(domain.ds_records).toEqual([
      { key_id: 12345, algorithm: 'ecdsap256sha256', digest: { type: 'sha_256', digest: ds.digest } },
    ]);
  });
});

describe('orders', () => {
  test.each([
    ['free.com', { available: true, years: 1, price: euros('10.99') }],
    ['free.ai', { available: true, years: 2, price: euros('158.00') }],
    ['xn--caf-dma.fr', { available: true, price: euros('5.99') }],
    ['taken.com', { available: false, price: null }],
    ['free.unsold', { available: null, price: null }],
  ])('the offer for %s is %j', async (name, offer) => {
    simulator.state.taken.add('taken.com');
    expect((await api('GET', `/availability/${name}`)).body.items).toMatchObject([offer]);
  });

  test('a registration is bought once, and nothing is read after it', async () => {
    simulator.state.addDomain('present.example');
    const order = {
      name: 'café.com',
      years: 3,
      owner: { ...owner, organization: 'Example' },
      max_price: euros('32.97'),
    };
    const send = () => api('POST', '/domains', order, { 'idempotency-key': 'one' });
    const first = await send();
    expect(simulator.requests.at(-1).path).toMatch(/buy-domains$/);
    expect(first).toMatchObject({
      status: 202,
      body: { name: 'xn--caf-dma.com', status: 'pending', price: euros('32.97') },
    });
    expect((await send()).body).toEqual(first.body);
    expect(bought('café.com')).toMatchObject([{ years: 3, price: 32.97, task_id: first.body.operation }]);
    const contact = simulator.state.domain('café.com').owner_contact;
    expect(contact).toMatchObject({ legal_form: 'corporate', phone_number: '+33.100000000', country: 'FR' });

    await api('POST', '/domains', { name: 'handle.com', years: 1, owner: { handle: contact.id } });
    expect(simulator.state.domain('handle.com').owner_contact).toBe(contact);
  });

  test.each([
    [{ name: 'short.ai' }, 422, 'invalid-value'],
    [{ max_price: euros('10.98') }, 422, 'price-exceeded'],
    [{ max_price: { amount: '99', currency: 'USD' } }, 422, 'price-unknown'],
    [{ name: 'refused.unsold', max_price: euros('99') }, 422, 'price-unknown'],
    [{ name: 'refused.unsold' }, 422, 'invalid-value'],
    [{ nameservers: ['ns1.example.net'] }, 422, 'invalid-value'],
    [{ name: 'present.example' }, 409, 'conflict'],
  ])('a registration with %j is refused, and nothing is bought', async (fields, status, code) => {
    simulator.state.addDomain('present.example');
    const order = { name: 'refused.com', years: 1, owner, ...fields };
    expectProblem(await api('POST', '/domains', order), status, code);
    expect(bought(order.name)).toEqual([]);
  });

  test('a renewal keeps to the term and to max_price', async () => {
    simulator.state.addDomain('renew.ai');
    const renew = (body) => api('POST', '/domains/renew.ai/renewals', body);
    expectProblem(await renew({ years: 1 }), 422, 'invalid-value');
    expectProblem(await renew({ years: 2, max_price: euros('157.99') }), 422, 'price-exceeded');
    expect((await renew({ years: 10 })).body).toMatchObject({ status: 422, vendor_code: 'invalid_arguments' });
    const { status, body } = await renew({ years: 2, max_price: euros('158') });
    expect([status, body.price]).toEqual([202, euros('158.00')]);
    expect(bought('renew.ai')).toMatchObject([{ action: 'renew', years: 2, task_id: body.operation }]);
  });

  test('a late renewal has no price to check', async () => {
    simulator.state.addDomain('late.com', { status: 'expired' });
    const renew = (more) => api('POST', '/domains/late.com/renewals', { years: 1, ...more });
    expectProblem(await renew({ max_price: euros('99') }), 422, 'price-unknown');
    expect((await renew()).body).toMatchObject({ status: 'pending', price: null });
    expect(bought('late.com')).toHaveLength(1);
  });

  test.each([
    ['lost.com', { reset: 'after' }, 1],
    ['garbled.com', { respond: { status: 200, body: '<html>' } }, 0],
    ['failed.com', { respond: { status: 500, body: { message: 'internal error' } } }, 0],
  ])('an order for %s with no clear answer is never sent again', async (name, fault, times) => {
    simulator.state.addDomain(name);
    simulator.faults.inject({ path: /renew-domains/, ...fault });
    expectProblem(await api('POST', `/domains/${name}/renewals`, { years: 1 }), 504, 'outcome-unknown');
    expect(bought(name)).toHaveLength(times);
  });
});

test('without project_id, an order goes to the only project, and is refused if there is none or several', async () => {
  const own = await startScaleway();
  const { secret_key, project_id } = own.credentials;
  const bridge = await startApi([
    accountAt('scaleway', own, { id: 'bare', credentials: { secret_key } }),
    accountAt('scaleway', own, { id: 'narrow' }),
  ]);
  const buy = (name, account) =>
    bridge.api('POST', `/domains?account=${account}`, { name, years: 1, owner }, { 'idempotency-key': name });
  try {
    const refused = await buy('a.com', 'bare');
    expectProblem(refused, 422, 'invalid-value');
    expect(refused.body.detail).toContain('project_id');

    const other = own.state.addDomain('other.example', { project_id: '00000000-0000-4000-8000-00000000b002' });
    expect((await buy('a.com', 'bare')).status).toBe(202);
    await buy('c.com', 'narrow');
    expect(['a.com', 'c.com'].map((name) => own.state.domain(name).project_id)).toEqual([other.project_id, project_id]);
    expectProblem(await buy('d.com', 'bare'), 422, 'invalid-value');
    expect(own.state.purchases).toHaveLength(2);
    expect((await bridge.api('POST', '/zones?account=bare', { name: 'dev.other.example' })).status).toBe(201);
    expect((await bridge.api('DELETE', '/zones/dev.other.example?account=bare')).status).toBe(204);
    expect((await bridge.api('GET', '/domains?account=narrow')).body.items).toMatchObject([{ name: 'c.com' }]);
  } finally {
    await bridge.close();
    await own.close();
  }
});

test('an offer with no amount does not pass max_price', async () => {
  const tld = { offers: { create: { price: { currency_code: 'EUR' } } } };
  const body = { available_domains: [{ domain: 'unpriced.com', available: true, tld }] };
  simulator.faults.inject({ path: /search-domains$/, respond: { status: 200, body } });
  const refused = await api('POST', '/domains', { name: 'unpriced.com', years: 1, owner, max_price: euros('1') });
  expectProblem(refused, 422, 'price-unknown');
  expect(bought('unpriced.com')).toEqual([]);
});
