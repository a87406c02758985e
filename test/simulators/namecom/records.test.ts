import { expect, test } from 'vitest';
import { RECORDS, start } from './client.js';

const MX = { host: 'mail', type: 'MX', answer: 'mx.example.net', ttl: 3600, priority: 10 };

test.each([null, ''])('a record is created, read with the apex as %j, and deleted once', async (apexHost) => {
  const { call, get } = await start({ apexHost });
  const body = { ...MX, id: 9001, domainName: 'example.com', host: apexHost, fqdn: 'example.com.' };
  expect(await call('POST', RECORDS, { ...MX, host: '@', answer: 'MX.example.net.' })).toMatchObject({
    status: 200,
    body,
  });
  expect(await get(`${RECORDS}/9001`)).toEqual(body);
  expect((await call('DELETE', `${RECORDS}/9001`)).status).toBe(204);
  expect(await call('DELETE', `${RECORDS}/9001`)).toMatchObject({ status: 404, body: { message: 'Not Found' } });
});

test('PUT keeps nothing that it leaves out: the record moves to the apex', async () => {
  const { call, zone } = await start();
  const { id } = (await call('POST', RECORDS, MX)).body;
  await call('PUT', `${RECORDS}/${id}`, { type: 'MX', answer: 'new.example.net' });
  expect(zone.records).toEqual([{ id, host: '', type: 'MX', answer: 'new.example.net', ttl: 300, priority: 0 }]);
});

test.each([
  { type: 'CAA', answer: '0 issue "ca.example"' },
  { type: 'NS', answer: 'ns.example.net' },
  { type: 'MX', answer: '.' },
  { type: 'A', answer: '192.0.2.1', ttl: 299 },
  { type: 'TXT', answer: '' },
  { type: 'TXT', answer: 'é'.repeat(257) },
  { host: '_sip._tcp', type: 'SRV', answer: '0 0 .' },
  { host: '_sip._tcp', type: 'SRV', answer: '1 5 5060 sip.example.net' },
  { host: 'mail', type: 'CNAME', answer: 'example.net' },
])('bad record %# is a 400', async (record) => {
  const { call, zone } = await start();
  await call('POST', RECORDS, MX);
  expect(await call('POST', RECORDS, record)).toMatchObject({ status: 400, body: { message: 'Bad Request' } });
  expect(zone.records).toHaveLength(1);
});

test('text loses its quotes and final spaces without a word', async () => {
  const { call } = await start();
  expect((await call('POST', RECORDS, { type: 'TXT', answer: 'say "hi" ' })).body.answer).toBe('say hi');
});

test.each([
  [undefined, 400],
  [409, 409],
])('with duplicateStatus %s a duplicate is a %i, but not of itself', async (duplicateStatus, status) => {
  const { call } = await start({ duplicateStatus });
  const { id } = (await call('POST', RECORDS, MX)).body;
  const details = expect.stringMatching(/Duplicate Record$/);
  expect(await call('POST', RECORDS, { ...MX, ttl: 600 })).toMatchObject({ status, body: { details } });
  expect((await call('PUT', `${RECORDS}/${id}`, { ...MX, ttl: 600 })).body.ttl).toBe(600);
});

test("another zone's record is out of reach", async () => {
  const { call, state } = await start();
  const [{ id }] = state.addZone('example.org', [MX]).records;
  expect((await call('DELETE', `${RECORDS}/${id}`)).status).toBe(404);
});

test.each([
  ['absent', undefined],
  [null, null],
  [0, 0],
])('a large zone comes in pages of 1,000, the last with nextPage %s', async (lastNextPage, end) => {
  const { get, state } = await start({ lastNextPage });
  state.addZone(
    'example.com',
    Array.from({ length: 10_000 }, (_, n) => ({ ...MX, host: `h${n}` })),
  );
  expect(await get(`${RECORDS}?perPage=5000`)).toMatchObject({
    totalCount: 10_000,
    from: 1,
    to: 1000,
    nextPage: 2,
    lastPage: 10,
  });
  const last = await get(`${RECORDS}?page=10`);
  expect([last.records.at(-1).host, last.nextPage]).toEqual(['h9999', end]);
});
