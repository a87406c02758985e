import { expect, test } from 'vitest';
import { invalid, start, ZONE } from './client.js';

const a = (name, last = 1) => ({ name, type: 'A', data: `192.0.2.${last}` });
const values = (records) => records.map(({ data }) => data);

test('records are normalised as Scaleway does', async () => {
  const { add } = await start();
  const cases = [
    [a('@'), { name: '', ttl: 3600, priority: 0, comment: null }],
    [a('www.example.com.'), { name: 'www' }],
    [a('www.example.com'), { name: 'www.example.com' }],
    [
      { ...a('café'), priority: 7, id: '', updated_at: null },
      { name: 'café', priority: 7 },
    ],
    [{ name: 'c', type: 'CNAME', data: 'a.example.net' }, { data: 'a.example.net.example.com.' }],
    [
      { name: 'm', type: 'MX', data: 'MX.example.net.', priority: 10 },
      { data: '10 mx.example.net.', priority: 10 },
    ],
    [{ name: 'm', type: 'MX', data: '20 mx.example.net.', priority: 0 }, { priority: 20 }],
    [{ name: 'n', type: 'MX', data: '0 .' }, { data: '0 .' }],
    [{ name: '_s._tcp', type: 'SRV', data: '10 5 5060 sip.example.net.' }, { priority: 10 }],
    [{ name: '*.t', type: 'TXT', data: 'a;b' }, { data: '"a;b"' }],
    [{ name: 't', type: 'TXT', data: `"${'\\"'.repeat(255)}" ""` }, { data: `"${'\\"'.repeat(255)}" ""` }],
  ];
  expect((await add(...cases.map(([sent]) => sent))).body.records).toMatchObject(cases.map(([, read]) => read));
});

test('a bad record is refused and its change writes nothing', async () => {
  const { add, zone } = await start();
  const weighted_config = { weighted_ips: [{ ip: '192.0.2.2', weight: 3 }] };
  const view_config = { views: [{ subnet: '198.51.100.0/24', data: '192.0.2.2' }] };
  for (const [record, argument] of [
    [a('x', 256), 'data'],
    [{ ...a('x'), ttl: 59 }, 'ttl'],
    [{ ...a('x'), type: 'constructor' }, 'type'],
    [a('xn--caf-dma'), 'name'],
    [a('x.example.net.'), 'name'],
    [{ name: 'x', type: 'TXT', data: 'é'.repeat(128) }, 'data'],
    [{ name: 'x', type: 'TXT', data: 'say "hi"' }, 'data'],
    [{ name: 'fine', type: 'CNAME', data: 'example.net.' }, 'name'],
    [{ ...a('x'), weighted_config, view_config }, 'view_config'],
    [{ name: 'x', type: 'TXT', data: 'x', weighted_config }, 'weighted_config'],
  ]) {
    expect(await add(a('fine'), record)).toMatchObject(invalid(argument));
  }
  expect((await add(a('fine'), a('fine'))).status).toBe(409);
  expect(zone.records.map(({ type, ttl }) => `${type} ${ttl}`)).toEqual(['NS 1800', 'NS 1800']);
});

test('changes apply in order, and the answer still lists a replaced value', async () => {
  const { patch, zone } = await start();
  const { body } = await patch(
    { add: { records: [a('www', 1), a('www', 2)] } },
    { set: { idFields: { name: 'www', type: 'A', data: '192.0.2.1' }, records: [a('www', 3)] } },
  );
  expect(values(body.records)).toEqual(['192.0.2.1', '192.0.2.2', '192.0.2.3']);
  expect(values(zone.find('www', 'A'))).toEqual(['192.0.2.2', '192.0.2.3']);

  const { id } = body.records[1];
  await patch({ set: { id, records: [a('renamed')] } });
  expect(zone.find('renamed', 'A')).toMatchObject([{ id }]);
  expect((await patch({ delete: { id } })).body).toEqual({ records: [] });
  expect(await patch({ delete: { id } })).toMatchObject({ status: 404, body: { type: 'not_found', resource_id: id } });
  expect(await patch({ clear: {}, delete: { id } })).toMatchObject(invalid('changes.0'));
  await patch({ clear: {} });
  expect(zone.records).toEqual([]);
});

test('id_fields match exactly as stored', async () => {
  const { patch, zone } = await start();
  zone.seed([
    { name: 'Demo', type: 'TXT', data: '"x"' },
    a(''),
    a('', 2),
    { name: '', type: 'TYPE65280', data: '\\# 0' },
  ]);
  const remove = (...fields) => patch(...fields.map((id_fields) => ({ delete: { id_fields } })));
  await remove({ name: 'demo', type: 'TXT' }, { name: 'Demo', type: 'TXT', data: 'x' }, { name: '@', type: 'A' });
  expect(zone.records).toHaveLength(6);
  await remove({ name: 'Demo', type: 'TXT', data: '"x"' }, { name: '', type: 'A' });
  expect(zone.records.map(({ type }) => type)).toEqual(['NS', 'NS', 'TYPE65280']);
});

test.each([
  [false, 1],
  [true, 0],
])('with atomicBatches %s, a failing batch leaves %i of its records', async (atomicBatches, left) => {
  const { patch, zone } = await start({ atomicBatches });
  expect((await patch({ add: { records: [a('x')] } }, { add: { records: [a('y', 999)] } })).status).toBe(400);
  expect(zone.find('x', 'A')).toHaveLength(left);
});

test('dynamic configurations are echoed, and a set without one drops it', async () => {
  const { add, patch, zone } = await start();
  const records = Object.entries({
    geo_ip_config: { matches: [{ countries: ['FR'], continents: [], data: '192.0.2.2' }], default: '192.0.2.1' },
    http_service_config: { ips: ['192.0.2.2'], url: 'https://example.com/up', user_agent: null, strategy: 'all' },
    weighted_config: { weighted_ips: [{ ip: '192.0.2.2', weight: 3 }] },
    view_config: { views: [{ subnet: '198.51.100.0/24', data: '192.0.2.2' }] },
  }).map(([key, config]) => ({ ...a(key), [key]: config }));
  const { body } = await add(...records);
  expect(body.records).toMatchObject(records);
  await patch({ set: { id: body.records[0].id, records: [a('plain')] } });
  expect(Object.keys(zone.find('plain', 'A')[0]).join()).not.toContain('config');
});

test('lists are paged and capped, and empty filters select everything', async () => {
  const { add, get } = await start();
  await add(...Array.from({ length: 1199 }, (_, index) => a(`host${index}`)));
  const first = await get(`${ZONE}/records?name=&type=unknown`);
  expect([first.total_count, first.records.length]).toEqual([1201, 20]);
  expect((await get(`${ZONE}/records?page_size=5000&page=2`)).records).toHaveLength(201);
  expect((await get(`${ZONE}/records?order_by=name_desc`)).records[0].name).toBe('host999');
  expect((await get(`${ZONE}/records?name=host7&type=A`)).total_count).toBe(1);
});

test('records of one name change order between calls', async () => {
  const { get, zone } = await start();
  zone.seed(Array.from({ length: 8 }, (_, index) => a('www', index)));
  const read = async () => values((await get(`${ZONE}/records?name=www`)).records);
  const [first, second] = [await read(), await read()];
  expect(first).not.toEqual(second);
  expect(first.toSorted()).toEqual(second.toSorted());
});

test('a write to an absent sub-zone creates it unless that is disallowed', async () => {
  const { call, state } = await start();
  const write = (flag) =>
    call('PATCH', '/dns-zones/dev.example.com/records', { changes: [{ add: { records: [a('x')] } }], ...flag });
  const refusal = { status: 403, body: { message: 'subdomain not found' } };
  expect(await write({ disallow_new_zone_creation: true })).toEqual(refusal);
  expect((await write({ return_all_records: true })).body.records).toHaveLength(3);
  expect(state.zone('dev.example.com').subdomain).toBe('dev');
  expect((await write({ serial: 99 })).body).toEqual({ message: 'serial does not match' });
});

test('only the latest 100 versions are kept', async () => {
  const { get, zone } = await start();
  for (let index = 0; index < 101; index++) zone.seed([a('www', index)]);
  const { total_count, versions } = await get(`${ZONE}/versions?page=5`);
  expect(total_count).toBe(100);
  const { changes } = await get(`/dns-zones/version/${versions.at(-1).id}/diff`);
  expect(changes).toMatchObject([{ add: { records: [a('www', 1)] } }]);
});
