import { expect, test } from 'vitest';
import { RECORDS, refused, start } from './client.js';

const a = (name, data) => ({ type: 'A', name, data });
const srv = (service) => ({
  type: 'SRV',
  name: '@',
  service,
  protocol: '_tcp',
  data: 'sip.example.net',
  priority: 0,
  weight: 5,
  port: 5060,
});

test('names and targets are normalised, and text and IPv6 stay as typed', async () => {
  const { call, get } = await start();
  const kept = [
    { type: 'TXT', name: 't', data: `"Q" \\ ${'x'.repeat(600)}`, ttl: 600 },
    { type: 'TXT', name: 't', data: 'second', ttl: 900 },
    { type: 'AAAA', name: '@', data: '2001:DB8:0::1', ttl: 600 },
    { type: 'CAA', name: '@', data: 'ca.example', flags: 0, tag: 'issue', ttl: 600 },
  ];
  const answer = await call('PATCH', RECORDS, [...kept, { type: 'CNAME', name: 'WWW', data: 'Host.Example.NET.' }]);
  expect(answer).toMatchObject({ status: 200, body: '' });
  expect((await get(RECORDS)).slice(2)).toEqual([
    ...kept,
    { type: 'CNAME', name: 'www', data: 'host.example.net', ttl: 3600 },
  ]);
});

test.each([
  [
    { ...a('b', '192.0.2.2'), ttl: 599 },
    { code: 'INVALID_BODY', fields: [{ path: 'records[1].ttl' }] },
  ],
  [{ type: 'CAA', name: '@', data: 'ca.example', flag: 0, tag: 'issue' }, { fields: [{ path: 'records[1].flags' }] }],
  [a('b', 'Parked'), { code: 'INVALID_RECORDS' }],
  [a('b c', '192.0.2.2'), { code: 'INVALID_RECORDS' }],
  [{ ...a('A', '192.0.2.1'), ttl: 700 }, { code: 'DUPLICATE_RECORD' }],
  [{ type: 'CNAME', name: 'a', data: '@' }, { code: 'DUPLICATE_RECORD' }],
])('a batch with %j is refused whole', async (record, body) => {
  const { call, data } = await start();
  expect(await call('PATCH', RECORDS, [a('a', '192.0.2.1'), record])).toMatchObject({ status: 422, body });
  expect(data('A')).toEqual([]);
});

test('each PUT drops what it leaves out, but an empty one drops nothing', async () => {
  const { call, seed, data } = await start();
  seed(a('a', '192.0.2.1'), a('a', '192.0.2.2'), a('b', '192.0.2.3'));
  await call('PUT', `${RECORDS}/A/a`, [{ data: '192.0.2.4' }]);
  for (const path of ['A', 'A/a']) expect((await call('PUT', `${RECORDS}/${path}`, [])).status).toBe(200);
  expect(data('A')).toEqual(['192.0.2.3', '192.0.2.4']);
  await call('PUT', `${RECORDS}/A`, [{ name: 'c', data: '192.0.2.5' }]);
  expect(data('A')).toEqual(['192.0.2.5']);
});

test('writing back a zone with a parked address fails and loses its records', async () => {
  const { call, get, seed } = await start();
  seed(a('@', 'Parked'), a('b', '192.0.2.3'));
  expect(await call('PUT', RECORDS, [a('b', '192.0.2.3')])).toMatchObject(refused(422, 'MISSING_NAME_SERVER'));
  expect(await call('PUT', RECORDS, await get(RECORDS))).toMatchObject(refused(422, 'INVALID_RECORDS'));
  expect((await get(RECORDS)).map(({ type }) => type)).toEqual(['NS', 'NS']);
});

test('one SRV set spans all services, and cannot be read at its name', async () => {
  const { call, get, seed } = await start();
  seed(srv('_sip'), srv('_xmpp'));
  expect(await get(`${RECORDS}/SRV/@`)).toEqual([]);
  await call('PUT', `${RECORDS}/SRV/_sip._tcp`, [srv('_sip')]);
  await call('PUT', `${RECORDS}/SRV/%40`, [srv('_ldap')]);
  expect(await get(`${RECORDS}/SRV`)).toMatchObject([{ name: '_sip._tcp' }, { name: '@', service: '_ldap' }]);
});

test('DELETE removes a set once, and never NS', async () => {
  const { call, seed, data } = await start();
  seed(a('a', '192.0.2.1'), a('b', '192.0.2.2'), { type: 'NS', name: 'sub', data: 'ns.example.net' });
  expect((await call('DELETE', `${RECORDS}/A/a`)).status).toBe(204);
  expect(await call('DELETE', `${RECORDS}/A/a`)).toMatchObject(refused(404, 'RECORD_NOT_FOUND'));
  expect((await call('DELETE', `${RECORDS}/NS/sub`)).status).toBe(422);
  expect([data('A'), data('NS').length]).toEqual([['192.0.2.2'], 3]);
});

test('an empty or dotted segment widens the call, up to cancelling the domain', async () => {
  const { call, seed, data, domain, requests } = await start();
  seed(a('a', '192.0.2.1'));
  await call('PUT', `${RECORDS}/A/`, [a('b', '192.0.2.2')]);
  expect(data('A')).toEqual(['192.0.2.2']);
  await call('DELETE', `${RECORDS}//%2E%2E`);
  expect([domain.status, requests.at(-1).path]).toEqual(['CANCELLED', `${RECORDS}//%2E%2E`]);
});

test('offset is a page number, and a large zone is cut short without limit', async () => {
  const { get, state } = await start();
  state.addZone(
    'example.com',
    Array.from({ length: 10_000 }, (_, n) => a(`h${n}`, '192.0.2.1')),
  );
  const first = async (offset) => (await get(`${RECORDS}/A?limit=1000&offset=${offset}`))[0]?.name;
  expect(await Promise.all([0, 1, 2, 10, 1000].map(first))).toEqual(['h0', 'h0', 'h1000', 'h9000', undefined]);
  expect(await get(RECORDS)).toHaveLength(500);
});
