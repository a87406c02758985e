import { afterEach, expect, onTestFinished, test } from 'vitest';
import { startGandi } from '#simulators/gandi/index.js';
import { startGoDaddy } from '#simulators/godaddy/index.js';
import { accountAt, startApi, useVendor } from '../conformance/vendor-bridge.js';
import { godaddy } from '../conformance/vendors/godaddy.js';
import { expectProblem } from '../support/setup.js';

// Pages are cut short, so every test also reads its zone over several.
const { simulator, bridge, api } = useVendor('godaddy', () =>
  startGoDaddy({ rateLimit: false, maxPageSize: 3, defaultRecordLimit: 3 }),
);
const writes = () =>
  simulator.requests
    .filter(godaddy.isWrite)
    .map(({ method, path }) => `${method} ${decodeURIComponent(path).replace(/^\/v1\/domains\/[^/]+\//, '')}`);
let zones = 0;

function newZone(records) {
  const zone = `zone${++zones}.example`;
  simulator.state.addZone(zone, records);
  simulator.requests.length = 0;
  const lineOf = ({ name, ttl, type, value }) => `${name} ${ttl} ${type} ${value}`;
  return {
    zone,
    path: `/zones/${zone}/records`,
    find: (name, type) => simulator.state.zone(zone).find(name, type),
    stored: () => godaddy.published(simulator, zone).map(lineOf).sort(),
  };
}

const a = (name, data, ttl = 600) => ({ type: 'A', name, data, ttl });
const ns = (name, data) => ({ type: 'NS', name, data, ttl: 3600 });
const srv = (service, ttl, name = '@') => {
  return {
    type: 'SRV',
    name,
    service,
    protocol: '_tcp',
    data: 'old.example.net',
    priority: 0,
    weight: 1,
    port: 9,
    ttl,
  };
};
const PARKED = a('@', 'Parked');
const OLD = '0 1 9 old.example.net.';
const NEW = '5 5 5 new.example.net.';

afterEach(() => {
  const safe = /^(?:PATCH records|PUT records\/NS|(?:PUT|DELETE) records\/[A-Z]+\/[^/]*[^/.][^/]*)$/;
  expect(
    writes().filter((line) => !safe.test(line)),
    'writes to a whole zone, type or domain',
  ).toEqual([]);
});

test('the parked A value is not an address and does not block other changes', async () => {
  const { zone, path, stored } = newZone([PARKED, a('old', '192.0.2.1')]);
  const { body: parked } = await api('GET', `${path}/@/A`);
  expect(parked.values).toEqual(['Parked']);
  expect((await api('PUT', `${path}/@/A`, parked)).status).toBe(200);
  expect((await api('PUT', `${path}/old/A`, { values: ['192.0.2.2'] })).status).toBe(200);
  const items = [parked, { name: 'www', type: 'A', values: ['192.0.2.3'] }];
  expect((await api('PUT', `${path}?force=true`, { items })).status).toBe(200);

  const { text } = await api('GET', `/zones/${zone}/file`);
  expect(text.split('\n').filter((line) => line.includes('Parked'))).toEqual([expect.stringMatching(/^;/)]);
  expect((await bridge.putFile(`/zones/${zone}/file`, `${text}api 600 A 192.0.2.4\n`)).status).toBe(200);
  expect(stored()).toEqual(['@ 600 A Parked', 'api 600 A 192.0.2.4', 'www 3600 A 192.0.2.3']);
  expect(simulator.requests.filter(({ body }) => body.includes('Parked'))).toEqual([]);
});

test.each([
  ['PATCH', { add: ['192.0.2.1'] }],
  ['PUT', { values: ['192.0.2.1'] }],
])('an address that a %s gives a parked set takes its place', async (method, body) => {
  const { path, stored } = newZone([PARKED]);
  expect((await api(method, `${path}/@/A`, body)).body.values).toEqual(['192.0.2.1']);
  expect(stored()).toEqual(['@ 600 A 192.0.2.1']);
});

test.each([
  ['PUT', '@', { values: ['Parked', '192.0.2.1'], ttl: 900 }],
  ['PATCH', '@', { ttl: 900 }],
  ['PUT', 'www', { values: ['Parked'] }],
])('%s %s %j would have to write Parked, and is refused', async (method, name, body) => {
  const { path } = newZone([PARKED]);
  expectProblem(await api(method, `${path}/${name}/A`, body), 422, 'invalid-value');
  expect(writes()).toEqual([]);
});

test("a hosted site's placeholder is not dropped for an added address", async () => {
  const { path, find } = newZone([a('@', '192.0.2.9')]);
  find('@', 'A')[0].data = 'WebsiteBuilder Site';
  await api('PATCH', `${path}/@/A`, { add: ['192.0.2.1'] });
  expectProblem(await api('PATCH', `${path}/@/A`, { remove: ['192.0.2.1'] }), 422, 'invalid-value');
  expect(find('@', 'A').map(({ data }) => data)).toEqual(['WebsiteBuilder Site', '192.0.2.1']);
});

test('replacing one set leaves the others, on every page', async () => {
  const hosts = Array.from({ length: 10 }, (_, index) => a(`host${index}`, '192.0.2.1'));
  const { path, stored } = newZone([
    a('www', '192.0.2.1'),
    ...hosts,
    { type: 'TXT', name: 'www', data: 'x' },
    a('www', '192.0.2.2'),
  ]);
  const before = stored();
  expect((await api('GET', path)).body.total).toBe(13);
  await api('PATCH', `${path}/www/A`, { remove: ['192.0.2.1'], add: ['192.0.2.3'] });
  expect(stored()).toEqual([...before.filter((line) => line !== 'www 600 A 192.0.2.1'), 'www 600 A 192.0.2.3'].sort());
  expect(writes()).toEqual(['PUT records/A/www']);
});

test('a page that fails leads to no write', async () => {
  const { path } = newZone([a('www', '192.0.2.1'), a('www', '192.0.2.2')]);
  simulator.faults.inject({ containing: 'offset=2', respond: { status: 200, body: {} } });
  expectProblem(await api('PATCH', `${path}/www/A`, { remove: ['192.0.2.1'] }), 502, 'service-unreadable');
  expect(writes()).toEqual([]);
});

test('one service is changed or deleted, and the others of its SRV set stay with their own TTL', async () => {
  const { path, stored } = newZone([srv('_sip', 600), srv('_imaps', 7200), srv('_sip', 900, 'lab')]);
  const lab = `_sip._tcp.lab 900 SRV ${OLD}`;
  await api('PUT', `${path}/_sip._tcp/SRV`, { values: [NEW], ttl: 1200 });
  expect(stored()).toEqual([`_imaps._tcp 7200 SRV ${OLD}`, `_sip._tcp 1200 SRV ${NEW}`, lab]);
  await api('DELETE', `${path}/_sip._tcp/SRV`);
  expect(stored()).toEqual([`_imaps._tcp 7200 SRV ${OLD}`, lab]);
  await api('DELETE', `${path}/_imaps._tcp/SRV`);
  expect(stored()).toEqual([lab]);
  expect(writes()).toEqual(['PUT records/SRV/@', 'PUT records/SRV/@', 'DELETE records/SRV/@']);
});

test('a whole-zone write that creates, changes and deletes services of one name undoes none of its own work', async () => {
  const { path, stored } = newZone(['_a', '_b', '_c', '_d', '_e'].map((service) => srv(service, 600)));
  const wanted = { _a: NEW, _b: NEW, _c: OLD, _f: NEW };
  const items = Object.entries(wanted).map(([service, value]) => {
    return { name: `${service}._tcp`, type: 'SRV', ttl: 600, values: [value] };
  });
  expect((await api('PUT', path, { items })).body.changes).toHaveLength(5);
  expect(stored()).toEqual(items.map(({ name, values }) => `${name} 600 SRV ${values}`));
});

test('an SRV record needs a service and a protocol in its name', async () => {
  const { path } = newZone([srv('_sip', 600)]);
  expectProblem(await api('PUT', `${path}/@/SRV`, { values: [NEW] }), 422, 'invalid-value');
  expect((await api('DELETE', `${path}/@/SRV`)).status).toBe(204);
  expect(writes()).toEqual([]);
});

test('NS sets, which DELETE refuses, go without the apex NS or another delegation', async () => {
  const { path, stored, find } = newZone(['one', 'two', 'three', 'four'].map((name) => ns(name, 'ns.example.net')));
  const apex = structuredClone(find('@', 'NS'));
  expect((await api('DELETE', `${path}/one/NS`)).status).toBe(204);
  const items = ['four', 'five'].map((name) => ({ name, type: 'NS', values: ['new.example.net.'] }));
  expect((await api('PUT', path, { items })).status).toBe(200);
  expect(stored()).toEqual(['five 3600 NS new.example.net.', 'four 3600 NS new.example.net.']);
  expect([apex.length, find('@', 'NS')]).toEqual([2, apex]);
});

test('NS records are not replaced from a list that lacks the apex', async () => {
  const { path } = newZone([ns('lab', 'ns.example.net')]);
  simulator.faults.inject({ path: /\/NS$/, respond: { status: 200, body: [] } });
  expectProblem(await api('DELETE', `${path}/lab/NS`), 502, 'service-unreadable');
  expect(writes()).toEqual([]);
});

test.each([{ name: '' }, { name: '.' }, { name: '..' }, { type: '' }, { type: '..' }])(
  'no path is built from a listed record with %j',
  async (odd) => {
    const { zone, path } = newZone([a('www', '192.0.2.1')]);
    simulator.state.zone(zone).records.push({ ...a('odd', '192.0.2.2'), ...odd });
    expect((await api('PUT', `${path}?force=true`, { items: [] })).status).toBe(502);
    expect(writes()).toEqual([]);
  },
);

test("no path is built from a caller's empty or dotted segment", async () => {
  const { path, stored } = newZone([a('www', '192.0.2.1')]);
  for (const set of ['/A', '%20/A', '%2E%2E/A', 'www/', 'www/%2E%2E']) {
    expect([400, 404], set).toContain((await api('DELETE', `${path}/${set}`)).status);
    expect([400, 404], set).toContain((await api('PUT', `${path}/${set}`, { values: ['192.0.2.2'] })).status);
  }
  expect([writes(), stored()]).toEqual([[], ['www 600 A 192.0.2.1']]);
});

test('a whole-zone write that GoDaddy refuses loses nothing', async () => {
  const { path, stored } = newZone([PARKED, a('old', '192.0.2.1')]);
  const before = stored();
  const items = [{ name: '@', type: 'CAA', values: ['0 unheard "ca.example"'] }];
  expect(await api('PUT', `${path}?force=true`, { items })).toMatchObject({ status: 422, body: { made: [] } });
  expect([writes(), stored()]).toEqual([['PATCH records'], before]);
});

test('@ as a target is the apex, and stays as it is spelt; as text it is text', async () => {
  const mx = (data, priority) => ({ type: 'MX', name: '@', data, priority });
  const { zone, path, find } = newZone([
    ...['CNAME', 'TXT'].map((type) => ({ type, name: type.toLowerCase(), data: '@' })),
    mx('@', 10),
    mx('mx.example.net', 20),
  ]);
  expect((await api('GET', `${path}/txt/TXT`)).body.values).toEqual(['@']);
  expect((await api('GET', `${path}/cname/CNAME`)).body.values).toEqual([`${zone}.`]);
  await api('PUT', `${path}/cname/CNAME`, { values: [zone] });
  expect((await api('PUT', `${path}/@/MX`, { values: [`10 ${zone}`] })).status).toBe(200);
  expect([writes(), find('@', 'MX')]).toMatchObject([['PUT records/MX/@'], [mx('@', 10)]]);
});

test('a set of mixed TTLs shows the lowest, is left alone by a whole-zone write, and gets one TTL from its own', async () => {
  const { path, stored } = newZone([a('www', '192.0.2.1', 7200), a('www', '192.0.2.2', 900)]);
  const { body } = await api('GET', path);
  expect(body.items.find(({ name }) => name === 'www').ttl).toBe(900);
  expect((await api('PUT', path, body)).body.changes).toEqual([]);
  expect(writes()).toEqual([]);
  expect((await api('PATCH', `${path}/www/A`, { add: ['192.0.2.3'] })).body.ttl).toBe(900);
  expect(stored()).toEqual(['www 900 A 192.0.2.1', 'www 900 A 192.0.2.2', 'www 900 A 192.0.2.3']);
});

test('a CAA value is stored without its quotes and escapes, or refused if it would not read back', async () => {
  const { path, find } = newZone([]);
  const values = ['0 issue "ca.example; note=\\"a b\\""'];
  await api('PUT', `${path}/@/CAA`, { values });
  expect(find('@', 'CAA')).toMatchObject([{ flags: 0, tag: 'issue', data: 'ca.example; note="a b"' }]);
  expect((await api('GET', `${path}/@/CAA`)).body.values).toEqual(values);
  expectProblem(await api('PUT', `${path}/@/CAA`, { values: ['0 issue "\\099a.example"'] }), 422, 'invalid-value');
});

test('once the name servers have moved, a write goes to the account that serves the zone', async () => {
  const { zone, path, stored } = newZone([]);
  const gandi = await startGandi();
  gandi.state.addZone(zone, []);
  const both = await startApi([accountAt('godaddy', simulator), accountAt('gandi', gandi, { id: 'new' })]);
  onTestFinished(() => Promise.all([both.close(), gandi.close()]));
  simulator.state.addDomain(zone, { nameServers: ['ns1.example.net', 'ns2.example.net'] });
  expect((await both.api('PUT', `${path}/www/A`, { values: ['192.0.2.1'] })).status).toBe(200);
  expect([gandi.state.zone(zone).find('www', 'A').values, stored()]).toEqual([['192.0.2.1'], []]);
});
