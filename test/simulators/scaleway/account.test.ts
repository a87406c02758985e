import { Client } from 'undici';
import { expect, test } from 'vitest';
import { invalid, OWNER, start, ZONE } from './client.js';

test('the key is checked, and a read-only key cannot write', async () => {
  const { call, project_id } = await start({ readOnly: true });
  const denied = (reason) => ({ status: 401, body: { type: 'denied_authentication', method: 'api_key', reason } });
  expect(await call('GET', '', undefined, 'nonsense')).toMatchObject(denied('invalid_argument'));
  expect(await call('GET', '', undefined, project_id)).toMatchObject(denied('not_found'));
  expect((await call('GET', '')).body.version).toBe('v2beta1');
  expect(await call('DELETE', `${ZONE}/records`)).toMatchObject({ status: 403, body: { type: 'permissions_denied' } });
});

test('request 1,001 in a minute is refused', async () => {
  const { origin, credentials } = await start();
  const client = new Client(origin, { pipelining: 100 });
  const headers = { 'x-auth-token': credentials.secret_key };
  const request = { method: 'GET', path: '/organizations', headers, blocking: false };
  const answers = await Promise.all(Array.from({ length: 1001 }, () => client.request(request)));
  await client.close();
  expect(answers.findIndex(({ statusCode }) => statusCode !== 200)).toBe(1000);
  expect(answers[1000].statusCode).toBe(429);
});

test('missing zones are 403s, and an empty list when filtered for', async () => {
  const { call, get, project_id, state } = await start();
  const refused = (message) => ({ status: 403, body: { message } });
  expect(await call('GET', '/dns-zones/example.net/records')).toEqual(refused('domain not found'));
  expect(await call('DELETE', '/dns-zones/no.example.com')).toEqual(refused('subdomain not found'));
  expect(await call('DELETE', ZONE)).toEqual(refused("root zone can't be deleted"));
  expect(await get('/dns-zones?dns_zone=no.example.com')).toEqual({ dns_zones: [], total_count: 0 });
  expect((await call('POST', '/dns-zones', { domain: 'example.com', subdomain: '', project_id })).status).toBe(409);
  const dev = { domain: 'example.com', subdomain: 'dev' };
  expect(await call('POST', '/dns-zones', dev)).toMatchObject(invalid('project_id'));
  state.subZoneQuota = 0;
  expect((await call('POST', '/dns-zones', { ...dev, project_id })).body.type).toBe('quotas_exceeded');
});

test('zones are addressed in Unicode', async () => {
  const { call, state } = await start();
  state.addZone('xn--caf-dma.example');
  expect((await call('GET', '/dns-zones/café.example/records')).status).toBe(200);
  expect((await call('GET', '/dns-zones/xn--caf-dma.example/records')).status).toBe(403);
});

test('a written zone is pending, and records need the default name servers', async () => {
  const { add, call, get } = await start();
  await add({ name: 'x', type: 'A', data: '192.0.2.1' });
  expect((await get('/dns-zones?domain=')).dns_zones).toMatchObject([{ status: 'pending' }]);
  await call('PUT', `${ZONE}/nameservers`, { ns: [{ name: 'ns1.example.net' }] });
  expect((await call('GET', `${ZONE}/records`)).status).toBe(403);
});

test('an export is base64 and needs its format, and a bad import loses nothing', async () => {
  const { call, get, project_id, zone } = await start();
  expect(await call('GET', `${ZONE}/raw`)).toMatchObject(invalid('format'));
  expect(atob((await get(`${ZONE}/raw?format=bind`)).content)).toContain('@ 1800 IN NS ns0.dom.scw.cloud.');
  const content = 'a A 192.0.2.1\nb A nonsense';
  expect(await call('POST', `${ZONE}/raw`, { project_id, format: 'bind', content })).toMatchObject(invalid('data'));
  expect(zone.records).toHaveLength(2);
});

test('a held purchase stays pending, and its zone has name servers with final dots', async () => {
  const { call, get, project_id, state } = await start();
  state.holdWork();
  const order = { domains: ['new.example'], duration_in_years: 2, project_id, owner_contact: OWNER };
  const { body } = await call('POST', '/buy-domains', order);
  expect(body.created_at).toMatch(/\.\d{9}Z$/);
  expect((await get('/tasks?statuses=new')).tasks).toMatchObject([{ id: body.task_id, type: 'create_domain' }]);
  expect(await get('/domains/new.example')).toMatchObject({ status: 'creating', expired_at: null, dns_zones: [] });
  expect((await call('POST', '/buy-domains', order)).status).toBe(409);
  state.finishWork();
  const [zone] = (await get('/domains/new.example')).dns_zones;
  expect([zone.ns[0], zone.ns_default[0]]).toEqual(['ns1.scaleway.com.', 'ns1.scaleway.com']);
  expect((await get('/dns-zones/new.example/records')).total_count).toBe(2);
  expect(state.purchases).toMatchObject([{ action: 'create', domain: 'new.example', years: 2, price: 19.8 }]);
});

test('an order that cannot be sold buys nothing, and a failed renewal keeps the expiry', async () => {
  const { call, get, project_id, state } = await start();
  const order = { domains: ['new.example'], duration_in_years: 1, project_id, owner_contact: OWNER };
  const buy = (fields) => call('POST', '/buy-domains', { ...order, ...fields });
  expect(await buy({ domains: ['new.example', 'example.ai'] })).toMatchObject(invalid('duration_in_years'));
  expect(await buy({ owner_contact: null })).toMatchObject(invalid('owner_contact'));
  const undotted = { owner_contact: { ...OWNER, phone_number: '+33100000000' } };
  expect(await buy(undotted)).toMatchObject(invalid('owner_contact.phone_number'));
  const renew = (duration_in_years) => call('POST', '/renew-domains', { domains: ['example.com'], duration_in_years });
  expect(await renew(10)).toMatchObject(invalid('duration_in_years'));
  expect(state.purchases).toEqual([]);

  const { expired_at } = state.domain('example.com');
  state.holdWork();
  await renew(1);
  state.finishWork('payment refused');
  expect((await get('/tasks')).tasks).toMatchObject([{ status: 'error', message: 'payment refused' }]);
  expect(await get('/domains/example.com')).toMatchObject({ status: 'renew_error', expired_at });
});

test('the sample zone can be written back through the API', async () => {
  const { call, get, sample } = await start({ sample: true });
  const path = `/dns-zones/${sample.zone}/records`;
  const { records } = await get(path);
  const { body } = await call('PATCH', path, { changes: [{ clear: {} }, { add: { records } }] });
  expect(body.records).toMatchObject(records.map(({ id, updated_at, ...fields }) => fields));
  expect(records).toHaveLength(14);
  const external = { registrar: 'EXTERNAL', expired_at: null, dnssec_status: 'feature_status_unknown' };
  expect((await get('/domains?is_external=true')).domains).toMatchObject([external]);
});
