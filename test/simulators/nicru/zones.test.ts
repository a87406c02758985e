import { expect, test } from 'vitest';
import { own, request, rr, start, ZONE } from './client.js';

const SOA = '@ SOA ns.example.net. hostmaster 1 2 3 4 5\n';

test('a zone is found, in any case, only under its own service', async () => {
  const { call } = await start({ sample: true });
  expect((await call('GET', '/services')).attributes('service')).toMatchObject([
    { name: 'DEMO', 'has-primary': 'true', 'domains-num': '1', 'rr-num': '16' },
    { name: 'SHOP' },
  ]);
  expect((await call('GET', '/zones')).attributes('zone')).toMatchObject([
    { name: 'nicru-demo.example', service: 'DEMO', 'has-changes': 'false', enable: 'true' },
    { name: 'nicru-shop.example', service: 'SHOP' },
  ]);
  expect((await call('GET', '/services/SHOP/zones')).attributes('zone')).toHaveLength(1);
  const records = (service, zone) => call('GET', `/services/${service}/zones/${zone}/records`);
  expect((await records('shop', 'NICRU-SHOP.EXAMPLE')).attributes('zone')).toMatchObject([
    { name: 'nicru-shop.example' },
  ]);
  expect((await records('DEMO', 'nicru-shop.example')).code).toBe(4028);
  expect((await records('%3Cnone%00', 'nicru-shop.example')).code).toBe(4009);
  expect((await records('DEMO', 'café.example')).code).toBe(4020);
});

test('zones are created, moved and deleted within the quotas', async () => {
  const { call, add, state } = await start();
  state.addService('SMALL', { domainsLimit: 1 });
  expect((await call('PUT', ZONE)).code).toBe(4021);
  expect((await call('PUT', '/zones/primary/bad_name')).code).toBe(4020);
  const created = await call('PUT', '/zones/primary/xn--caf-dma.example');
  expect(created.attributes('zone')).toMatchObject([{ 'idn-name': 'café.example', service: 'DEMO' }]);
  expect((await call('POST', '/services/DEMO/zones/xn--caf-dma.example/move/SMALL')).status).toBe(200);
  expect((await call('POST', `${ZONE}/move/SMALL`)).code).toBe(9004);
  await call('DELETE', '/services/SMALL/zones/xn--caf-dma.example');
  expect((await call('GET', '/services/SMALL/zones')).text).not.toContain('<data');
  state.service('DEMO').rrLimit = 4;
  expect((await add(rr('www', 'A', '192.0.2.1'))).code).toBe(9004);
});

test('a secondary zone has masters and no records', async () => {
  const { call, state } = await start();
  expect((await call('PUT', '/zones/secondary/copy.example')).code).toBe(4009);
  state.addService('BACKUP', { primary: false });
  expect((await call('PUT', '/zones/secondary/copy.example')).attributes('zone')).toMatchObject([
    { 'has-primary': 'false' },
  ]);
  expect((await call('GET', '/services')).attributes('service')[1]).not.toHaveProperty('rr-limit');
  const copy = '/services/BACKUP/zones/copy.example';
  expect((await call('GET', `${copy}/records`)).code).toBe(9005);
  for (const path of [`${copy}/masters`, `${ZONE}/xfer`]) {
    await call('POST', path, request('<address>192.0.2.1</address><address>2001:db8::1</address>'));
    expect((await call('POST', path, request('<address>host</address>'))).code).toBe(9002);
    expect((await call('GET', path)).texts('address')).toEqual(['192.0.2.1', '2001:db8::1']);
  }
});

test('the default TTL is staged like any edit', async () => {
  const { call, zone } = await start();
  await call('POST', `${ZONE}/default-ttl`, request('<default-ttl>900</default-ttl>'));
  expect((await call('GET', `${ZONE}/default-ttl`)).texts('default-ttl')).toEqual(['900']);
  expect([zone.published.defaultTtl, zone.hasChanges]).toEqual([3600, true]);
});

test('each commit with changes is a revision, and restoring one is staged', async () => {
  const { call, add, zone } = await start();
  await add(rr('www', 'A', '192.0.2.1'));
  await call('POST', `${ZONE}/commit`);
  await call('POST', `${ZONE}/commit`);
  expect((await call('GET', `${ZONE}/revisions`)).attributes('revision')).toEqual(
    ['2', '1'].map((number) => ({ number, ip: '127.0.0.1', date: '2025-01-15 11:30:00' })),
  );
  expect((await call('GET', `${ZONE}/revisions/2`)).text).toContain('www\t\tIN\tA\t192.0.2.1\n');
  expect((await call('PUT', `${ZONE}/revisions/3`)).code).toBe(9007);
  await call('PUT', `${ZONE}/revisions/1`);
  expect([own(zone.staged).length, own(zone.published).length]).toEqual([0, 1]);
});

test('a zone file replaces the staged zone, and cannot be published without an apex NS', async () => {
  const { call, zone } = await start();
  const file = `$TTL 120 ; two minutes
example.com. IN SOA ns.example.net. hostmaster (
  1 2 3 ; timers
  4 5 )
  300 IN TXT "a;b" c\\032d
$ORIGIN sub
www IN 60 cname web
`;
  expect((await call('POST', ZONE, file)).status).toBe(200);
  expect(zone.staged).toMatchObject({
    defaultTtl: 120,
    records: [
      { name: '@', type: 'SOA', data: ['ns.example.net.', 'hostmaster', '1', '2', '3', '4', '5'] },
      { name: '@', ttl: 300, type: 'TXT', data: ['a;b', 'c d'] },
      { name: 'www.sub', ttl: 60, type: 'CNAME', data: ['web.sub.example.com.'] },
    ],
  });
  expect((await call('POST', `${ZONE}/commit`)).code).toBe(9006);
});

test.each([
  '',
  SOA + SOA,
  `${SOA}a TXT "open`,
  `${SOA}a TXT ( b`,
  `${SOA}other.example. A 192.0.2.1`,
  `${SOA}a A x`,
  `${SOA}a`,
])('a bad zone file changes nothing: %j', async (file) => {
  const { call, zone } = await start();
  expect((await call('POST', ZONE, file)).status).toBe(400);
  expect(zone.hasChanges).toBe(false);
});
