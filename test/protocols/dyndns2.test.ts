import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { atEveryVendor, basic, KEY, OUTAGE, row, startWorld } from './world.ts';

const HOME = '/v1/zones/example.com/records/home';
const SCOPES = { home: [`GET,PUT ${HOME}/*`], four: [`GET,PUT ${HOME}/A`], blind: [`PUT ${HOME}/A`] };
const ask = (world, query, key = 'home', headers = {}) =>
  world.send('GET', `/nic/update?${query}`, { headers: { ...basic(key), ...headers } });
const update = async (world, query, key, headers) =>
  (await ask(world, `hostname=home.example.com&${query}`, key, headers)).text;
const start = (rows = [], config = {}) => startWorld({ gandi: { 'example.com': rows } }, SCOPES, config);
const addresses = ({ gandi }) => ['A', 'AAAA'].flatMap((type) => gandi.values('example.com', 'home', type));

test('at every vendor, an update keeps the TTL, and its repeat writes nothing', async () => {
  const rows = [row('home', 'A', '192.0.2.1', 900), row('home', 'A', '192.0.2.2', 900), row('home', 'TXT', 'kept')];
  await atEveryVendor(rows, { home: ['GET,PUT /v1/zones/*/records/home/*'] }, async (world, vendor, zone) => {
    const send = async () => (await ask(world, `hostname=home.${zone}&myip=192.0.2.2`)).text;
    expect(await send()).toBe('good 192.0.2.2');
    const writes = vendor.writes().length;
    expect(await send()).toBe('nochg 192.0.2.2');
    expect(vendor.writes()).toHaveLength(writes);
    const held = vendor.rows(zone).filter(({ name }) => name === 'home');
    expect(held.sort((a, b) => a.type.localeCompare(b.type))).toEqual(rows.slice(1));
  });
});

test("a set's options stay", async () => {
  const world = await startWorld({ scaleway: { 'example.com': [] } }, SCOPES);
  const set = {
    values: ['192.0.2.1'],
    options: { view_config: { views: [{ subnet: '198.51.100.0/24', data: '192.0.2.9' }] } },
  };
  expect((await world.api('PUT', '/zones/example.com/records/home/A', set)).status).toBe(200);
  expect(await update(world, 'myip=192.0.2.2')).toBe('good 192.0.2.2');
  expect(world.scaleway.simulator.state.zone('example.com').records.find(({ name }) => name === 'home')).toMatchObject({
    data: '192.0.2.2',
    ...set.options,
  });
});

test('addresses are read as routers send them', async () => {
  const world = await start();
  for (const [query, line, held] of [
    ['myip=', 'good 127.0.0.1', ['127.0.0.1']],
    ['myip=2001:DB8:0::1', 'good 2001:db8::1', ['127.0.0.1', '2001:db8::1']],
    ['myip=::ffff:192.0.2.1', 'good 192.0.2.1', ['192.0.2.1', '2001:db8::1']],
    [
      'myip=::FFFF:c000:201&system=dyndns&wildcard=NOCHG&mx=&offline=NO',
      'nochg 192.0.2.1',
      ['192.0.2.1', '2001:db8::1'],
    ],
    ['myip=2001:db8::2,%20192.0.2.1', 'good 192.0.2.1,2001:db8::2', ['192.0.2.1', '2001:db8::2']],
    ['myip=192.0.2.3&myipv6=2001:db8::3', 'good 192.0.2.3,2001:db8::3', ['192.0.2.3', '2001:db8::3']],
    ['myipv6=2001:db8::4', 'good 2001:db8::4', ['192.0.2.3', '2001:db8::4']],
    ['myip=0.0.0.0&myip=2001:db8::4', 'nochg 2001:db8::4', ['192.0.2.3', '2001:db8::4']],
    ['myip=192.0.2.5,&myipv6=', 'good 192.0.2.5', ['192.0.2.5', '2001:db8::4']],
    ...['0.0.0.0', 'good', '192.0.2.256', '192.0.2.9,<ip6addr>'].map((ip) => [
      `myip=${ip}`,
      'dnserr',
      ['192.0.2.5', '2001:db8::4'],
    ]),
  ]) {
    expect([await update(world, query), addresses(world)], query).toEqual([line, held]);
  }
});

test('a key gets what it covers, and is told only that', async () => {
  const world = await start();
  expect(await update(world, 'myip=192.0.2.1,2001:db8::1', 'four')).toBe('good 192.0.2.1');
  expect(await update(world, 'myip=2001:db8::1', 'four')).toBe('nohost');
  expect(await update(world, 'myip=192.0.2.2', 'blind')).toBe('good 192.0.2.2');
  expect(addresses(world)).toEqual(['192.0.2.2']);
});

test('`nochg` rests on what the vendor has now', async () => {
  const world = await start([row('home', 'A', '192.0.2.1')]);
  expect(await update(world, 'myip=192.0.2.1')).toBe('nochg 192.0.2.1');
  world.gandi.simulator.state.zone('example.com').sets.find(({ name }) => name === 'home').values = ['192.0.2.9'];
  expect(await update(world, 'myip=192.0.2.1')).toBe('good 192.0.2.1');
});

test('each host has its line, in order, and no error repeats a name', async () => {
  const world = await start([row('good', 'CNAME', 'example.net.')]);
  const hosts = 'good,Example.COM.,good.OK.example,good.example.com,*.example.com,good%0Agood.example.com';
  const answer = await ask(world, `hostname=${hosts}&myip=192.0.2.1`, KEY);
  expect(answer.text.split('\n')).toEqual([
    'notfqdn',
    'good 192.0.2.1',
    'nohost',
    'dnserr',
    'good 192.0.2.1',
    'notfqdn',
  ]);
  expect(answer.headers).toMatchObject({ 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-store' });
  expect(['@', '*'].map((name) => world.gandi.values('example.com', name, 'A'))).toEqual([
    ['192.0.2.1'],
    ['192.0.2.1'],
  ]);
  expect((await world.logOf(answer)).reason).toContain('PUT /v1/zones/example.com/records/good/A: conflict');
  expect((await ask(world, 'myip=192.0.2.1')).text).toBe('notfqdn');
  expect((await ask(world, `hostname=${Array(21).fill('home.example.com')}`)).text).toBe('numhost');
  expect(addresses(world)).toEqual([]);
});

test('a bad or missing key is `badauth`, with a challenge, also over HTTP/1.0', async () => {
  const world = await start();
  const raw = (header) => {
    const socket = connect(Number(new URL(world.url).port), '127.0.0.1');
    socket.write(`GET /nic/update?hostname=home.example.com&myip=192.0.2.1 HTTP/1.0\r\n${header}\r\n`);
    return text(socket);
  };
  for (const header of ['', 'Authorization: Basic\r\n', `Authorization: ${basic('good').authorization}\r\n`]) {
    const whole = await raw(header);
    expect(whole).toMatch(/^HTTP\/1.1 401 .*www-authenticate: Basic .*text\/plain.*\r\n\r\nbadauth$/s);
    expect(whole).not.toMatch(/good|OK/);
  }
  expect(await raw(`Authorization: ${basic('home').authorization}\r\n`)).toMatch(/\r\n\r\ngood 192.0.2.1$/);
});

test('a failing vendor is `911` at every step, never `nohost`', async () => {
  const world = await start();
  const { faults } = world.gandi.simulator;
  for (const fault of [
    OUTAGE,
    { ...OUTAGE, path: /records/ },
    { ...OUTAGE, method: 'PUT' },
    { method: 'PUT', respond: { status: 404, body: {} } },
    { method: 'PUT', respond: { status: 429, headers: { 'retry-after': '60' } } },
  ]) {
    faults.inject(fault);
    expect(await update(world, 'myip=192.0.2.1')).toBe('911');
    faults.clear();
  }
  expect(addresses(world)).toEqual([]);
});

test("the gateway's own failure is `911` too", async () => {
  const world = await start([], { limits: { callsPerFlow: 1 } });
  const answer = await ask(world, 'hostname=home.example.com&myip=192.0.2.1,2001:db8::1');
  expect(answer).toMatchObject({ status: 500, text: '911' });
  expect((await world.logOf(answer)).code).toBe('script-failed');
});

test('a forwarded address counts only from a trusted proxy', async () => {
  const headers = { 'x-forwarded-for': '203.0.113.9, 192.0.2.1' };
  expect(await update(await start(), '', 'home', headers)).toBe('good 127.0.0.1');
  const proxied = await start([], { trustedProxies: ['127.0.0.0/8'] });
  expect(await update(proxied, '', 'home', headers)).toBe('good 192.0.2.1');
  expect(await update(proxied, '', 'home', { 'x-forwarded-for': 'unknown' })).toBe('dnserr');
});
