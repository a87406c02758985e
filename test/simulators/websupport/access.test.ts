import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { basic, SELF, start } from './client.js';

const RECORDS = '/v2/service/1234/dns/record';
const REFUSED = { status: 401, body: { code: 401, message: 'Incorrect api key or signature.' } };

test.each([
  ['GET', RECORDS, 'b73e8f7f4a6238c1f0892563b60a7dcdeb407630', 200],
  ['GET', `${RECORDS}?page=2`, 'b73e8f7f4a6238c1f0892563b60a7dcdeb407630', 200],
  ['POST', RECORDS, '570065cb9a1ea1e29b7c376a90cc39aaa568a392', 204],
  ['GET', `${SELF}/service`, '984484837e900f6b4dea59d21c372abce5798ab4', 200],
])('%s %s takes its known signature, in lower case and with the right key only', async (method, path, hex, status) => {
  const { call } = await start();
  const body = method === 'POST' ? { type: 'A', name: '@', content: '192.0.2.1' } : undefined;
  expect((await call(method, path, body, { authorization: basic('demo-key', hex) })).status).toBe(status);
  for (const authorization of [basic('demo-key', hex.toUpperCase()), basic('other', hex), null]) {
    expect(await call(method, path, body, { authorization })).toEqual(REFUSED);
  }
});

test('a signature that covers the query is refused', async () => {
  const { call } = await start();
  const hex = createHmac('sha1', 'demo-secret').update(`GET ${RECORDS}?page=2 1736929800`).digest('hex');
  expect(await call('GET', `${RECORDS}?page=2`, undefined, { authorization: basic('demo-key', hex) })).toEqual(REFUSED);
});

test('three date forms are taken, and X-Date on v2 only', async () => {
  const { get } = await start();
  for (const date of ['20250115T083000Z', '2025-01-15T08:30:00Z', '2025-01-15T08:30:00+0000']) {
    expect(await get('/v2/check', { date })).toEqual({ verified: true });
  }
  expect(await get('/v2/check', { date: 'Wed, 15 Jan 2025 08:30:00 GMT' })).toMatchObject({ code: 400 });
  expect(await get('/v2/check', { date: '20250115T083001Z' })).toEqual(REFUSED.body);
  const xDate = { date: null, 'x-date': '20250115T083000Z' };
  expect(await get('/v2/check', xDate)).toEqual({ verified: true });
  expect(await get(`${SELF}/service`, xDate)).toEqual({ code: 400, message: 'Missing date header.' });
});

test('a signature is good for five minutes either way', async () => {
  const { call, clock } = await start();
  const signedAt = clock.now;
  const old = {
    date: '20250115T083000Z',
    authorization: basic('demo-key', 'b73e8f7f4a6238c1f0892563b60a7dcdeb407630'),
  };
  for (const [seconds, status] of [
    [300, 200],
    [301, 401],
    [-301, 401],
  ]) {
    clock.now = signedAt + seconds * 1000;
    expect((await call('GET', RECORDS, undefined, old)).status).toBe(status);
  }
});

test('each version has its error shape, and a 404 is Slovak unless English is asked for', async () => {
  const { get, call, state } = await start();
  expect(await get(`${SELF}/zone/other.example`)).toEqual({ code: 404, message: 'Zone not found.' });
  expect(await get('/v2/service/9/dns/zone', { 'accept-language': null })).toMatchObject({
    type: '/errors/httpException',
    status: 404,
    title: 'Položka sa nenašla.',
  });
  expect(await get(`${RECORDS}/1`)).toEqual({ code: 404, message: 'Route not found.' });
  expect((await call('POST', RECORDS, '{')).status).toBe(400);
  expect((await call('POST', RECORDS, {}, { 'content-type': 'text/plain' })).status).toBe(400);
  state.forbidden.add(1234);
  expect(await get(RECORDS)).toMatchObject({ status: 403 });
  expect(await get(`${SELF}/zone/example.com`)).toMatchObject({ code: 403 });
});

test('only the id of the domain service reaches a zone', async () => {
  const { get, call, sample } = await start({ sample: true });
  const services = await get(`${SELF}/service?pagesize=1`);
  expect(services.pager).toEqual({ page: 1, pagesize: null, items: 5 });
  const [hosting, domain] = services.items.filter(({ name }) => name === sample.zone);
  expect([hosting.serviceName, domain.serviceName]).toEqual(['hosting', 'domain']);
  const zone = await get(`${SELF}/zone/${sample.zone}`);
  for (const { id } of [hosting, zone]) expect((await call('GET', `/v2/service/${id}/dns/zone`)).status).toBe(404);
  expect(await get(`/v2/service/${domain.id}/dns/zone`)).toEqual({
    name: sample.zone,
    lastCheck: '2025-01-15T08:30:00+00:00',
    dnssecSigning: 'inactive',
  });
  expect((await get(`/v2/service/${domain.id}/dns/record`)).totalRecords).toBe(12);
  expect((await get(`/v2/service/${hosting.id}/ftp-account`)).data).toMatchObject([{ login: 'deploy' }]);
  expect((await get(`${SELF}/zone?pagesize=3&page=2`)).items).toMatchObject([{ name: 'websupport-promo.example' }]);
});
