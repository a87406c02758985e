import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startCloudflare } from '#simulators/cloudflare/index.js';
import { run } from '../cli/binary.js';
import { folder } from '../config/folder.ts';
import { manyRecords } from '../conformance/cases.js';
import { accountAt, startApi } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';
import { useCloudflare } from './cloudflare-bridge.js';

const { simulator, api, newZone, writesDuring } = useCloudflare({ maxPageSize: 40 });
const FRESH = { 'cache-control': 'no-cache' };
const WWW = { name: 'www', type: 'A', content: '192.0.2.1' };
const HEX = 'ab'.repeat(32);
const failure = (status, code, message = 'No.') => ({ status, body: { success: false, errors: [{ code, message }] } });
const sizeOf = ({ body }) => Object.values(JSON.parse(body)).flat().length;

test.each([
  ['CAA', '0 issue "ca.example; note=\\"a b\\""', { flags: 0, tag: 'issue', value: 'ca.example; note="a b"' }],
  ['CAA', '0 issue ""', { value: '' }],
  ['CERT', '1 2 8 bWFk ZS11cA==', { type: 1, key_tag: 2, certificate: 'bWFkZS11cA==' }, '1 2 8 bWFkZS11cA=='],
  ['DNSKEY', '257 3 13 bWFkZS11cA==', { flags: 257, protocol: 3, algorithm: 13, public_key: 'bWFkZS11cA==' }],
  ['DS', `12345 13 2 ${HEX}`, { key_tag: 12345, algorithm: 13, digest_type: 2 }],
  ['HTTPS', '1 . alpn=h2 port=8443', { priority: 1, target: '.', value: 'alpn=h2 port=8443' }],
  ['SVCB', '0 svc.example.net.', { priority: 0, target: 'svc.example.net', value: '' }],
  [
    'LOC',
    '52 22 23.500 N 4 W -2.00m',
    { lat_seconds: 23.5, long_degrees: 4, long_direction: 'W', altitude: -2, precision_horz: 10000 },
    '52 22 23.5 N 4 0 0 W -2m 1m 10000m 10m',
  ],
  [
    'NAPTR',
    '10 5 "U" "E2U+sip" "!^(.*)$!sip:\\\\1@example.net!" .',
    { order: 10, regex: '!^(.*)$!sip:\\1@example.net!' },
  ],
  ['SMIMEA', `3 0 1 ${HEX}`, { usage: 3, selector: 0, matching_type: 1 }],
  ['SRV', '0 0 0 .', { priority: 0, weight: 0, port: 0, target: '.' }],
  ['SSHFP', `4 2 ${HEX}`, { algorithm: 4, type: 2 }],
  ['TLSA', `3 1 1 ${HEX}`, { usage: 3, selector: 1, matching_type: 1 }],
  ['URI', '10 1 "https://example.net/"', { weight: 1, target: 'https://example.net/' }],
])(
  '%s %s is written through data, read back, retimed, and then no change',
  async (type, value, data, shown = value) => {
    const { path, zone } = newZone();
    const at = `${path}/_x._tcp/${type}`;
    const made = await api('PUT', at, { values: [value] });
    expect(made.body.values, made.text).toEqual([shown]);
    expect((await api('PATCH', at, { ttl: 600 })).status).toBe(200);
    expect(zone.records).toMatchObject([{ data, ttl: 600 }]);
    expect((await api('GET', at)).body.values).toEqual([shown]);
    expect(await writesDuring(() => api('PUT', at, { values: [value] }))).toEqual([]);
  },
);

test.each([
  ['x/CERT', 'PKIX 2 8 bWFkZS11cA=='],
  ['x/LOC', 'somewhere'],
  ['@/NS', 'ns.example.net.'],
])('%s %s is refused before anything is sent', async (set, value) => {
  const { path } = newZone();
  const put = async () => expectProblem(await api('PUT', `${path}/${set}`, { values: [value] }), 422, 'invalid-value');
  expect(await writesDuring(put)).toEqual([]);
});

test('TXT reads the same quoted or not, and a value that stays is not rewritten', async () => {
  const contents = ['plain \\ "text"', '"one " "\\"two\\""'];
  const { path, zone } = newZone(contents.map((content) => ({ name: 'note', type: 'TXT', content })));
  const { body } = await api('PATCH', `${path}/note/TXT`, { add: ['plain \\ "text"', 'new'], ttl: 600 });
  expect(body.values.toSorted()).toEqual(['new', 'one "two"', 'plain \\ "text"']);
  expect(zone.records.map(({ content }) => content).sort()).toEqual([...contents, '"new"'].sort());
  await api('PATCH', `${path}/note/TXT`, { remove: ['plain \\ "text"', 'one "two"'] });
  expect(zone.texts('note')).toEqual(['new']);
});

test("a name that ends in the zone's name is not taken for a full one", async () => {
  const { name, path, zone } = newZone([WWW]);
  await api('PUT', `${path}/www.${name}/A`, { values: ['192.0.2.2'] });
  expect(zone.records.map((record) => record.name)).toEqual([`www.${name}`, `www.${name}.${name}`]);
});

test('a CNAME stands at the apex beside MX but not A, and NS only beside DS', async () => {
  const { path } = newZone([WWW, { name: '@', type: 'MX', priority: 1, content: 'mx.example.net' }]);
  const put = async (set, value) => (await api('PUT', `${path}/${set}`, { values: [value] })).status;
  const made = [await put('@/CNAME', 'a.example.net'), await put('lab/NS', 'ns.example.net')];
  expect([...made, await put('lab/DS', `1 13 2 ${HEX}`)]).toEqual([200, 200, 200]);
  const writes = await writesDuring(async () => {
    const refused = [await put('@/A', '192.0.2.1'), await put('lab/TXT', 'x'), await put('www/NS', 'ns.example.net')];
    expect(refused).toEqual([409, 409, 409]);
  });
  expect(writes).toEqual([]);
});

test('a set that takes several changes takes one batch, and a refusal leaves all of it as it was', async () => {
  const { path, zone } = newZone([WWW, { ...WWW, content: '192.0.2.2' }]);
  const before = structuredClone(zone.records);
  const options = { per_value: [{ value: '192.0.2.5', comment: 'x'.repeat(101) }] };
  const values = ['192.0.2.3', '192.0.2.4', '192.0.2.5'];
  expectProblem(await api('PUT', `${path}/www/A`, { values, options }), 422, 'invalid-value');
  expect(zone.records).toEqual(before);
  expect((await writesDuring(() => api('PUT', `${path}/www/A`, { values }))).map(sizeOf)).toEqual([3]);
});

test('a whole zone goes in batches of 200, and is read back over many pages', async () => {
  const { path } = newZone();
  const items = manyRecords(450).map(({ value, ...set }) => ({ ...set, values: [value] }));
  expect((await writesDuring(() => api('PUT', path, { items }))).map(sizeOf)).toEqual([200, 200, 50]);
  expect((await api('GET', path)).body.items).toMatchObject(items);
});

test('a zone that is read in several turns has every record, with its options', async () => {
  const records = manyRecords(2100);
  const { path } = newZone(
    records.map(({ value, ...record }) => ({ ...record, content: value, comment: record.name })),
  );
  const { items } = (await api('GET', path)).body;
  expect(items.map(({ options }) => options.comment)).toEqual(records.map(({ name }) => name));
});

test('one set of over 200 changes is cut into batches', async () => {
  const { path, zone } = newZone([{ name: 'www', type: 'CNAME', content: 'a.example.net' }]);
  const values = Array.from({ length: 230 }, (_, index) => `192.0.2.${index}`);
  const writes = await writesDuring(() => api('PUT', path, { items: [{ name: 'www', type: 'A', values }] }));
  expect(writes.map(sizeOf)).toEqual([200, 31]);
  expect(zone.records.map(({ content }) => content).sort()).toEqual(values.toSorted());
});

test("an Enterprise zone's lower TTL survives a change of value", async () => {
  const { path, zone } = newZone([{ ...WWW, ttl: 30 }], { plan: 'enterprise' });
  await api('PUT', `${path}/www/A`, { values: ['192.0.2.2'] });
  expect(zone.records).toMatchObject([{ content: '192.0.2.2', ttl: 30 }]);
});

test.each([
  [failure(404, 81044), 409, 'conflict'],
  [failure(400, 81058), 409, 'conflict'],
  [failure(400, 6003), 502, 'vendor-auth'],
  [failure(403, 9109), 502, 'vendor-auth'],
  [failure(400, 7003), 502, 'service-error'],
  [failure(200, 1000), 502, 'service-error'],
])('a write that is answered %j is a %i', async (respond, status, code) => {
  const { path } = newZone([WWW]);
  simulator.faults.inject({ method: 'DELETE', respond });
  expectProblem(await api('DELETE', `${path}/www/A`), status, code);
});

test("another account's zones are neither listed nor touched, also under a name that both have", async () => {
  const { state } = simulator;
  const { name, path, zone } = newZone([WWW]);
  const theirs = [name, 'theirs.example'].map((each) =>
    state.addZone(each, [WWW], { accountId: state.otherAccountId }),
  );
  const listed = (await api('GET', '/zones?per_page=1000', undefined, FRESH)).body.items.map((each) => each.name);
  expect(listed.filter((each) => each === name || each === 'theirs.example')).toEqual([name]);
  expectProblem(await api('DELETE', '/zones/theirs.example/records/www/A'), 404, 'not-found');
  expectProblem(await api('DELETE', '/zones/theirs.example'), 404, 'not-found');
  await api('DELETE', `${path}/www/A`);
  expect([zone, ...theirs].map(({ records }) => records.length)).toEqual([0, 1, 1]);
  expect(theirs.map(({ id }) => state.zones.has(id))).toEqual([true, true]);
});

test('a zone is created in the account, once, and deleted', async () => {
  const made = await api('POST', '/zones', { name: 'Neü.example' });
  expect([made.status, made.body.name]).toEqual([201, 'xn--ne-yka.example']);
  expect(made.body.nameservers).toEqual(simulator.state.zone('xn--ne-yka.example').nameServers);
  expectProblem(await api('POST', '/zones', { name: 'neü.example' }), 409, 'conflict');
  expect((await api('DELETE', '/zones/xn--ne-yka.example')).status).toBe(204);
  expect(simulator.state.findZone('xn--ne-yka.example')).toBeUndefined();
});

test('the zone of a domain that is registered there is not deleted, even if it was registered a moment ago', async () => {
  const { name } = newZone();
  for (let index = 0; index < 45; index++) simulator.state.registrar.addRegistration(`a${index}.example`);
  await api('GET', '/domains');
  simulator.state.registrar.addRegistration(name);
  const writes = await writesDuring(async () => expectProblem(await api('DELETE', `/zones/${name}`), 409, 'conflict'));
  expect(writes).toEqual([]);
});

test.each([failure(403, 9109), failure(404, 7003), { status: 200, body: { success: true, result: [] } }])(
  'no zone is deleted while the registrations cannot be read: %j',
  async (respond) => {
    const { name } = newZone();
    simulator.faults.inject({ path: /registrar/, respond });
    const writes = await writesDuring(async () => expect((await api('DELETE', `/zones/${name}`)).status).toBe(502));
    expect(writes).toEqual([]);
  },
);

test.each(['unicode', 'punycode'])('an international zone that Cloudflare holds in %s is found', async (zoneNames) => {
  const own = await startCloudflare({ zoneNames, rateLimit: false });
  const bridge = await startApi([accountAt('cloudflare', own)]);
  onTestFinished(() => Promise.all([bridge.close(), own.close()]));
  own.state.addZone('xn--bcher-kva.example', [WWW]);
  expect((await bridge.api('GET', '/zones')).body.items).toMatchObject([{ name: 'xn--bcher-kva.example' }]);
  expect((await bridge.api('GET', '/zones/xn--bcher-kva.example/records')).body.items).toMatchObject([{ name: 'www' }]);
});

test('an account with sandbox: true is refused, since its DNS would be live', async () => {
  const accounts = [accountAt('cloudflare', simulator, { sandbox: true })];
  const file = join(folder({ 'raml-bridge.yaml': JSON.stringify({ accounts }) }), 'raml-bridge.yaml');
  const { stdout } = await run(['check', '--json', '--config', file]);
  expect(JSON.parse(stdout).ok).toBe(false);
  expect(stdout).toContain('declares no sandboxUrl');
  await expect(startApi(accounts)).rejects.toThrow(/no service with a URL/);
});
