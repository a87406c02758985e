import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { expectProblem } from '../support/setup.js';
import { atEveryVendor, basic, KEY, OUTAGE, row, startWorld } from './world.ts';

const NAME = '_acme-challenge';
const SCOPES = { narrow: [`PATCH /v1/zones/example.com/records/${NAME}*/TXT`], none: [] };
const post = (world, action, json, key = 'narrow') =>
  world.send('POST', `/acme/${action}`, { json, headers: basic(key) });
const present = (world, host, key) => post(world, 'present', { fqdn: `${NAME}.${host}.`, value: 'v' }, key);

test('at every vendor, challenges on one name come and go at once', async () => {
  const scopes = { narrow: [`PATCH /v1/zones/*/records/${NAME}*/TXT`] };
  await atEveryVendor([row('www', 'A', '192.0.2.1')], scopes, async (world, vendor, zone) => {
    const before = vendor.rows(zone);
    const fqdn = `${NAME}.${zone}.`;
    const all = async (action, values) => {
      const answers = await Promise.all(values.map((value) => post(world, action, { fqdn, value })));
      expect(answers.map(({ body }) => body)).toEqual(values.map((value) => ({ fqdn, value })));
      return vendor.values(zone, NAME, 'TXT');
    };
    expect(await all('present', ['a', 'b', 'c', 'a'])).toEqual(['a', 'b', 'c']);
    expect(await all('cleanup', ['a', 'absent', 'c'])).toEqual(['b']);
    expect(await all('cleanup', ['b', 'b'])).toEqual([]);
    expect(vendor.rows(zone)).toEqual(before);
  });
});

test("a new set takes the vendor's default TTL, and one that exists keeps its own and its values", async () => {
  const world = await startWorld({ wedos: { 'example.com': [row(`${NAME}.old`, 'TXT', 'kept', 900)] } }, SCOPES);
  await present(world, 'old.example.com');
  await present(world, 'New.Example.com');
  expect(world.wedos.rows('example.com')).toEqual([
    row(`${NAME}.old`, 'TXT', 'kept', 900),
    row(`${NAME}.old`, 'TXT', 'v', 900),
    row(`${NAME}.new`, 'TXT', 'v', 1800),
  ]);
});

test.each(['example.com', '*.example.com'])('in RAW mode the value for %s is the digest of keyAuth', async (domain) => {
  const world = await startWorld({ gandi: { 'example.com': [] } }, SCOPES);
  const raw = { domain, token: 't', keyAuth: 't.thumbprint' };
  await post(world, 'present', raw);
  expect(world.gandi.values('example.com', NAME, 'TXT')).toEqual([
    createHash('sha256').update(raw.keyAuth).digest('base64url'),
  ]);
  await post(world, 'cleanup', raw);
  expect(world.gandi.values('example.com', NAME, 'TXT')).toEqual([]);
});

test('bad input and a bad key reach no vendor', async () => {
  const world = await startWorld({ gandi: { 'example.com': [] } }, SCOPES);
  const fqdn = `${NAME}.example.com.`;
  const names = ['com', '192.0.2.1', `${NAME}/../www.example.com`, `${NAME}..example.com`, `${NAME}%2e.example.com`, 7];
  const bodies = [undefined, {}, { fqdn }, { fqdn, value: '' }, { fqdn, value: 1 }, { domain: 'example.com' }];
  for (const json of [...bodies, ...names.map((name) => ({ fqdn: name, value: 'v' }))])
    expectProblem(await post(world, 'present', json), 422, 'invalid-value');
  expectProblem(await present(world, 'example.com', 'wrong'), 401, 'unauthorized');
  expectProblem(await present(world, 'example.com', 'none'), 403, 'forbidden');
  expect(world.gandi.simulator.requests).toEqual([]);
});

test('the challenge key is refused everything else, under any spelling', async () => {
  const zones = { 'example.com': [row('www', 'TXT', 'secret')], 'other.example': [] };
  const world = await startWorld({ gandi: zones }, SCOPES);
  const headers = { authorization: 'Bearer narrow' };
  const records = '/v1/zones/example.com/records';
  const patch = (path) => world.send('PATCH', path, { headers, json: { add: ['v'] } });
  const refused = {
    403: [
      'www/TXT',
      'WWW/txt',
      '%77ww/TXT',
      '%40/TXT',
      '*/TXT',
      `${NAME}/A`,
      `${NAME}/cname`,
      `x.${NAME}/TXT`,
      'www.example.com./TXT',
      `www/TXT?name=${NAME}`,
    ],
    400: [
      `${NAME}%2F..%2Fwww/TXT`,
      `${NAME}/../www/TXT`,
      `${NAME}/%2e%2e/www/TXT`,
      `${NAME}%252F/TXT`,
      `${NAME}%00/TXT`,
      `${NAME}.other.example./TXT`,
      `${NAME}/TXT%2F..%2FA`,
      `${NAME}\\..\\www/TXT`,
      `${NAME};x/TXT`,
    ],
    404: [`${NAME}/TXT/`, `/${NAME}/TXT`],
  };
  for (const [status, paths] of Object.entries(refused)) {
    for (const path of paths) expect((await patch(`${records}/${path}`)).status, path).toBe(Number(status));
  }
  for (const zone of ['other.example', 'OTHER.example.', 'example.com.other.example'])
    expectProblem(await patch(`/v1/zones/${zone}/records/${NAME}/TXT`), 403, 'forbidden');

  const params = { zone: 'example.com', domain: 'example.com', name: NAME, type: 'TXT', id: '1' };
  // Anyone may call these, with no key at all.
  const keyless = /^(?:\w+ \/v1\/(?:setup|oauth\/callback|callbacks\/\{secret\})|POST \/v1\/(?:session|users))$/;
  const others = world.plan.routes.filter(
    ({ method, path, delegated }) =>
      !delegated && !keyless.test(`${method} ${path}`) && !(method === 'PATCH' && path.endsWith('{type}')),
  );
  expect(others.length).toBeGreaterThan(50);
  for (const { method, path } of others) {
    const filled = path.replace(
      /\{(\w+)\}/g,
      (_, name) => (name === 'name' && !path.includes('{type}') ? undefined : params[name]) ?? 'one.example',
    );
    expect((await world.send(method, filled, { headers })).status, `${method} ${filled}`).toBe(403);
  }

  for (const fqdn of [
    'www.example.com.',
    'example.com',
    `${NAME}.other.example.`,
    `${NAME}.example.com.other.example`,
  ]) {
    for (const action of ['present', 'cleanup'])
      expectProblem(await post(world, action, { fqdn, value: 'secret' }), 403, 'forbidden');
  }
  expect((await world.send('GET', `/nic/update?hostname=${NAME}.example.com`, { headers })).text).toBe('nohost');
  expect((await world.send('GET', '/external-dns/records', { headers })).body).toEqual([]);
  expectProblem(await world.send('GET', '/external-dns', { headers }), 403, 'forbidden');
  const create = [{ dnsName: 'www.example.com', recordType: 'A', targets: ['192.0.2.1'] }];
  expectProblem(await world.send('POST', '/external-dns/records', { headers, json: { create } }), 403, 'forbidden');
  expect(world.gandi.writes()).toEqual([]);
  expect((await patch(`/v1/zones/EXAMPLE.com./records/%5FACME-challenge.example.com./txt`)).status).toBe(200);
});

test.each([
  ['one account', { gandi: { 'example.com': [], 'lab.example.com': [] } }, 'gandi'],
  ['two', { gandi: { 'example.com': [] }, scaleway: { 'lab.example.com': [] } }, 'scaleway'],
])('with %s, the longest zone wins, and the lists are read once', async (_, zones, holder) => {
  const world = await startWorld(zones);
  const hosts = ['a.b.lab.example.com', 'lab.example.com', 'slab.example.com', 'example.com'];
  for (const host of hosts) expect((await present(world, host, KEY)).status).toBe(200);
  const names = (vendor, zone) =>
    vendor
      .rows(zone)
      .filter(({ type }) => type === 'TXT')
      .map(({ name }) => name)
      .sort();
  expect(names(world[holder], 'lab.example.com')).toEqual([NAME, `${NAME}.a.b`]);
  expect(names(world.gandi, 'example.com')).toEqual([NAME, `${NAME}.slab`]);
  expect(world.gandi.simulator.requests.filter(({ path }) => path.endsWith('/livedns/domains'))).toHaveLength(1);
});

test('a zone that is new at the vendor is found, also under its Unicode name', async () => {
  const world = await startWorld({ gandi: { 'example.com': [] } });
  expectProblem(await present(world, 'bücher.example', KEY), 404, 'not-found');
  world.gandi.addZone('xn--bcher-kva.example');
  expect((await present(world, 'Bücher.example', KEY)).body.fqdn).toBe(`${NAME}.xn--bcher-kva.example.`);
  expect(world.gandi.values('xn--bcher-kva.example', NAME, 'TXT')).toEqual(['v']);
});

test('a narrow key cannot tell which other zones exist', async () => {
  const scopes = { ...SCOPES, below: ['PATCH /v1/zones/*.gone.example/**', 'PATCH /v1/zones/*.held.example/**'] };
  const world = await startWorld({ gandi: { 'example.com': [], 'lab.example.com': [], 'held.example': [] } }, scopes);
  const told = async (host, key) => {
    const { status, body } = await present(world, host, key);
    return { status, body: { ...body, request_id: null } };
  };
  expect(await told('held.example')).toEqual(await told('gone.example'));
  expect(await told('lab.example.com')).toEqual(await told('gone.example'));
  expect(await told('a.held.example', 'below')).toEqual(await told('a.gone.example', 'below'));
  expect(world.gandi.writes()).toEqual([]);
});

test('while an account that may hold a sub-zone cannot be asked, nothing lands in the parent', async () => {
  const world = await startWorld({ gandi: { 'example.com': [] }, scaleway: { 'lab.example.com': [] } });
  world.scaleway.simulator.faults.inject({ times: Infinity, respond: { status: 404, body: {} } });
  for (const host of ['lab.example.com', 'lab.example.com', 'nowhere.example']) {
    const answer = await present(world, host, KEY);
    expectProblem(answer, 502, 'incomplete-list');
    expect(answer.text).not.toContain('scaleway');
    expect((await world.logOf(answer)).reason).toContain('scaleway');
  }
  expect(world.gandi.simulator.requests.filter(({ path }) => !path.endsWith('/livedns/domains'))).toEqual([]);
  world.scaleway.simulator.faults.clear();
  expect((await present(world, 'lab.example.com', KEY)).status).toBe(200);
  expect(world.scaleway.values('lab.example.com', NAME, 'TXT')).toEqual(['v']);
});

test('a pinned zone is written to while another account is dead, and a pinned sub-zone of that one is not', async () => {
  const pins = { gandi: ['example.com'], scaleway: ['lab.example.com'] };
  const world = await startWorld({ gandi: { 'example.com': [] }, scaleway: { 'lab.example.com': [] } }, {}, { pins });
  world.scaleway.simulator.faults.inject({ times: Infinity, respond: { status: 401, body: {} } });
  expect((await present(world, 'example.com', KEY)).status).toBe(200);
  expect((await present(world, 'lab.example.com', KEY)).status).toBe(502);
  const texts = world.gandi.rows('example.com').filter(({ type }) => type === 'TXT');
  expect(texts.map(({ name }) => name)).toEqual([NAME]);
});

test("an account that fails later holds up only its own zones, until a zone's creation puts its list in doubt", async () => {
  const world = await startWorld({ gandi: { 'example.com': [] }, scaleway: { 'lab.example.com': [] } });
  await present(world, 'example.com', KEY);
  world.scaleway.simulator.faults.inject(OUTAGE);
  expectProblem(await present(world, 'nowhere.example', KEY), 502, 'incomplete-list');
  expect((await present(world, 'lab.example.com', KEY)).status).toBe(502);
  expect((await present(world, 'www.example.com', KEY)).status).toBe(200);
  await world.api('POST', '/zones?account=scaleway', { name: 'new.lab.example.com' });
  expectProblem(await present(world, 'new.example.com', KEY), 502, 'incomplete-list');
  const names = world.gandi
    .rows('example.com')
    .filter(({ type }) => type === 'TXT')
    .map(({ name }) => name);
  expect(names.sort()).toEqual([NAME, `${NAME}.www`]);
});
