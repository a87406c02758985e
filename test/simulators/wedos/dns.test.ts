import { expect, test } from 'vitest';
import { MINUTE, start } from './client.js';

const domain = 'example.com';
const row = (name, type, rdata, ttl = 1800) => ({ domain, name, type, rdata, ttl });

test('an add returns no id, and the row reads back in strings under other names', async () => {
  const { call } = await start();
  expect(await call('dns-row-add', row('', 'MX', '10 mail.example.com'))).not.toHaveProperty('data');
  const [stored] = (await call('dns-rows-list', { domain })).data.row;
  expect(stored).toEqual({
    ID: expect.stringMatching(/^\d+$/),
    name: '',
    ttl: '1800',
    rdtype: 'MX',
    rdata: '10 mail.example.com',
    changed_date: '2025-01-15 09:30:00',
    author_comment: '',
  });
  expect((await call('dns-row-detail', { domain, row_id: stored.ID })).data).toEqual({ row: stored });
});

test('names and data are stored as given', async () => {
  const { code, zone } = await start();
  const given = [
    ['www.example.com', 'A', '192.0.2.1'],
    ['*', 'AAAA', '2001:db8::1'],
    ['Mixed', 'MX', '0 .'],
    ['_sip._tcp', 'SRV', '10 5 5060 sip.example.net'],
    ['t', 'TXT', `"a" \\ ; & + < č ${'x'.repeat(765)}`],
    ['t', 'TXT', ''],
  ];
  for (const one of given) expect(await code('dns-row-add', row(...one))).toBe(1000);
  expect(zone.rows.map(({ name, rdtype, rdata }) => [name, rdtype, rdata])).toEqual(given);
});

test('a bad row has its code and writes nothing', async () => {
  const { code, zone, state } = await start();
  zone.add({ name: 'Www', type: 'A', rdata: '192.0.2.1' });
  state.maxRows = 1;
  for (const [expected, data] of [
    [2100, row(undefined, 'A', '192.0.2.2')],
    [2309, row('a', 'SOA', 'x')],
    [2310, row('a', 'A', '192.0.2.2')],
    [2311, row('@', 'A', '192.0.2.2')],
    [2311, row('č', 'A', '192.0.2.2')],
    [2311, row('', 'NS', 'ns.example.net')],
    [2313, row('www', 'CNAME', 'example.net')],
    [2314, row('a', 'CNAME', 'example.net.')],
    [2314, row('a', 'MX', 'mail.example.net')],
    [2315, row('a', 'A', '192.0.2.2', '1h')],
    [2316, row('www', 'A', '192.0.2.1')],
    [2317, row('a', 'A', '192.0.2.2', 299)],
    [2317, row('a', 'A', '192.0.2.2', 172_801)],
  ]) {
    expect(await code('dns-row-add', data), JSON.stringify(data)).toBe(expected);
  }
  expect(zone.rows).toHaveLength(1);
});

test('an update ignores a new name and type, and a row is deleted once', async () => {
  const { code, zone } = await start();
  const row_id = zone.add({ name: 'a', type: 'LOC', rdata: 'here' }).ID;
  expect(await code('dns-row-update', { ...row('b', 'TXT', 'there', 300), row_id })).toBe(1000);
  expect(zone.rows).toMatchObject([{ ID: row_id, name: 'a', rdtype: 'LOC', rdata: 'there', ttl: '300' }]);
  expect(await code('dns-row-delete', { domain, row_id })).toBe(1000);
  expect(await code('dns-row-delete', { domain, row_id })).toBe(3309);
});

test('changes are published by a commit, or after five minutes', async () => {
  const { call, code, zone, clock } = await start();
  const changed = async () => (await call('dns-domain-info', { name: domain })).data.domain.changed;
  await call('dns-row-add', row('a', 'A', '192.0.2.1'));
  expect([zone.published, await changed()]).toEqual([[], '1']);
  expect(await code('dns-domain-commit', { domain })).toBe(2100);
  await call('dns-domain-commit', { name: domain });
  expect([zone.published.length, zone.commits, await changed()]).toEqual([1, 1, '0']);
  await call('dns-row-delete', { domain, row_id: zone.rows[0].ID });
  clock.now += 5 * MINUTE - 1;
  expect(zone.published).toHaveLength(1);
  clock.now += 1;
  await call('dns-row-add', row('b', 'A', '192.0.2.1'));
  expect(zone.published).toEqual([]);
});

test('a zone of 1,201 rows is listed, copied and deleted whole', async () => {
  const { call, code, state } = await start();
  const rows = Array.from({ length: 1201 }, (_, n) => ({ name: `h${n}`, type: 'A', rdata: '192.0.2.1' }));
  state.addZone(domain, rows);
  const copy = { name: domain, name_new: 'example.org' };
  expect([await code('dns-domain-copy', copy), await code('dns-domain-copy', copy)]).toEqual([1000, 3312]);
  expect((await call('dns-rows-list', { domain: 'example.org' })).data.row).toHaveLength(1201);
  await call('dns-domain-delete', { name: domain });
  expect(await code('dns-rows-list', { domain })).toBe(3222);
});

test('a secondary zone has transfers and no rows', async () => {
  const { call, code, state } = await start();
  const zone = { name: 'example.org', type: 'secondary', axfr_enabled: 1, axfr_ips: { ip1: '192.0.2.2' } };
  expect(await code('dns-domain-add', { name: domain })).toBe(3303);
  expect(await code('dns-domain-add', zone)).toBe(2302);
  expect(await code('dns-domain-add', { ...zone, primary_ip: '192.0.2.1' })).toBe(1000);
  expect(state.zone(zone.name).axfrIps).toEqual(['192.0.2.2']);
  expect(await code('dns-rows-list', { domain: zone.name })).toBe(2318);
  expect((await call('dns-domain-axfr-run', zone)).data).toEqual({ next_run: '2025-01-15 09:31:00' });
  expect(await code('dns-domain-axfr-run', { name: domain })).toBe(2319);
});

test.each([
  [{ foreign: true }, 3223],
  [{ status: 'locked' }, 3305],
  [{ status: 'deleted' }, 3306],
])('a zone with %j refuses a write with %i', async (fields, expected) => {
  const { code, zone } = await start();
  Object.assign(zone, fields);
  expect(await code('dns-row-add', row('a', 'A', '192.0.2.1'))).toBe(expected);
});
