import { Client } from 'undici';
import { expect, test } from 'vitest';
import { invalid, start, ZONE } from './client.js';

const a = (name) => ({ name, type: 'A', data: '192.0.2.1' });
const names = (records) => records.map(({ name }) => name);

test('the token, the caller and the version are checked', async () => {
  const { call } = await start({ allowedIps: ['192.0.2.1'] });
  const unauthorized = { status: 401, body: { errors: [{ code: 'UNAUTHORIZED' }] } };
  expect(await call('GET', ZONE, undefined, { authorization: 'Bearer wrong' })).toMatchObject(unauthorized);
  expect((await call('GET', ZONE)).status).toBe(403);
  const v4 = await start({ dnsVersion: 'v4' });
  expect((await v4.call('GET', ZONE)).status).toBe(404);
  expect((await v4.get('/dns/v4/zones')).total).toBe(1);
});

test.each([
  [true, 429],
  [false, 200],
])('with rateLimit %s, request 601 of a token is a %i', async (rateLimit, status) => {
  const { call, origin, credentials } = await start({ rateLimit, otherTokens: ['second'] });
  const client = new Client(origin, { pipelining: 100 });
  const headers = { authorization: `Bearer ${credentials.token}` };
  const request = { method: 'GET', path: '/registrar/v1/domains', headers, blocking: false };
  const answers = await Promise.all(Array.from({ length: 600 }, () => client.request(request)));
  await client.close();
  expect(answers.filter(({ statusCode }) => statusCode === 200)).toHaveLength(600);
  const last = await call('GET', ZONE);
  expect([last.status, Number(last.headers['retry-after']) > 200]).toEqual([status, rateLimit]);
  expect((await call('GET', ZONE, undefined, { authorization: 'Bearer second' })).status).toBe(200);
});

test('zones are searched with wildcards, in any case', async () => {
  const { call, get, state, zone } = await start();
  state.addZone('dev.example.com', [], { strategic: true });
  state.addZone('example.org', [], { customer_id: 43, managed_primary_dns: false, nameservers: ['ns.example.net'] });
  const find = async (query) => names((await get(`/dns/v3/zones?${query}`)).results);
  expect(await find('name=*AMPLE*.com')).toEqual(['dev.example.com', 'example.com']);
  expect(await find('name=example')).toEqual([]);
  expect(await find('parent_zone=*&strategic=true')).toEqual(['dev.example.com']);
  expect(await find('nameserver=*.net&status=active')).toEqual(['example.org']);
  expect(await find('sort=id&include_subsidiaries=false')).toEqual(['example.com', 'dev.example.com']);
  expect(await get('/dns/v3/zones/example.org')).not.toHaveProperty('records');
  expect(await get(`${ZONE}?show_zone_content=false`)).not.toHaveProperty('records');
  expect((await call('GET', `/dns/v3/zones/${zone.id}`)).status).toBe(404);
  expect((await call('GET', ZONE, undefined, { accept: '*/*' })).status).toBe(406);
});

test('records are paged and capped, and read back as seeded', async () => {
  const { get, zone } = await start();
  const odd = { name: 'Demo', type: 'TYPE65280', data: '\\# 0' };
  zone.seed([odd, ...Array.from({ length: 1198 }, (_, index) => a(`host${index}`))]);
  expect(await get(`${ZONE}/records?name=`)).toMatchObject({ total: 1201, limit: 100, offset: 0 });
  expect((await get(`${ZONE}/records?limit=2000`)).results).toHaveLength(500);
  expect((await get(`${ZONE}/records?limit=500&offset=1000`)).results).toHaveLength(201);
  expect((await get(`${ZONE}/records?name=dEMO`)).results).toEqual([{ ...odd, id: expect.stringMatching(/^\d+$/) }]);
});

test('edits are hidden until they are validated', async () => {
  const { call, create, get, state, zone } = await start();
  const [old] = zone.seed([a('old')]);
  expect(await create(a('new'))).toMatchObject({ status: 201, body: { message: 'Created', data: a('new') } });
  await call('DELETE', `${ZONE}/records/${old.id}`);
  expect((await call('DELETE', `${ZONE}/records/${old.id}`)).status).toBe(409);
  expect(await get(ZONE)).toMatchObject({ status: 'WAITING_VALIDATION', records: [{}, {}, old] });
  expect((await get(`${ZONE}/records?type=A&show_updates=true`)).results).toMatchObject([
    { name: 'old', pending_action: 'DELETE' },
    { name: 'new', pending_action: 'CREATE' },
  ]);
  state.holdWork();
  await call('POST', `${ZONE}/validate`);
  expect(await get(ZONE)).toMatchObject({ status: 'DNS_PROPAGATION', records: [{}, {}, a('new')] });
  expect((await create(a('early'))).status).toBe(409);
  state.finishWork();
  expect((await get(ZONE)).status).toBe('ACTIVE');
  expect((await call('POST', `${ZONE}/validate`)).status).toBe(400);
});

test.each([
  ['validate', ['mine'], ['mine', 'theirs']],
  ['cancel', [], []],
])("%s leaves other users' edits unless told otherwise", async (action, first, second) => {
  const { call, create, zone } = await start();
  zone.stageCreate(a('theirs'));
  await create(a('mine'));
  await call('POST', `${ZONE}/${action}`);
  expect(names(zone.records.slice(2))).toEqual(first);
  expect(zone.pending).toMatchObject([{ user: 'console', record: a('theirs') }]);
  await call('POST', `${ZONE}/${action}?include_other_users_changes=true`);
  expect([names(zone.records.slice(2)), zone.pending]).toEqual([second, []]);
});

test('records are held to the format, and reserved NS cannot be touched', async () => {
  const { call, create, state, zone } = await start();
  zone.seed([a('www')]);
  state.addZone('dev.example.com');
  for (const [record, field] of [
    [a('@'), 'name'],
    [a('café'), 'name'],
    [{ ...a('x'), ttl: 1800 }, 'ttl'],
    [{ ...a('x'), type: 'DS' }, 'type'],
    [{ name: 'x', type: 'TXT', data: 'bare' }, 'data'],
    [{ name: 'x', type: 'TXT', data: `"${'x'.repeat(256)}"` }, 'data'],
    [{ name: 'x', type: 'MX', data: '10 mail.example.com' }, 'data'],
    [{ name: 'WWW', type: 'CNAME', data: 'example.net.' }, 'name'],
  ]) {
    expect(await create(record)).toMatchObject(invalid(field));
  }
  expect((await create(a('www'))).status).toBe(409);
  for (const name of ['', 'dev']) expect((await create({ name, type: 'NS', data: 'ns.example.' })).status).toBe(403);
  expect((await call('DELETE', `${ZONE}/records/${zone.records[0].id}`)).status).toBe(403);
  expect((await call('PUT', `${ZONE}/records/${zone.records[2].id}`, a('www'))).status).toBe(405);
  expect(zone.pending).toEqual([]);
  for (const [type, data] of Object.entries({
    CAA: '0 issuewild "ca.example.org"',
    RP: 'ops.example.com. info.example.com.',
    NAPTR: '10 5 "S" "SIP+D2U" "" _sip._udp.example.com.',
    LOC: '48 51 0.000 N 2 21 0.000 E 35m 1m 100m 10m',
    TXT: '"say \\"hi\\""',
  })) {
    expect((await create({ name: '', type, data })).body.data).toMatchObject({ type, data });
  }
});

test('an import stages the whole zone, except its apex NS and SOA', async () => {
  const { call, zone } = await start();
  zone.seed([a('old')]);
  const file = '$TTL 300\n@ SOA a. b. ( 9\n 1 2 3 4 )\n@ NS ns.example.\nt 600 IN TXT "a;b" ; note nms_tags=a,b:"v"\n';
  expect(await call('PUT', ZONE, `${file}x A bad`)).toMatchObject(invalid('data'));
  expect(zone.pending).toEqual([]);
  expect((await call('PUT', `${ZONE}?update_comment_and_tags=true`, file)).body).toEqual({ message: 'OK' });
  expect(names(zone.records)).toEqual(['', '', 'old']);
  await call('POST', `${ZONE}/validate`);
  const { body } = await call('GET', ZONE, undefined, { accept: 'text/plain' });
  expect(body).toMatch(/\$TTL 300\n@ IN SOA ns1\.nameshield\.example\. \S+ 2 /);
  expect(body).toContain('@ IN NS ns2.nameshield.example.\nt 600 IN TXT "a;b" ; note nms_tags=a,b:"v"\n');
  await call('PUT', ZONE, body);
  expect(zone.status).toBe('ACTIVE');
  zone.stageCreate(a('theirs'));
  expect((await call('PUT', ZONE, body)).status).toBe(409);
});

test('the sample zone can be written to another zone as JSON', async () => {
  const { call, get, sample, state } = await start({ sample: true });
  const copy = state.addZone('example.com');
  const { records } = await get(`/dns/v3/zones/${sample.zone}`);
  await call('PUT', ZONE, { records });
  expect(copy.pending).toHaveLength(12);
  expect(copy.staged().map(({ data }) => data)).toEqual(records.map(({ data }) => data));
});
