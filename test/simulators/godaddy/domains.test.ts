import { expect, test } from 'vitest';
import { DOMAIN, RECORDS, refused, start } from './client.js';

const PURCHASE = '/v1/domains/purchase';
const consent = (...agreementKeys) => ({ agreementKeys, agreedBy: '192.0.2.1', agreedAt: '2026-01-01T00:00:00Z' });

test.each([
  [{}, ['b.example', 'c.example']],
  [{ inclusiveMarker: true }, ['a.example', 'b.example']],
  [{ maxPageSize: 1 }, ['b.example']],
])('with %j the page after a marker is %j', async (options, names) => {
  const { get, state } = await start(options);
  for (const name of ['c', 'a', 'b']) state.addDomain(`${name}.example`);
  expect((await get('/v1/domains?limit=2&marker=a.example')).map(({ domain }) => domain)).toEqual(names);
});

test('the list filters and gives extras on request, while details always hold the transfer secret', async () => {
  const { call, get, state, domain } = await start();
  state.addDomain('gone.example', { status: 'CANCELLED', partial: true });
  expect(await get('/v1/domains?statusGroups=VISIBLE&includes=authCode,contacts')).toMatchObject([
    { authCode: domain.authCode },
  ]);
  expect((await get('/v1/domains?statuses=CANCELLED')).map((one) => [one.domain, one.nameServers])).toEqual([
    ['gone.example', undefined],
  ]);
  expect(await get(DOMAIN)).toMatchObject({ authCode: domain.authCode, contactTech: { phone: '+1.5555550100' } });
  expect((await call('GET', '/v1/domains/gone.example')).status).toBe(203);
  expect((await call('PATCH', '/v1/domains/gone.example', { locked: false })).status).toBe(409);
});

test('autoRenew is ignored without a word, and renewAuto is not', async () => {
  const { call, domain } = await start();
  expect([(await call('PATCH', DOMAIN, { autoRenew: false })).status, domain.renewAuto]).toEqual([204, true]);
  await call('PATCH', DOMAIN, { renewAuto: false });
  expect(domain).toMatchObject({ renewAuto: false, locked: true });
});

test('new name servers show late, in varying case and order, and leave a zone that is not served', async () => {
  const { call, get, state, domain } = await start();
  expect(await call('PATCH', DOMAIN, { nameServers: ['a.example'] })).toMatchObject(
    refused(422, 'MISSING_NAME_SERVER'),
  );
  await call('PATCH', DOMAIN, { nameServers: ['a.example', 'b.example'] });
  expect((await get(DOMAIN)).nameServers).toEqual(['NS02.DOMAINCONTROL.COM', 'NS01.DOMAINCONTROL.COM']);
  domain.staleNameServers.until -= 15_000;
  expect((await get(DOMAIN)).nameServers).toEqual(['a.example', 'b.example']);
  expect((await call('PUT', `${RECORDS}/TXT/a`, [{ data: 'x' }])).status).toBe(200);
  expect(state.isServed('example.com')).toBe(false);
});

test('only a FULL check is definitive, and a bad name among many makes a 203', async () => {
  const { call, get, state } = await start();
  state.recentlyTaken.add('new.com');
  const path = '/v1/domains/available?domain=new.com';
  expect(await get(path)).toMatchObject({ available: true, definitive: false, price: 12_990_000 });
  expect(await get(`${path}&checkType=FULL`)).toEqual({ domain: 'new.com', available: false, definitive: true });
  expect(await call('POST', '/v1/domains/available', ['example.com', 'café.com'])).toMatchObject({
    status: 203,
    body: { domains: [{ available: false }], errors: [{ domain: 'café.com', status: 422 }] },
  });
});

test('a purchase needs the agreements of its TLD, and leaves a parked zone', async () => {
  const { call, get, state } = await start();
  const keys = (await get('/v1/domains/agreements?tlds=org&privacy=false')).map(({ agreementKey }) => agreementKey);
  const body = { domain: 'café.org', period: 2, consent: consent(...keys) };
  expect(await call('POST', PURCHASE, { ...body, consent: consent('DNRA') })).toMatchObject(
    refused(422, 'INVALID_BODY'),
  );
  expect((await call('POST', `${PURCHASE}/validate`, body)).status).toBe(200);
  expect((await call('POST', PURCHASE, body)).body).toEqual({
    orderId: 5001,
    itemCount: 1,
    total: 39_980_000,
    currency: 'USD',
  });
  expect(await call('POST', PURCHASE, body)).toMatchObject(refused(422, 'UNAVAILABLE_DOMAIN'));
  expect(state.purchases).toMatchObject([{ kind: 'register', domain: 'xn--caf-dma.org', years: 2 }]);
  expect(state.zone('xn--caf-dma.org').find('@', 'A')).toMatchObject([{ data: 'Parked' }]);
});

test('a TLD can need more fields, and a premium name is charged without a question', async () => {
  const { call, get, state } = await start();
  state.requiredFields.set('com', ['intent']);
  state.premium.set('gold.com', state.balance);
  const body = { domain: 'gold.com', consent: consent('DNRA') };
  expect((await get(`${PURCHASE}/schema/com`)).required).toContain('intent');
  expect((await call('POST', PURCHASE, body)).body.fields).toMatchObject([{ path: 'body.intent' }]);
  expect([(await call('POST', PURCHASE, { ...body, intent: 'shop' })).status, state.balance]).toEqual([200, 0]);
});

test('a repeated renewal is charged again, until the money runs out', async () => {
  const { call, state, domain } = await start();
  const year = domain.expires.getUTCFullYear();
  state.balance = 50_000_000;
  const statuses = [];
  for (const period of [10, 1, 1, 1]) statuses.push((await call('POST', `${DOMAIN}/renew`, { period })).status);
  expect(statuses).toEqual([422, 200, 200, 402]);
  expect([domain.expires.getUTCFullYear(), state.balance]).toEqual([year + 2, 6_020_000]);
});
