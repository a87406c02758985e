import { expect, test } from 'vitest';
import { start, ZONE } from './client.js';

const A = ['@', 'A', '192.0.2.1'];
const MX = ['@', 'MX', 'mx.example.net'];
const MXE = ['mail', 'MXE', '192.0.2.25'];
const types = (zone) => zone.hosts.map(({ type }) => type);

test('setHosts replaces every row, with new ids, final dots and defaults', async () => {
  const { call, setHosts, zone } = await start();
  const oldIds = zone.hosts.map(({ id }) => String(id));
  const text = "a<b>&'é+\t ";
  await setHosts(
    [
      ['WWW', 'CNAME', 'example.net'],
      ['*.x', 'TXT', text, 60],
    ],
    'FWD',
  );
  const hosts = (await call('domains.dns.getHosts', ZONE)).all('host');
  expect(hosts).toMatchObject([
    { Name: 'www', Address: 'example.net.', TTL: '1800', MXPref: '10' },
    { Name: '*.x', Address: text, TTL: '60' },
  ]);
  expect(hosts.filter(({ HostId }) => oldIds.includes(HostId))).toEqual([]);
});

test('an empty zone shows parking rows that it does not hold', async () => {
  const { call, setHosts, zone } = await start();
  await setHosts([], 'NONE');
  expect(zone.hosts).toEqual([]);
  expect((await call('domains.dns.getHosts', ZONE)).all('host')).toMatchObject([
    { Name: 'www', Type: 'CNAME', Address: 'parkingpage.namecheap.com.' },
    { Name: '@', Type: 'URL' },
  ]);
});

test('rows after a gap in the numbers are lost', async () => {
  const { setHosts, zone } = await start();
  expect((await setHosts([A, [], ['b', 'TXT', 'lost']], 'NONE')).status).toBe('OK');
  expect(types(zone)).toEqual(['A']);
});

test.each([
  [false, ['A']],
  [true, ['A', 'SRV']],
])('SRV rows are hidden, and with keepHiddenRows %s a rewrite leaves %j', async (keepHiddenRows, left) => {
  const { call, setHosts, state, zone } = await start({ keepHiddenRows });
  state.addZone('example.com', [
    { name: '@', type: 'A', address: '192.0.2.1', dynamic: true },
    { name: '_sip._tcp', type: 'SRV', address: '1 1 5060 sip.example.net.' },
  ]);
  expect((await call('domains.dns.getHosts', ZONE)).all('host')).toMatchObject([{ IsDDNSEnabled: 'true' }]);
  await setHosts([A], 'NONE');
  expect([types(zone), zone.hosts[0].dynamic]).toEqual([left, false]);
});

test.each([
  ['MX', 'MX', 'MX', ['MX']],
  ['MX', undefined, 'NONE', []],
  ['FWD', undefined, 'FWD', []],
  ['FWD', 'FWD', 'FWD', []],
  ['FWD', 'MX', 'MX', ['MX']],
  ['OX', 'OX', 'OX', ['MX']],
  ['NONE', 'MXE', 'MXE', ['MXE']],
])('EmailType %s sent as %s becomes %s and keeps %j', async (before, sent, after, kept) => {
  const { setHosts, zone } = await start();
  zone.emailType = before;
  expect((await setHosts([MX, MXE], sent)).status).toBe('OK');
  expect([zone.emailType, types(zone)]).toEqual([after, kept]);
});

test.each([
  [[A], 'MX', 2050900],
  [[MXE, MXE], 'MXE', 2050900],
  [[A], 'POP', 2050900],
  [[A, ['_a._tcp', 'SRV', '1 1 1 example.net.']], 'NONE', 2050900],
  [[['@', 'NS', 'ns.example.net']], 'NONE', 2050900],
  [[['@', 'MX', '.']], 'MX', 2050900],
  [[['@', 'TXT', '"quoted"']], 'NONE', 2050900],
  [[['@', 'CAA', 'ca.example']], 'NONE', 2050900],
  [[['é', 'A', '192.0.2.1']], 'NONE', 2050900],
  [[[...A, 59]], 'NONE', 2050900],
  [[[...A, 60001]], 'NONE', 2050900],
  [[['@', 'TXT', '']], 'NONE', 2010324],
  [[A, A, A], 'NONE', 3013288],
])('%j under %s is error %i and changes nothing', async (rows, emailType, error) => {
  const { setHosts, zone } = await start({ maxHosts: 2 });
  expect((await setHosts(rows, emailType)).error).toBe(error);
  expect([types(zone), zone.emailType]).toEqual([['CNAME', 'URL'], 'FWD']);
});

test('custom name servers close the zone and end its redirects and forwarding for good', async () => {
  const { call, zone } = await start();
  const servers = async () => (await call('domains.dns.getList', ZONE)).all('Nameserver').map(({ text }) => text);
  await call('domains.dns.setCustom', { ...ZONE, Nameservers: 'a.example.net,b.example.net' });
  expect(await servers()).toEqual(['a.example.net', 'b.example.net']);
  expect((await call('domains.dns.getHosts', ZONE)).error).toBe(2030288);
  await call('domains.dns.setDefault', ZONE);
  expect(await servers()).toEqual(['dns1.registrar-servers.com', 'dns2.registrar-servers.com']);
  expect([types(zone), zone.emailType]).toEqual([['CNAME'], 'NONE']);
});

test.each([
  ['example', 'co.uk', undefined],
  ['example.co', 'uk', 2019166],
  ['taken', 'com', 2016166],
  ['premium-dns', 'com', 2030288],
])('getHosts of %s + %s gives error %s', async (SLD, TLD, error) => {
  const { call, state } = await start();
  state.addDomain('example.co.uk');
  state.addDomain('premium-dns.com', { premiumDns: true });
  state.taken.add('taken.com');
  expect(await call('domains.dns.getHosts', { SLD, TLD })).toMatchObject({ http: 200, error });
});
