import { expect, test } from 'vitest';
import { invalid, RECORDS, start } from './client.js';

const ZONES = '/v5/livedns/domains';
const [ONE, TWO] = ['192.0.2.1', '192.0.2.2'];
const item = (rrset_name, rrset_type, ...rrset_values) => ({ rrset_name, rrset_type, rrset_values });

test('a zone is created once, for a registered domain only, and cannot be deleted', async () => {
  const { call, get, state } = await start();
  const zone = { fqdn: 'example.org', zone: { ttl: 600 } };
  expect((await call('POST', ZONES, zone)).status).toBe(404);
  state.addDomain('example.org');
  expect((await call('POST', ZONES, zone)).status).toBe(201);
  expect((await call('POST', ZONES, zone)).status).toBe(409);
  expect((await call('DELETE', `${ZONES}/example.org`)).status).toBe(404);
  const records = (await get(`${ZONES}/example.org`)).domain_records_href;
  await call('POST', records, item('a', 'A', ONE));
  expect(await get(records)).toMatchObject([{ rrset_ttl: 600 }]);
});

test("an organization's zones are listed only with its sharing_id", async () => {
  const { get } = await start({ sharingId: 'org' });
  expect(await get(ZONES)).toEqual([]);
  expect(await get(`${ZONES}?sharing_id=org`)).toMatchObject([{ fqdn: 'example.com' }]);
});

test('PUT answers 201 even on update, and replaces values and TTL', async () => {
  const { put, get, origin } = await start();
  const href = `${origin}${RECORDS}/%40/A`;
  const created = { status: 201, headers: { location: href }, body: { message: 'DNS Record Created' } };
  expect(await put('@/A', [ONE], 300)).toMatchObject(created);
  expect(await put('@/A', [TWO])).toMatchObject(created);
  expect(await get(href)).toEqual({ ...item('@', 'A', TWO), rrset_ttl: 10_800, rrset_href: href });
});

test('POST never appends', async () => {
  const { call, zone } = await start();
  expect((await call('POST', RECORDS, item('a', 'A', ONE))).status).toBe(201);
  const same = { status: 200, body: { message: 'A DNS Record already exists with same value' } };
  expect(await call('POST', `${RECORDS}/a/A`, { rrset_values: [ONE] })).toMatchObject(same);
  expect(await call('POST', RECORDS, item('a', 'A', TWO))).toMatchObject({ status: 409, body: { code: 409 } });
  expect(zone.find('a', 'A').values).toEqual([ONE]);
});

test('PATCH adds and removes short printable ASCII, and answers 204 once the set is empty', async () => {
  const { call, put, zone } = await start();
  const patch = (body) => call('PATCH', `${RECORDS}/a/TXT`, body);
  await put('a/TXT', ['one'], 600);
  const both = { status: 200, body: { rrset_values: ['"one"', '"two"'], rrset_ttl: 600 } };
  expect(await patch({ add_rrset_values: ['two', 'one'] })).toMatchObject(both);
  const longest = 'x'.repeat(16_384);
  for (const value of ['é', `${longest}x`]) {
    expect(await patch({ add_rrset_values: [value] })).toMatchObject(invalid('add_rrset_values.0'));
  }
  expect((await patch({ add_rrset_values: [longest], rrset_ttl: 300 })).body.rrset_ttl).toBe(300);
  expect((await patch({ remove_rrset_values: ['"one"', 'two', longest] })).status).toBe(204);
  expect(zone.sets).toEqual([]);
  expect((await patch({ add_rrset_values: ['one'] })).status).toBe(404);
});

test('a name keeps its case, and a write in another spelling is a 500', async () => {
  const { call, put, get, zone } = await start();
  await put('Demo/A', [ONE]);
  for (const method of ['PUT', 'POST', 'PATCH', 'DELETE']) {
    expect((await call(method, `${RECORDS}/demo/A`, { rrset_values: [TWO] })).status).toBe(500);
  }
  expect((await call('DELETE', `${RECORDS}/demo`)).status).toBe(500);
  expect((await call('GET', `${RECORDS}/demo/A`)).status).toBe(404);
  expect(await get(RECORDS)).toMatchObject([item('Demo', 'A', ONE)]);
  expect((await call('DELETE', `${RECORDS}/Demo/A`)).status).toBe(204);
  expect(zone.sets).toEqual([]);
});

test('a CNAME shares its name with nothing', async () => {
  const { put, zone } = await start();
  await put('a/A', [ONE]);
  await put('c/CNAME', ['a']);
  for (const path of ['a/CNAME', 'A/CNAME', '@/CNAME', 'c/TXT']) expect((await put(path, ['x'])).status).toBe(409);
  expect(zone.sets).toHaveLength(2);
});

test('a name or a whole zone is replaced all or nothing', async () => {
  const { call, get, zone } = await start();
  const items = [item('a', 'A', ONE), item('a', 'TXT', 'x'), item('b', 'A', TWO)];
  expect((await call('PUT', RECORDS, { items })).status).toBe(201);
  for (const bad of [item('c', 'A', 'x'), items[2]]) {
    expect((await call('PUT', RECORDS, { items: [items[2], bad] })).status).toBe(400);
  }
  expect(await get(`${RECORDS}/a`)).toHaveLength(2);
  expect(await get(`${RECORDS}?rrset_type=A`)).toMatchObject([items[0], items[2]]);
  expect((await call('PUT', `${RECORDS}/a`, { items: [item('a', 'CNAME', 'b')] })).status).toBe(201);
  expect(await get(RECORDS, { accept: 'text/plain' })).toBe(`a 10800 IN CNAME b\nb 10800 IN A ${TWO}\n`);
  expect((await call('DELETE', `${RECORDS}/a`)).status).toBe(204);
  expect(zone.sets).toMatchObject([{ name: 'b' }]);
  expect((await call('DELETE', RECORDS)).status).toBe(204);
  expect(zone.sets).toEqual([]);
});

test('lists leave out apex NS and SOA', async () => {
  const { put, get, zone } = await start();
  await put('@/NS', ['ns.example.net.']);
  await put('@/SOA', ['ns.example.net. hostmaster.example.net. 1 2 3 4 5']);
  await put('sub/NS', ['ns.example.net.']);
  expect(zone.sets).toHaveLength(3);
  expect(await get(RECORDS)).toMatchObject([{ rrset_name: 'sub' }]);
});

test.each([
  ['a/A', [ONE], 299, invalid('rrset_ttl')],
  ['a/A', [ONE], 2_592_001, invalid('rrset_ttl')],
  ['a/A', [], 300, invalid('rrset_values')],
  ['a/A', [ONE, ONE], 300, invalid('rrset_values')],
  ['a/CNAME', ['b', 'c'], 300, invalid('rrset_values')],
  ['a/ALIAS', ['example.net.'], 300, invalid('rrset_name')],
  ['a.*/A', [ONE], 300, invalid('rrset_name')],
  ['a.example.com./A', [ONE], 300, invalid('rrset_name')],
  ['é/A', [ONE], 300, invalid('rrset_name')],
  ['a/URL', ['x'], 300, invalid('rrset_type', 'path')],
])('PUT %s %j with TTL %i is refused', async (path, values, ttl, refusal) => {
  const { put, zone } = await start();
  expect(await put(path, values, ttl)).toMatchObject(refusal);
  expect(zone.sets).toEqual([]);
});
