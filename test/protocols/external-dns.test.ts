import { expect, test } from 'vitest';
import { DNS_VENDORS } from '../conformance/vendors/index.js';
import { send } from '../support/client.js';
import { expectProblem } from '../support/setup.js';
import { OUTAGE, row, startWorld } from './world.ts';

const MEDIA_TYPE = 'application/external.dns.webhook+json;version=1';
const HERITAGE = 'heritage=external-dns,external-dns/owner=cluster,external-dns/resource=ingress/default/web';
const endpoint = (dnsName, recordType, targets, more) => ({ dnsName, recordType, targets, ...more });
const mark = (dnsName, ownedRecord, text = HERITAGE) =>
  endpoint(dnsName, 'TXT', [`"${text}"`], { labels: { ownedRecord } });
const web = (target) => endpoint('web.example.com', 'A', [target]);
const WEB_MARK = mark('a-web.example.com', 'web.example.com');

async function start(zones, scopes = ['* /v1/**'], limits = {}) {
  const listeners = [{ port: 0, paths: ['/external-dns'], key: 'cluster' }];
  const world = await startWorld(zones, { cluster: scopes }, { listeners, limits });
  const call = (method, path, json) =>
    send(world.listeners[0], method, `/external-dns${path}`, {
      headers: { accept: MEDIA_TYPE, ...(json !== undefined && { 'content-type': MEDIA_TYPE }) },
      body: json === undefined ? undefined : `${JSON.stringify(json)}\n`,
    });
  const apply = (changes) => call('POST', '/records', changes);
  const applied = async (changes) => expect(await apply(changes)).toMatchObject({ status: 204, text: '' });
  const list = async () => (await call('GET', '/records')).body;
  return { ...world, call, apply, applied, list };
}

test('every answer has exactly the media type, and only the listener needs no key', async () => {
  const world = await start({ gandi: { 'example.com': [] }, wedos: { 'a.example': [] } });
  for (const [method, path, sent, body] of [
    ['GET', '', undefined, { include: ['a.example', 'example.com'], exclude: [] }],
    ['GET', '/', undefined, { include: ['a.example', 'example.com'], exclude: [] }],
    ['GET', '/records', undefined, []],
    ['POST', '/adjustendpoints', null, []],
  ]) {
    expect(await world.call(method, path, sent)).toMatchObject({
      status: 200,
      headers: { 'content-type': MEDIA_TYPE },
      body,
    });
    expectProblem(await world.send(method, `/external-dns${path}`), 401, 'unauthorized');
  }
  await world.applied({ Create: null, UpdateOld: null, UpdateNew: null, Delete: null });
  await world.applied({});
  expectProblem(await world.send('POST', '/external-dns/records', { json: {} }), 401, 'unauthorized');
  expectProblem(await send(world.listeners[0], 'GET', '/v1/zones'), 404, 'not-found');
});

test.each(DNS_VENDORS.map(({ service }) => service))(
  'at %s, what was wanted is listed in the same words, and goes without a trace',
  async (service) => {
    const world = await start({ [service]: { 'example.com': [row('@', 'TXT', 'v=spf1 -all')] } });
    const [rows, before] = [world[service].rows('example.com'), await world.list()];
    const wanted = [
      endpoint('Web.example.com.', 'A', ['192.0.2.1'], {
        setIdentifier: 'eu',
        providerSpecific: [{ name: 'a', value: 'b' }],
      }),
      endpoint('*.example.com', 'AAAA', ['2001:DB8:0::1']),
      endpoint('alias.example.com', 'CNAME', ['LB.example.net.']),
      endpoint('note.example.com', 'TXT', ['"two " "strings."']),
      mark('_owner-a._any.example.com', '*.example.com', `${HERITAGE},${'x'.repeat(200)}`),
    ].map((each) => ({ ...each, recordTTL: 3600 }));
    const { body: adjusted } = await world.call('POST', '/adjustendpoints', wanted);
    await world.applied({ create: adjusted });
    const byText = (list) => list.map(({ labels: _, ...rest }) => JSON.stringify(rest)).sort();
    expect(byText(await world.list())).toEqual(byText([...before, ...adjusted]));
    expect(world[service].values('example.com', '_owner-a._any', 'TXT')).toEqual([`${HERITAGE},${'x'.repeat(200)}`]);
    await world.applied({ delete: adjusted });
    expect(world[service].rows('example.com')).toEqual(rows);
  },
);

test('MX and SRV targets are stored with a final dot, and listed without', async () => {
  const world = await start({ gandi: { 'example.com': [] } });
  const create = [
    endpoint('example.com', 'MX', ['10 mx.example.net']),
    endpoint('_sip._tcp.example.com', 'SRV', ['10 5 5060 sip.example.net.']),
  ];
  await world.applied({ create });
  expect(world.gandi.values('example.com', '@', 'MX')).toEqual(['10 mx.example.net.']);
  expect((await world.list()).map(({ targets }) => targets)).toEqual([
    ['10 mx.example.net'],
    ['10 5 5060 sip.example.net'],
  ]);
  expect(await world.list()).toMatchObject((await world.call('POST', '/adjustendpoints', create)).body);
});

test('adjusting keeps labels and what is mistyped, and leaves out only other types', async () => {
  const world = await start({ gandi: {} });
  const labels = { resource: 'ingress/default/web' };
  const { body } = await world.call('POST', '/adjustendpoints', [
    endpoint('Bücher.example.', 'cname', ['LB.example.net.'], { recordTTL: 0, labels, setIdentifier: 'eu' }),
    endpoint('a b.example', 'A', ['192.0.2.999', '192.0.2.999']),
    endpoint('a.example', 'TXT', ['"plain"', '"\\"quoted\\""', HERITAGE]),
    endpoint('a.example', 'SOA', ['x']),
    { dnsName: 'a.example', recordType: 'A', targets: null },
  ]);
  expect(body).toEqual([
    endpoint('xn--bcher-kva.example', 'CNAME', ['lb.example.net'], { labels }),
    endpoint('a b.example', 'A', ['192.0.2.999']),
    endpoint('a.example', 'TXT', ['plain', '"\\"quoted\\""', `"${HERITAGE}"`]),
    endpoint('a.example', 'A', []),
  ]);
  expect((await world.call('POST', '/adjustendpoints', body)).body).toEqual(body);
});

test('a change touches only the targets that it names, and TTL 0 keeps the TTL', async () => {
  const rows = [
    row('web', 'A', '192.0.2.1', 900),
    row('web', 'A', '192.0.2.50', 900),
    row('web', 'TXT', 'theirs', 900),
  ];
  const world = await start({ gandi: { 'example.com': rows } });
  const own = mark('web.example.com', 'web.example.com');
  const held = () => world.gandi.rows('example.com').filter(({ name }) => name === 'web');
  await world.applied({
    UpdateOld: [web('192.0.2.1')],
    UpdateNew: [{ ...web('192.0.2.2'), recordTTL: 0 }],
    Create: [own],
  });
  expect(held()).toEqual(expect.arrayContaining([rows[1], rows[2], row('web', 'A', '192.0.2.2', 900)]));
  expect((await world.list()).filter(({ recordType }) => recordType === 'TXT').map(({ targets }) => targets)).toEqual([
    ['theirs'],
    own.targets,
  ]);
  await world.applied({ Delete: [web('192.0.2.2'), own, endpoint('web.example.com', 'TXT', []), WEB_MARK] });
  expect(held()).toEqual(rows.slice(1));
  await world.applied({ updateOld: [web('192.0.2.50')], updateNew: [{ ...web('192.0.2.50'), recordTTL: 600 }] });
  expect(held()).toContainEqual(row('web', 'A', '192.0.2.50', 600));
});

test('a CNAME replaces an A in one batch, although the old registry wants a TXT on its name', async () => {
  const world = await start({ gandi: { 'example.com': [] } });
  const own = mark('web.example.com', 'web.example.com');
  const alias = (target) => endpoint('web.example.com', 'CNAME', [target]);
  await world.applied({ create: [web('192.0.2.1'), own, WEB_MARK] });
  await world.applied({
    create: [alias('a.example.net'), own, mark('cname-web.example.com', 'web.example.com')],
    delete: [web('192.0.2.1'), own, WEB_MARK],
  });
  await world.applied({ updateOld: [alias('a.example.net')], updateNew: [alias('b.example.net')] });
  expect(await world.list()).toMatchObject([{ dnsName: 'cname-web.example.com' }, alias('b.example.net')]);
});

test('a failure halfway is a 503, and never leaves a record without its registry TXT', async () => {
  const world = await start({ gandi: { 'example.com': [] } });
  const { faults } = world.gandi.simulator;
  const names = async () => (await world.list()).map(({ dnsName }) => dnsName.split('.')[0]);
  const create = [web('192.0.2.1'), endpoint('other.example.com', 'A', ['192.0.2.2']), WEB_MARK];
  faults.inject({ ...OUTAGE, method: 'POST', path: /a-web/, times: 1 });
  expectProblem(await world.apply({ create }), 503, 'vendor-auth');
  expect(await names()).toEqual(['other']);
  await world.applied({ create });
  faults.inject({ ...OUTAGE, method: 'DELETE', path: /\/web\//, times: 1 });
  expectProblem(await world.apply({ delete: create.toReversed() }), 503, 'vendor-auth');
  expect(await names()).toEqual(['a-web', 'web']);
  faults.inject({ method: 'DELETE', respond: { status: 429, headers: { 'retry-after': '60' } } });
  expectProblem(await world.apply({ delete: create }), 503, 'rate-limited');
});

test('a batch that is too large for one request is finished by the next rounds, a whole name at a time', async () => {
  const world = await start({ gandi: { 'example.com': [] } }, undefined, { callsPerFlow: 200 });
  const hosts = Array.from({ length: 40 }, (_, index) => `h${index}.example.com`);
  const statuses = [];
  for (let todo = hosts; todo.length > 0 && statuses.length < 10; ) {
    const create = todo.flatMap((host) => [endpoint(host, 'A', ['192.0.2.1']), mark(`a-${host}`, host)]);
    statuses.push((await world.apply({ create })).status);
    const listed = (await world.list()).map(({ dnsName }) => dnsName);
    todo = hosts.filter((host) => !listed.includes(host));
    expect(listed).toHaveLength(2 * (hosts.length - todo.length));
  }
  expect(statuses.join(' ')).toMatch(/^(503 )+204$/);
});

test('what can never work is a 4xx that names it, and the rest is done', async () => {
  const world = await start({ gandi: { 'example.com': [] } });
  for (const [index, [create, status, words]] of [
    [[endpoint('a.example.com', 'A', ['192.0.2.999'])], 422, 'a.example.com: "192.0.2.999"'],
    [[endpoint('a.example.com', 'A', ['192.0.2.1'], { recordTTL: 60 })], 422, 'TTL from 300'],
    [[endpoint('a.example.com', 'SOA', ['x'])], 422, 'type must be'],
    [
      [endpoint('*.example.com', 'A', ['192.0.2.1']), mark('a-*.example.com', '*.example.com')],
      422,
      '--txt-wildcard-replacement',
    ],
    [[endpoint('a.nowhere.example', 'A', ['192.0.2.1'])], 404, 'a.nowhere.example'],
  ].entries()) {
    const answer = await world.apply({ create: [...create, endpoint(`fine${index}.example.com`, 'A', ['192.0.2.1'])] });
    expect(answer).toMatchObject({ status, body: { detail: expect.stringContaining(words) } });
  }
  expect((await world.list()).map(({ dnsName }) => dnsName)).toEqual(
    [0, 1, 2, 3, 4].map((n) => `fine${n}.example.com`),
  );
});

test("the apex's default registry name is skipped where no zone holds it, and written where one does", async () => {
  const world = await start({ gandi: { 'example.com': [], 'lab.example.com': [] } });
  const create = ['example.com', 'lab.example.com'].flatMap((name) => [
    endpoint(name, 'A', ['192.0.2.1']),
    mark(`a-${name}`, name),
  ]);
  await world.applied({ create });
  expect((await world.list()).map(({ dnsName }) => dnsName)).toEqual([
    'example.com',
    'a-lab.example.com',
    'lab.example.com',
  ]);
});

test('a name is listed from the zone that a write would go to', async () => {
  const parent = [
    row('lab', 'NS', 'ns.example.net.'),
    row('www.lab', 'A', '192.0.2.1'),
    row('key', 'SSHFP', `4 2 ${'ab'.repeat(32)}`),
  ];
  const world = await start({
    gandi: { 'example.com': parent },
    wedos: { 'lab.example.com': [row('www', 'A', '192.0.2.2')] },
  });
  const delegation = endpoint('lab.example.com', 'NS', ['ns.example.net'], { recordTTL: 3600 });
  expect(await world.list()).toEqual([
    delegation,
    endpoint('www.lab.example.com', 'A', ['192.0.2.2'], { recordTTL: 3600 }),
  ]);
  await world.applied({ delete: [delegation] });
  expect(world.gandi.values('example.com', 'lab', 'NS')).toEqual([]);
});

test('a narrow key sees its own zones, and writes no registry TXT for a record that it may not write', async () => {
  const zones = { 'example.com': [row('www', 'A', '192.0.2.1')], 'secret.example': [row('www', 'A', '192.0.2.2')] };
  const records = '/v1/zones/example.com/records';
  const world = await start({ gandi: zones }, [`GET ${records}`, `PATCH ${records}/*/TXT`]);
  expect((await world.call('GET', '')).body.include).toEqual(['example.com']);
  expect((await world.list()).map(({ dnsName }) => dnsName)).toEqual(['www.example.com']);
  const answer = await world.apply({ create: [web('192.0.2.1'), WEB_MARK] });
  expectProblem(answer, 403, 'forbidden');
  expect(await world.logOf(answer)).toMatchObject({
    key: 'cluster',
    reason: expect.stringContaining(`${records}/web/A`),
  });
  expect(world.gandi.writes()).toEqual([]);
});

test('a list that cannot be whole is worth retrying, and is never shorter', async () => {
  const world = await start({ gandi: { 'example.com': [] }, wedos: { 'a.example': [row('www', 'A', '192.0.2.1')] } });
  const { faults } = world.gandi.simulator;
  faults.inject(OUTAGE);
  for (const path of ['', '/records']) expectProblem(await world.call('GET', path), 502, 'incomplete-list');
  for (const status of [403, 404]) {
    faults.clear();
    faults.inject({ path: /records/, respond: { status, body: {} } });
    expect((await world.call('GET', '/records')).status).toBe(503);
  }
  expect(await world.list()).toHaveLength(1);
});
