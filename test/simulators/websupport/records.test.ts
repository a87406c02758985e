import { expect, test } from 'vitest';
import { start, V1_RECORDS, violation } from './client.js';

const RECORDS = '/v2/service/1234/dns/record';
const WWW = { type: 'A', name: 'www', content: '192.0.2.1' };
const SRV = { type: 'SRV', name: '_sip._tcp', content: 'sip.example.net', priority: 10, weight: 5, port: 5060 };

test('a create gives no id, and names are written relative and read absolute', async () => {
  const { call, get } = await start();
  for (const name of ['@', 'Demo', '*.dev', 'www.example.com']) {
    expect(await call('POST', RECORDS, { ...WWW, name })).toEqual({ status: 204, body: '' });
  }
  expect((await get(RECORDS)).data.map(({ name, ttl }) => `${name} ${ttl}`)).toEqual([
    'example.com 600',
    'Demo.example.com 600',
    '*.dev.example.com 600',
    'www.example.com.example.com 600',
  ]);
  expect((await get(V1_RECORDS)).items.map(({ name }) => name)).toEqual(['@', 'Demo', '*.dev', 'www.example.com']);
});

test('v2 lists stored numbers as null, while v1 reports them', async () => {
  const { call, get } = await start();
  await call('POST', RECORDS, SRV);
  const [row] = (await get(RECORDS)).data;
  expect(row).toMatchObject({ priority: null, weight: null, port: null });
  expect(await get(`${V1_RECORDS}/${row.id}`)).toMatchObject({
    prio: 10,
    weight: 5,
    port: 5060,
    zone: { name: 'example.com' },
  });
  expect(await call('PUT', `${RECORDS}/${row.id}`, { ...row, name: SRV.name })).toMatchObject(violation('priority'));

  const fixed = await start({ nullNumbers: false });
  await fixed.call('POST', RECORDS, SRV);
  expect((await fixed.get(RECORDS)).data).toMatchObject([{ priority: 10, weight: 5, port: 5060 }]);
});

test('NS creates are ignored, apex NS is hidden, CAA loses its tag and TXT its trailing space', async () => {
  const { call, get, zone } = await start();
  const apex = zone.seed({ type: 'NS', name: '@', content: 'ns1.example.net' });
  zone.seed({ type: 'HTTPS', name: 'odd', content: '1 .' });
  for (const record of [
    { type: 'NS', name: 'sub', content: 'ns.example.net' },
    { type: 'CAA', name: '@', content: 'ca.example', flags: 0, tag: 'issue' },
    { type: 'TXT', name: '@', content: ' "a"; \\ é \t' },
  ]) {
    expect((await call('POST', RECORDS, record)).status).toBe(204);
  }
  const { data } = await get(RECORDS);
  expect(data.map(({ content }) => content)).toEqual(['1 .', 'ca.example', ' "a"; \\ é']);
  expect(JSON.stringify([data, await get(V1_RECORDS)])).not.toMatch(/flags|tag|issue/);
  expect(zone.records.map(({ type, tag }) => tag ?? type)).toEqual(['NS', 'HTTPS', 'issue', 'TXT']);
  expect((await call('DELETE', `${RECORDS}/${apex.id}`)).status).toBe(404);
});

test.each([
  ['content', { type: 'TXT', content: ' ' }],
  ['content', { type: 'MX', content: '.', priority: 0 }],
  ['content', { type: 'CNAME', content: 'example.net.' }],
  ['content', { content: '192.0.2.256' }],
  ['content', { name: 'WWW' }],
  ['priority', { type: 'MX', content: 'mx.example.net', prio: 10 }],
  ['flags', { type: 'CAA', content: 'ca.example' }],
  ['name', { name: 'a.example.com.' }],
  ['name', { name: 'café' }],
  ['name', { type: 'CNAME', name: 'www', content: 'example.net' }],
  ['name', { type: 'ANAME', content: 'example.net' }],
  ['name', { type: 'ANAME', name: '@', content: 'example.net' }],
  ['ttl', { ttl: 119 }],
  ['type', { type: 'PTR' }],
])('a bad %s is refused and nothing is stored: %j', async (field, change) => {
  const { call, zone } = await start();
  const seeded = [zone.seed(WWW), zone.seed({ type: 'TXT', name: '@', content: 'x' })];
  expect(await call('POST', RECORDS, { ...WWW, name: 'new', ...change })).toMatchObject(violation(field));
  expect(zone.records).toEqual(seeded);
});

test('an update replaces all but the type, and a delete works once', async () => {
  const { call, zone } = await start();
  const { id } = zone.seed({ ...WWW, ttl: 3600 });
  const path = `${RECORDS}/${id}`;
  expect(await call('PUT', path, { ...WWW, type: 'TXT' })).toMatchObject(violation('type'));
  expect((await call('PUT', path, { name: 'api', content: '192.0.2.2' })).status).toBe(204);
  expect(zone.records).toMatchObject([{ id, type: 'A', name: 'api', content: '192.0.2.2', ttl: 600 }]);
  expect([(await call('DELETE', path)).status, (await call('DELETE', path)).status]).toEqual([204, 404]);
});

test('v1 writes take prio and answer with an envelope', async () => {
  const { call, zone } = await start();
  const mx = { type: 'MX', name: '@', content: 'mx.example.net' };
  expect(await call('POST', V1_RECORDS, { ...mx, priority: 1 })).toMatchObject({
    status: 400,
    body: { status: 'error', errors: { prio: [expect.any(String)] } },
  });
  const created = await call('POST', V1_RECORDS, { ...mx, prio: 1 });
  expect(created).toMatchObject({ status: 201, body: { status: 'success', item: { id: zone.records[0].id } } });
  expect((await call('POST', V1_RECORDS, { ...mx, prio: 1 })).body.errors).toEqual({
    content: ['The record already exists'],
  });
  const path = `${V1_RECORDS}/${created.body.item.id}`;
  expect(await call('PUT', path, { ...mx, prio: 2 })).toMatchObject({ status: 200, body: { item: { prio: 2 } } });
  expect((await call('DELETE', path)).status).toBe(200);
  expect(zone.records).toEqual([]);
});

test('v2 pages are small and capped, and v1 is unlimited', async () => {
  const { get, state } = await start();
  state.addZone(
    'example.com',
    Array.from({ length: 1201 }, (_, index) => ({ ...WWW, name: `host${index}` })),
  );
  expect((await get(RECORDS)).data).toHaveLength(20);
  expect(await get(`${RECORDS}?rowsPerPage=1000&page=13`)).toMatchObject({
    currentPage: 13,
    rowsPerPage: 100,
    totalPages: 13,
    totalRecords: 1201,
    data: [{ name: 'host1200.example.com' }],
  });
  expect(await get(`${RECORDS}?page=0`)).toMatchObject(violation('page').body);
  expect((await get(V1_RECORDS)).items).toHaveLength(1201);
});

test('only bracket filters work, and a name filter matches any part', async () => {
  const { get, state } = await start();
  state.addZone('example.com', [WWW, { ...WWW, name: 'www2' }, SRV]);
  const names = async (query) => (await get(`${RECORDS}?${query}`)).data.map(({ name }) => name.split('.')[0]);
  expect(await names('filters[type][]=SRV&filters[type][]=MX')).toEqual(['_sip']);
  expect(await names('filters[port]=5060')).toEqual(['_sip']);
  expect(await names('filters[name]=www&sortBy=name&descending=true')).toEqual(['www2', 'www']);
  expect(await names('filters={"type":["SRV"]}')).toEqual(['www', 'www2', '_sip']);
});

test('dynamic DNS changes an existing address only', async () => {
  const { get, zone } = await start();
  zone.seed(WWW);
  const update = (name) => get(`/nic/update?hostname=${name}.example.com&myip=192.0.2.9`);
  expect([await update('www'), await update('www'), await update('no')]).toEqual([
    'good 192.0.2.9',
    'nochg 192.0.2.9',
    'nohost',
  ]);
  expect(zone.records).toMatchObject([{ content: '192.0.2.9' }]);
});
