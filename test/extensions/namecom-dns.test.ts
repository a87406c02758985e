import { expect, onTestFinished, test } from 'vitest';
import { startNameCom } from '#simulators/namecom/index.js';
import { accountAt, startApi, useVendor } from '../conformance/vendor-bridge.js';
import { namecom } from '../conformance/vendors/namecom.js';
import { expectProblem } from '../support/setup.js';

const { simulator, api } = useVendor('namecom', () => startNameCom({ rateLimit: false, maxPageSize: 2, apexHost: '' }));
const writes = () => simulator.requests.filter(namecom.isWrite).map(({ method }) => method);
let zones = 0;

function newZone(records) {
  const zone = `zone${++zones}.example`;
  simulator.state.addZone(zone, records);
  simulator.requests.length = 0;
  const lineOf = ({ name, ttl, type, value }) => `${name} ${ttl} ${type} ${value}`;
  return { zone, path: `/zones/${zone}/records`, stored: () => namecom.published(simulator, zone).map(lineOf).sort() };
}

const SRV = { host: '_sip._tcp', type: 'SRV', answer: '5 5060 sip.example.net', priority: 10, ttl: 7200 };
const ADDRESSES = ['192.0.2.1', '192.0.2.2'].map((answer) => ({ host: 'www', type: 'A', answer }));
const CNAME = { name: 'www', type: 'CNAME', values: ['pages.example.net.'] };

test('an update keeps nothing, so a new TTL is sent with the host and priority, and a new value with the TTL', async () => {
  const { path, stored } = newZone([SRV]);
  await api('PATCH', `${path}/_sip._tcp/SRV`, { ttl: 900 });
  expect(stored()).toEqual(['_sip._tcp 900 SRV 10 5 5060 sip.example.net.']);
  await api('PUT', `${path}/_sip._tcp/SRV`, { values: ['20 5 5060 new.example.net'] });
  expect(stored()).toEqual(['_sip._tcp 900 SRV 20 5 5060 new.example.net.']);
  expect(writes()).toEqual(['PUT', 'PUT']);
});

test('replacing one set leaves the others, on every page', async () => {
  const { path, stored } = newZone([
    SRV,
    { host: '', type: 'MX', answer: 'mx.example.net', priority: 0 },
    ...ADDRESSES,
  ]);
  expect((await api('PUT', `${path}/www/A`, { values: ['192.0.2.9'] })).status).toBe(200);
  expect(stored()).toEqual([
    '@ 300 MX 0 mx.example.net.',
    '_sip._tcp 7200 SRV 10 5 5060 sip.example.net.',
    'www 300 A 192.0.2.9',
  ]);
});

test('addresses and a CNAME swap by changing the type of a record, so the name is never empty', async () => {
  const { zone, path, stored } = newZone(ADDRESSES);
  const { id } = simulator.state.zone(zone).records.at(-1);
  expect((await api('PUT', path, { items: [CNAME] })).status).toBe(200);
  expect(stored()).toEqual(['www 300 CNAME pages.example.net.']);
  const items = [
    { name: 'www', type: 'A', values: ['192.0.2.3', '192.0.2.4'] },
    { name: 'www', type: 'TXT', values: ['back'] },
  ];
  expect((await api('PUT', path, { items })).status).toBe(200);
  expect(stored()).toEqual(['www 300 A 192.0.2.3', 'www 300 A 192.0.2.4', 'www 300 TXT back']);
  expect(writes()).toEqual(['DELETE', 'PUT', 'PUT', 'POST', 'POST']);
  expect(simulator.state.zone(zone).record(id).answer).toBe('192.0.2.3');
});

test('if a change of type is refused, the swap deletes and creates', async () => {
  const { path, stored } = newZone(ADDRESSES);
  simulator.faults.inject({ method: 'PUT', respond: { status: 400, body: { message: 'Bad Request' } } });
  expect((await api('PUT', path, { items: [CNAME] })).status).toBe(200);
  expect(stored()).toEqual(['www 300 CNAME pages.example.net.']);
});

test('if the new set is refused both ways, the name gets all its old records back', async () => {
  const { path, stored } = newZone(ADDRESSES);
  const before = stored();
  simulator.faults.inject({
    containing: 'CNAME',
    times: 2,
    respond: { status: 400, body: { message: 'Bad Request' } },
  });
  expect(await api('PUT', path, { items: [CNAME] })).toMatchObject({ status: 422, body: { made: [] } });
  expect(stored()).toEqual(before);
});

test('text that a write would mangle is not rewritten for a new TTL, but can stay or go', async () => {
  const { zone, path, stored } = newZone([{ host: 'note', type: 'TXT', answer: 'x' }]);
  simulator.state.zone(zone).records[0].answer = 'say "hi"';
  expectProblem(await api('PATCH', `${path}/note/TXT`, { ttl: 900 }), 422, 'invalid-value');
  await api('PATCH', `${path}/note/TXT`, { add: ['more'] });
  expect(stored()).toEqual(['note 300 TXT more', 'note 300 TXT say "hi"']);
  await api('PATCH', `${path}/note/TXT`, { remove: ['say "hi"'] });
  expect(stored()).toEqual(['note 300 TXT more']);
});

test.each([
  ['@/NS', 'ns1.example.net'],
  ['_sip._tcp/SRV', '0 0 0 .'],
  ['note/TXT', 'é'.repeat(257)],
])('what %s cannot hold is refused before any write', async (set, value) => {
  const { path } = newZone([]);
  expectProblem(await api('PUT', `${path}/${set}`, { values: [value] }), 422, 'invalid-value');
  expect(writes()).toEqual([]);
});

test('a list that says it is empty needs no array', async () => {
  const { path } = newZone([]);
  simulator.faults.inject({ respond: { status: 200, body: { totalCount: 0 } } });
  expect((await api('GET', path)).body).toEqual({ items: [], total: 0 });
});

test('x-ratelimit-reset is a Unix time, and becomes a pause and a Retry-After', async () => {
  const { path } = newZone(ADDRESSES);
  const own = await startApi([accountAt('namecom', simulator)]);
  onTestFinished(own.close);
  const headers = { 'x-ratelimit-reset': String(Math.floor(Date.now() / 1000) + 900) };
  simulator.faults.inject({ respond: { status: 429, headers, body: { message: 'Rate Limit Exceeded' } } });
  for (const refused of [await own.api('GET', path), await own.api('DELETE', `${path}/www/A`)]) {
    expectProblem(refused, 429, 'rate-limited');
    expect(Number(refused.headers['retry-after'])).toBeGreaterThan(800);
    expect(Number(refused.headers['retry-after'])).toBeLessThanOrEqual(900);
  }
  expect(simulator.requests).toHaveLength(1);
});
