import { expect, test } from 'vitest';
import { DOMAINS, invalid, start } from './client.js';

const CHECK = '/v5/domain/check?name=';
const RENEW = `${DOMAINS}/example.com/renew`;
const DRY_RUN = { 'dry-run': '1' };
const owner = {
  given: 'Domain',
  family: 'Administrator',
  email: 'hostmaster@example.net',
  streetaddr: '1 Example Street',
  country: 'FR',
  type: 'individual',
};
const order = { fqdn: 'new.example', owner };

test('a check gives price bands before and after tax', async () => {
  const { get } = await start();
  const prices = [
    { min_duration: 1, max_duration: 1, discount: true, price_before_taxes: 16.5, price_after_taxes: 19.8 },
    { min_duration: 2, max_duration: 10, discount: false, price_before_taxes: 20, price_after_taxes: 24 },
  ];
  const products = [{ name: 'new.example', process: 'create', status: 'available', prices }];
  expect(await get(`${CHECK}new.example`)).toMatchObject({ currency: 'EUR', taxes: [{ rate: 20 }], products });
});

test('a renew quote has prices though it is unavailable, and processes[] is not a parameter', async () => {
  const { get } = await start();
  const [create, renew] = (await get(`${CHECK}example.com&processes=create&processes=renew`)).products;
  expect(create).toEqual({ name: 'example.com', process: 'create', status: 'unavailable', taxes: [] });
  expect(renew).toMatchObject({ status: 'unavailable', prices: [{ price_before_taxes: 16 }] });
  expect((await get(`${CHECK}example.com&processes[]=renew`)).products).toEqual([create]);
});

test.each([
  ['new.example', 'pending', 'pending'],
  ['new.example', 'error_timeout', 'error_timeout'],
  ['not_a_name', 'available', 'error_invalid'],
])('%s marked %s checks as %s, without prices', async (name, marked, status) => {
  const { get, state } = await start();
  state.availability.set(name, marked);
  expect((await get(CHECK + name)).products).toEqual([{ name, process: 'create', status, taxes: [] }]);
});

test('a registration is paid at its 202 and shows steps until the 303', async () => {
  const { call, get, state, origin } = await start();
  const domain = `${DOMAINS}/new.example`;
  state.holdWork();
  expect((await call('POST', `${DOMAINS}?sharing_id=payer`, { ...order, duration: 2, price: 40 })).status).toBe(202);
  expect(await call('POST', DOMAINS, order)).toMatchObject(invalid('fqdn'));
  expect(state.purchases).toEqual([
    { process: 'create', fqdn: 'new.example', years: 2, price: 40, currency: 'EUR', sharingId: 'payer' },
  ]);
  expect(await get(`${domain}/createstatus`)).toEqual({ step: 'WAIT', step_nb: 2 });
  expect((await call('GET', domain)).status).toBe(404);
  state.finishWork();
  const done = { status: 303, headers: { location: origin + domain } };
  expect(await call('GET', `${domain}/createstatus`)).toMatchObject(done);
  expect((await get(domain)).contacts.owner).toEqual({ ...owner, data_obfuscated: true });
  expect(await get('/v5/livedns/domains/new.example/records')).toEqual([]);
});

test('a failed registration never becomes a domain', async () => {
  const { call, get, state } = await start();
  state.holdWork();
  await call('POST', DOMAINS, order);
  state.registrations.set('new.example', { step: 'ERROR', errortype: 'refused' });
  state.finishWork();
  expect(await get(`${DOMAINS}/new.example/createstatus`)).toMatchObject({ step: 'ERROR', errortype: 'refused' });
  expect(state.domains.has('new.example')).toBe(false);
});

test.each([
  ['price', { price: 19.8 }],
  ['duration', { duration: 11 }],
  ['duration', { fqdn: 'example.ai' }],
  ['fqdn', { fqdn: 'example.com' }],
  ['owner.type', { owner: { ...owner, type: 0 } }],
  ['owner.email', { owner: { ...owner, email: undefined } }],
])('a bad %s is a 400, or a 200 in a dry run, and buys nothing', async (name, fields) => {
  const { call, state } = await start();
  expect(await call('POST', DOMAINS, { ...order, ...fields })).toMatchObject(invalid(name));
  expect(await call('POST', DOMAINS, { ...order, ...fields }, DRY_RUN)).toMatchObject({
    ...invalid(name),
    status: 200,
  });
  expect(state.purchases).toEqual([]);
});

test('a valid dry run buys nothing', async () => {
  const { call, state } = await start();
  const success = { status: 200, body: { status: 'success' } };
  expect(await call('POST', DOMAINS, order, DRY_RUN)).toMatchObject(success);
  expect(await call('POST', RENEW, {}, DRY_RUN)).toMatchObject(success);
  expect([state.purchases.length, state.domains.size]).toEqual([0, 1]);
});

test('a renewal moves the expiry, within the durations offered, and has no price field', async () => {
  const { call, get, state } = await start();
  const year = new Date().getUTCFullYear();
  state.domain('example.com').endsAt = new Date(`${year + 7}-01-01T00:00:00Z`);
  expect(await get(RENEW)).toMatchObject({ durations: [1, 2, 3], minimum: 1, maximum: 3, prohibited: false });
  expect(await call('POST', RENEW, { duration: 4 })).toMatchObject(invalid('duration'));
  expect((await call('POST', RENEW, { duration: 2, price: 1 })).status).toBe(202);
  expect((await get(`${DOMAINS}/example.com`)).dates.registry_ends_at).toBe(`${year + 9}-01-01T00:00:00Z`);
  state.domain('example.com').status.push('clientRenewProhibited');
  expect(await call('POST', RENEW, {})).toMatchObject(invalid('domain', 'path'));
  expect(state.purchases).toMatchObject([{ process: 'renew', years: 2, price: 32 }]);
});
