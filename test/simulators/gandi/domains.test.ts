import { expect, test } from 'vitest';
import { DOMAINS, invalid, start } from './client.js';

const DOMAIN = `${DOMAINS}/example.com`;

test('details differ from the summary and hold the transfer secret', async () => {
  const { get, state } = await start();
  const endsAt = new Date('2040-05-01T09:00:00Z');
  state.addDomain('example.com', { endsAt, autorenew: true, authinfo: 'secret' });
  const [summary] = await get(DOMAINS);
  const dates = { registry_ends_at: '2040-05-01T09:00:00Z' };
  expect(summary).toMatchObject({ tld: 'com', autorenew: true, nameserver: { current: 'livedns' }, dates });
  expect(summary).not.toHaveProperty('authinfo');
  const details = await get(summary.href);
  expect(details).toMatchObject({ autorenew: { enabled: true }, authinfo: 'secret', dates });
  expect(details.nameservers).toHaveLength(3);
  expect(details).not.toHaveProperty('nameserver');
  state.domain('example.com').endsAt = null;
  expect((await get(DOMAIN)).dates).not.toHaveProperty('registry_ends_at');
});

test.each([
  ['fqdn=ex*le.c*', ['example.com']],
  ['nameserver=other', ['a.example']],
  ['sort_by=-fqdn', ['example.com', 'a.example']],
  ['sharing_id=someone-else', []],
])('the list honours %s', async (query, names) => {
  const { get, state } = await start();
  state.addDomain('a.example', { nameservers: ['ns1.example.net'] });
  expect((await get(`${DOMAINS}?${query}`)).map(({ fqdn }) => fqdn)).toEqual(names);
});

test('autorenew answers 201 and requires enabled', async () => {
  const { call, get } = await start();
  expect(await call('PATCH', `${DOMAIN}/autorenew`, { duration: 2 })).toMatchObject(invalid('enabled'));
  expect((await call('PATCH', `${DOMAIN}/autorenew`, { enabled: true, duration: 2 })).status).toBe(201);
  expect((await get(DOMAIN)).autorenew).toMatchObject({ enabled: true, duration: 2 });
});

test('name servers change after a 202, and LiveDNS takes them back', async () => {
  const { call, get, state } = await start();
  const before = await get(`${DOMAIN}/nameservers`);
  const nameservers = ['ns1.example.net', 'ns2.example.net'];
  expect(await call('PUT', `${DOMAIN}/nameservers`, { nameservers: ['a b'] })).toMatchObject(invalid('nameservers.0'));
  state.holdWork();
  expect((await call('PUT', `${DOMAIN}/nameservers`, { nameservers })).status).toBe(202);
  expect(await get(`${DOMAIN}/nameservers`)).toEqual(before);
  state.finishWork();
  expect(await get(`${DOMAIN}/livedns`)).toMatchObject({ current: 'other', nameservers });
  expect((await call('POST', `${DOMAIN}/livedns`)).status).toBe(202);
  expect(await get(`${DOMAIN}/livedns`)).toMatchObject({ current: 'livedns', nameservers: before });
});

test('forwards are created, filtered, replaced and deleted', async () => {
  const { call, get, state } = await start();
  const path = '/v5/email/forwards/example.com';
  const sales = { source: 'sales', destinations: ['sales@example.net'] };
  const destinations = ['team@example.org'];
  state.addForward('example.com', '+abuse', destinations);
  expect((await call('POST', path, sales)).status).toBe(201);
  expect((await call('POST', path, sales)).status).toBe(409);
  expect(await call('POST', path, { ...sales, source: 'a@example.com' })).toMatchObject(invalid('source'));
  expect(await call('PUT', `${path}/sales`, { destinations: ['x'] })).toMatchObject(invalid('destinations.0'));
  expect(await get(`${path}?destination=*.net`)).toMatchObject([sales]);
  expect(await get(`${path}?sort_by=-source`)).toMatchObject([sales, { source: '+abuse' }]);
  const csv = await get(`${path}?source=*abuse`, { accept: 'text/csv' });
  expect(csv).toBe(`source,destinations\r\n"'+abuse","team@example.org"\r\n`);
  expect((await call('GET', `${path}/sales`)).status).toBe(404);
  expect((await call('PUT', `${path}/sales`, { destinations })).status).toBe(202);
  expect((await call('DELETE', `${path}/%2Babuse`)).status).toBe(202);
  expect((await call('DELETE', `${path}/%2Babuse`)).status).toBe(404);
  expect(state.forwards.get('example.com')).toEqual([{ source: 'sales', destinations }]);
});
