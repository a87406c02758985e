import { expect, onTestFinished, test } from 'vitest';
import { startNamecheap } from '#simulators/namecheap/index.js';
import { accountAt, startApi, useVendor } from '../conformance/vendor-bridge.js';
import { fieldsOf, namecheap } from '../conformance/vendors/namecheap.js';
import { expectProblem } from '../support/setup.js';

const { simulator, bridge, api } = useVendor('namecheap', namecheap.start);
const GET_HOSTS = 'namecheap.domains.dns.getHosts';
const SET_HOSTS = 'namecheap.domains.dns.setHosts';
const ADDRESS = { values: ['192.0.2.9'] };
const WWW = { name: 'www', type: 'A', address: '192.0.2.1' };
const MX = { name: '@', type: 'MX', address: 'mx.example.net.', mxPref: 5 };
const MXE = { name: 'mail', type: 'MXE', address: '192.0.2.25' };
const OTHERS = [
  { name: '@', type: 'URL', address: 'http://example.net/a b?c=1&d="2"', ttl: 1799, mxPref: 7 },
  { name: 'old', type: 'URL301', address: 'https://example.net/%41', ttl: 60 },
  { name: 'framed', type: 'FRAME', address: 'https://example.net/' },
  { name: 'alias', type: 'ALIAS', address: 'Host.Example.NET.', ttl: 300 },
  { name: 'two', type: 'TXT', address: ' a  b ', ttl: 300 },
  { name: 'two', type: 'TXT', address: 'c', ttl: 900 },
];
let zones = 0;

function newZone(hosts, mail, name = `zone${++zones}.example`) {
  const zone = simulator.state.addZone(name, hosts, mail);
  simulator.requests.length = 0;
  return { name, zone, path: `/zones/${name}/records`, stored: () => zone.hosts.map(({ id, ...host }) => host) };
}
const writes = () => simulator.requests.filter(namecheap.isWrite);
const answer = (inside) => ({
  status: 200,
  body: `<ApiResponse Status="OK"><Errors/><CommandResponse>${inside}</CommandResponse></ApiResponse>`,
});
const hostsResult = (name, hosts, more = 'EmailType="NONE"') =>
  answer(`<DomainDNSGetHostsResult Domain="${name}" IsUsingOurDNS="True" ${more}>${hosts}</DomainDNSGetHostsResult>`);
const HOST = '<host Name="www" Type="A" Address="192.0.2.1" MXPref="10" TTL="1800"/>';

test.each([
  ['FWD', []],
  ['NONE', []],
  ['MX', [MX]],
  ['OX', [MX]],
  ['GMAIL', [MX]],
  ['MXE', [MXE]],
])('other hosts, URL redirects and the mail setting %s survive every kind of write', async (mail, mailHosts) => {
  const { name, zone, path, stored } = newZone([...OTHERS, ...mailHosts], mail);
  const before = stored();
  const items = [{ name: 'new', type: 'A', values: ['192.0.2.3'] }];
  const file = `${(await api('GET', `/zones/${name}/file`)).text}\nnew 600 A 192.0.2.4\n`;
  for (const write of [
    () => api('PUT', `${path}/new/A`, ADDRESS),
    () => api('PATCH', `${path}/new/A`, { add: ['192.0.2.2'] }),
    () => api('PUT', `${path}?prune=false`, { items }),
    () => bridge.putFile(`/zones/${name}/file`, file),
    () => api('DELETE', `${path}/new/A`),
  ]) {
    expect((await write()).status).toBeLessThan(300);
    expect(stored().filter((host) => host.name !== 'new')).toEqual(before);
    expect(zone.emailType).toBe(mail);
  }
  expect(writes().map((request) => fieldsOf(request).EmailType)).toEqual(Array(5).fill(mail));
});

test('concurrent writes to different sets all land, even when the first is slow', async () => {
  const { path, stored } = newZone([WWW], 'NONE', 'both.co.uk');
  simulator.faults.inject({ containing: 'setHosts', delayMs: 150 });
  await Promise.all([
    api('PUT', `${path}/one/A`, ADDRESS),
    api('PUT', `${path}/two/A`, ADDRESS),
    api('PUT', `${path}?prune=false`, { items: [{ name: 'three', type: 'A', ...ADDRESS }] }),
  ]);
  const names = stored().map(({ name }) => name);
  expect(names.sort()).toEqual(['one', 'three', 'two', 'www']);
});

test('a host made in the dashboard after a cached read survives', async () => {
  const { zone, path, stored } = newZone([WWW]);
  await api('GET', path);
  zone.add({ ...WWW, name: 'late' });
  await api('PUT', `${path}/new/A`, ADDRESS);
  expect(stored().map(({ name }) => name)).toEqual(['www', 'late', 'new']);
});

const respond = (make) => (name) => simulator.faults.inject({ containing: 'getHosts', respond: make(name) });
test.each([
  ['an error beside a hollow result', () => simulator.state.failNext(GET_HOSTS)],
  ['a hollow result that says OK', () => simulator.state.declineNext(GET_HOSTS)],
  ['no result', respond(() => answer(''))],
  ['XML cut short', respond((name) => ({ status: 200, body: hostsResult(name, HOST).body.slice(0, -30) }))],
  ["another zone's hosts", respond(() => hostsResult('other.example', HOST))],
  ['no host, of a zone that has some', respond((name) => hostsResult(name, ''))],
  ['a host without its address', respond((name) => hostsResult(name, HOST.replace('Address', 'Data')))],
  ['an MX without its priority', respond((name) => hostsResult(name, HOST.replace('"A"', '"MX"').replace('10', '')))],
  ['no mail setting', respond((name) => hostsResult(name, HOST, ''))],
])('a read that gives %s never leads to a write', async (_, spoil) => {
  const { name, path } = newZone([WWW, ...OTHERS]);
  for (const [at, body] of [
    ['/new/A', ADDRESS],
    ['', { items: [{ name: 'new', type: 'A', ...ADDRESS }] }],
  ]) {
    spoil(name);
    expect((await api('PUT', `${path}${at}?force=true`, body)).status).toBe(502);
  }
  expect(writes()).toEqual([]);
});

test('names in any case or namespace are read', async () => {
  const { name, path } = newZone([WWW]);
  const other = '<n:Host xmlns:n="urn:n" NAME="b" type="A" address="192.0.2.2" ttl="60"/>';
  respond(() => hostsResult(name, HOST + other))();
  expect((await api('GET', path)).body.items).toMatchObject([{ name: 'b', ttl: 60 }, { name: 'www' }]);
});

test('a write that says OK without IsSuccess is a failure, and is not sent again', async () => {
  const { path } = newZone([WWW]);
  simulator.state.declineNext(SET_HOSTS);
  expectProblem(await api('PUT', `${path}/new/A`, ADDRESS), 502, 'service-error');
  expect(writes()).toHaveLength(1);
});

test('a domain on outside DNS has no zone, and is not written to', async () => {
  const name = 'outside.example';
  simulator.state.addDomain(name, { nameservers: ['ns1.example.net', 'ns2.example.net'] });
  simulator.requests.length = 0;
  expect((await api('GET', '/zones?q=outside', undefined, { 'cache-control': 'no-cache' })).body.items).toEqual([]);
  expectProblem(await api('GET', `/zones/${name}`), 404, 'not-found');
  expectProblem(await api('PUT', `/zones/${name}/records/www/A`, ADDRESS), 409, 'conflict');
  const { status, body } = hostsResult(name, HOST);
  simulator.faults.inject({ times: 2, respond: { status, body: body.replace('True', 'false') } });
  expectProblem(await api('GET', `/zones/${name}/records`), 409, 'conflict');
  expectProblem(await api('PUT', `/zones/${name}/records/www/A`, ADDRESS), 409, 'conflict');
  expect(writes()).toEqual([]);
});

test('parking records are records: listed, kept, in the way of an A, and removed when named', async () => {
  const { zone } = simulator.state.addDomain('parked.example');
  const path = '/zones/parked.example/records';
  const stored = () => zone.hosts.map(({ name, type }) => `${name} ${type}`);
  const { items } = (await api('GET', path)).body;
  expect(items).toMatchObject([{ type: 'URL' }, { name: 'www', values: ['parkingpage.namecheap.com.'] }]);
  expectProblem(await api('PUT', `${path}/www/A`, ADDRESS), 409, 'conflict');
  await api('PUT', `${path}/note/TXT`, { values: ['x'] });
  expect(stored()).toEqual(['www CNAME', '@ URL', 'note TXT']);
  await api('PUT', path, { items: [{ name: 'www', type: 'A', ...ADDRESS }] });
  expect([stored(), zone.emailType]).toEqual([['www A'], 'FWD']);
  expect((await api('DELETE', `${path}/www/A`)).status).toBe(204);
  expect([stored(), (await api('GET', path)).body.items]).toEqual([[], items]);
});

test('an emptied zone has nothing left to plan, although it shows the parking records', async () => {
  const { path, stored } = newZone([WWW]);
  expectProblem(await api('PUT', path, { items: [] }), 409, 'needs-force');
  expect((await api('PUT', `${path}?force=true`, { items: [] })).body.changes).toMatchObject([{ action: 'delete' }]);
  expect([stored(), (await api('GET', path)).body.total]).toEqual([[], 2]);
  expect((await api('PUT', path, { items: [] })).body.changes).toEqual([]);
  expect(writes()).toHaveLength(1);
});

const NEW_MX = { name: '@', type: 'MX', values: ['10 new.example.net.'] };
test.each([
  ['FWD', 'MX', [], NEW_MX],
  ['NONE', 'MX', [], NEW_MX],
  ['OX', 'MX', [MX], NEW_MX],
  ['GMAIL', 'MX', [MX], NEW_MX],
  ['MX', 'NONE', [MX], undefined],
  ['MXE', 'NONE', [MXE], undefined],
])('changing the mail setting from %s to %s takes force, for a set and for a zone', async (from, to, hosts, set) => {
  const items = [{ name: 'www', type: 'A', values: [WWW.address] }, ...(set ? [set] : [])];
  const one = set ? ['PUT', '/@/MX', set] : ['DELETE', `/${hosts[0].name}/${hosts[0].type}`];
  for (const [method, at, body] of [one, ['PUT', '', { items }]]) {
    const { zone, path } = newZone([WWW, ...hosts], from);
    const refused = await api(method, path + at, body);
    expectProblem(refused, 409, 'needs-force');
    expect(refused.body.detail).toContain(`from ${from} to ${to}`);
    expect(writes()).toEqual([]);
    expect((await api(method, `${path}${at}?force=true`, body)).status).toBeLessThan(300);
    expect(zone.emailType).toBe(to);
    expect(zone.hosts.map(({ address }) => address)).toEqual([WWW.address, ...(set ? ['new.example.net.'] : [])]);
  }
});

test('an MX beside an MXE is refused even with force, since one of them would be dropped', async () => {
  const { path } = newZone([MXE]);
  expectProblem(await api('PUT', `${path}/@/MX?force=true`, NEW_MX), 409, 'conflict');
  expectProblem(await api('PUT', `${path}?force=true&prune=false`, { items: [NEW_MX] }), 409, 'conflict');
  expect(writes()).toEqual([]);
});

test.each([
  ['end dynamic DNS', [{ ...WWW, dynamic: true }], 'dynamic DNS records of www'],
  ['drop an MX that the mail setting does not serve', [MX], 'drop the mail records of @'],
])('a write that would %s takes force', async (_, hosts, said) => {
  const { path } = newZone(hosts, 'FWD');
  const refused = await api('PUT', `${path}/new/A`, ADDRESS);
  expectProblem(refused, 409, 'needs-force');
  expect([refused.body.detail, writes()]).toEqual([expect.stringContaining(said), []]);
});

test('hidden SRV records cannot seem to be deleted, and the matrix warns of them on every write', async () => {
  const { path } = newZone([WWW, { name: '_sip._tcp', type: 'SRV', address: '1 1 5060 sip.example.net.' }]);
  expectProblem(await api('DELETE', `${path}/_sip._tcp/SRV`), 422, 'invalid-value');
  const { operations } = (await api('GET', '/vendors')).body.items.find(({ service }) => service === 'namecheap');
  const rewrites = operations.filter(({ method, path }) => method !== 'GET' && /\/(?:records|file)/.test(path));
  expect(rewrites.map(({ note }) => note)).toEqual(Array(5).fill(expect.stringMatching(/hides SRV.*erase/)));
});

test('a redirect can be written, and text that XML would alter cannot', async () => {
  const { path, stored } = newZone([WWW]);
  await api('PUT', `${path}/go/URL301`, { values: ['https://example.net/?a=1&b=2'] });
  expectProblem(await api('PUT', `${path}/note/TXT`, { values: ['a\tb'] }), 422, 'invalid-value');
  expect(stored().map(({ address }) => address)).toEqual([WWW.address, 'https://example.net/?a=1&b=2']);
});

test('a whole-zone write that runs against the most hosts changes nothing', async () => {
  const small = await startNamecheap({ rateLimit: false, maxHosts: 2 });
  const own = await startApi([accountAt('namecheap', small)]);
  onTestFinished(() => Promise.all([own.close(), small.close()]));
  const zone = small.state.addZone('full.example', [WWW]);
  const items = ['a', 'b', 'c'].map((name) => ({ name, type: 'A', ...ADDRESS }));
  const refused = await own.api('PUT', '/zones/full.example/records', { items });
  expectProblem(refused, 422, 'invalid-value');
  expect([refused.body.made, zone.hosts]).toMatchObject([[], [WWW]]);
});

test.each([
  ['HTTP 405', { status: 405, body: '<html>Not allowed</html>' }],
  [
    'error 500000',
    { status: 200, body: '<ApiResponse Status="ERROR"><Errors><Error Number="500000"/></Errors></ApiResponse>' },
  ],
])('%s on a write is a 429 that pauses the account', async (_, respond) => {
  const own = await startApi([accountAt('namecheap', simulator)], { limits: { queueTime: 0 } });
  onTestFinished(own.close);
  const { path } = newZone([WWW]);
  simulator.faults.inject({ containing: 'setHosts', respond });
  const refused = await own.api('PUT', `${path}/new/A`, ADDRESS);
  expectProblem(refused, 429, 'rate-limited');
  expect(refused.headers['retry-after']).toBe('2');
  expectProblem(await own.api('GET', path), 429, 'rate-limited');
  expect(simulator.requests.map((request) => fieldsOf(request).Command)).toEqual([GET_HOSTS, SET_HOSTS]);
});

test('a read that meets HTTP 405 is sent again, and the key is never in a URL', async () => {
  const { path } = newZone([WWW]);
  simulator.faults.inject({ respond: { status: 405, headers: { 'retry-after': '1' } } });
  expect((await api('GET', path)).body.items).toHaveLength(1);
  expect(simulator.requests.map(({ method, query }) => [method, query])).toEqual(Array(2).fill(['POST', {}]));
});
