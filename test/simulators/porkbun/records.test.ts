import { expect, test } from 'vitest';
import { refused, start } from './client.js';

const CREATE = '/dns/create/example.com';
const A = { name: 'www', type: 'A', content: '192.0.2.1' };

test('names are written relative and read in full, so a full name is doubled', async () => {
  const { post, records } = await start();
  const { id } = (await post(CREATE, { type: 'MX', content: 'mx.example.net.', prio: '10', ttl: 60 })).body;
  await post(CREATE, { ...A, name: 'www.example.com', ttl: '900' });
  expect(await records()).toMatchObject([
    { id, name: 'example.com', content: 'mx.example.net', ttl: '600', prio: '10', notes: null },
    { name: 'www.example.com.example.com', ttl: '900', prio: null },
  ]);
  expect((await post(`/dns/retrieve/example.com/${id}`)).body.records).toMatchObject([{ id }]);
});

test.each([
  [2024, 'number', 4, 400],
  [2026, 'string', 0, 200],
])('in %i a new id is a %s, %i default NS rows show and an idle edit is a %i', async (form, idType, shown, http) => {
  const { post, records, zone } = await start({ form });
  expect(await records()).toHaveLength(shown);
  const { id } = (await post(CREATE, A)).body;
  expect(typeof id).toBe(idType);
  expect((await post(`/dns/edit/example.com/${id}`, A)).http).toBe(http);
  expect((await post(`/dns/delete/example.com/${zone.defaultNs[0].id}`)).http).toBe(400);
});

test('an edit resets what it leaves out, except the notes', async () => {
  const { post, zone } = await start();
  const record = zone.add({ name: 'mail', type: 'MX', content: 'a.example.net', ttl: 3600, prio: 10, notes: 'mine' });
  const change = { type: 'MX', content: 'b.example.net' };
  await post(`/dns/edit/example.com/${record.id}`, change);
  expect(zone.records).toMatchObject([{ ...change, name: '', ttl: 600, prio: 0, notes: 'mine' }]);
  await post(`/dns/edit/example.com/${record.id}`, { ...change, notes: '' });
  expect(record.notes).toBe('');
});

test.each([
  ['www', '/www'],
  ['', '/'],
  ['', ''],
])('calls by name %j (path end %j) and type hit the whole set', async (name, end) => {
  const { post, state } = await start();
  const zone = state.addZone('example.com', [
    { ...A, name },
    { ...A, name, content: '192.0.2.2' },
    { ...A, name: 'other' },
  ]);
  await post(`/dns/editByNameType/example.com/A${end}`, { content: '192.0.2.9' });
  const { records } = (await post(`/dns/retrieveByNameType/example.com/A${end}`)).body;
  expect(records.map(({ content }) => content)).toEqual(['192.0.2.9', '192.0.2.9']);
  await post(`/dns/deleteByNameType/example.com/A${end}`);
  expect(zone.records).toMatchObject([{ ...A, name: 'other' }]);
});

test('the parking ALIAS must go before an apex A is added', async () => {
  const { post, records, state } = await start();
  state.addDomain('example.com');
  const [alias, wildcard] = await records();
  expect(wildcard).toMatchObject({ name: '*.example.com', type: 'CNAME', content: 'pixie.porkbun.com' });
  expect(await post(CREATE, { ...A, name: '' })).toMatchObject(refused('RECORD_CONFLICT'));
  await post(`/dns/delete/example.com/${alias.id}`);
  expect((await post(CREATE, { ...A, name: '' })).http).toBe(200);
});

test('a duplicate names the record that exists, and a zone holds 2,500', async () => {
  const { post, state } = await start();
  const zone = state.addZone(
    'example.com',
    Array.from({ length: 2500 }, (_, n) => ({ ...A, name: `h${n}` })),
  );
  const existingId = String(zone.records[7].id);
  expect((await post(CREATE, { ...A, name: 'h7' })).body).toMatchObject({ code: 'DUPLICATE_RECORD', existingId });
  expect(await post(CREATE, A)).toMatchObject(refused('ZONE_RECORD_LIMIT'));
});

test.each([
  { name: '@' },
  { name: 'é' },
  { ttl: 599 },
  { type: 'PTR' },
  { content: '2001:db8::1' },
  { type: 'TXT', content: '' },
  { type: 'TXT', content: 'space ' },
  { type: 'CAA', content: '0 issue "ca.example; a=b"' },
  { type: 'SRV', content: '10 5 5060 sip.example.net' },
  { type: 'MX', content: '10 mx.example.net' },
])('a record with %j is refused', async (fields) => {
  const { post, zone } = await start({ lowTtl: 'refuse' });
  expect(await post(CREATE, { ...A, ...fields })).toMatchObject(refused('INVALID_REQUEST'));
  expect(zone.records).toEqual([]);
});

test.each([
  ['refuse', 400],
  ['ignore', 200],
])('with unknownId %s, a write to an unknown id is a %i', async (unknownId, http) => {
  const { post, zone } = await start({ unknownId });
  zone.add({ ...A, name: 'kept' });
  for (const verb of ['edit', 'delete']) expect((await post(`/dns/${verb}/example.com/1`, A)).http).toBe(http);
  expect(zone.records).toMatchObject([{ name: 'kept' }]);
});

test('the demo zone holds only records that the API accepts', async () => {
  const { post, state, sample, zone } = await start({ sample: true });
  expect(sample).toEqual({ zone: 'porkbun-demo.example', domain: 'porkbun-demo.example' });
  const demo = state.zone(sample.zone).records.map(({ id, ...record }) => record);
  for (const record of demo) await post(CREATE, record);
  expect(zone.records).toMatchObject(demo);
});
