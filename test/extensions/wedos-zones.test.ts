import { expect, test } from 'vitest';
import { useVendor } from '../conformance/vendor-bridge.js';
import { wedos } from '../conformance/vendors/wedos.js';
import { expectProblem } from '../support/setup.js';

const { simulator, api } = useVendor('wedos', wedos.start);
const VALUES = { values: ['192.0.2.1'] };

test('a zone is created, read and deleted', async () => {
  expect((await api('POST', '/zones', { name: 'New.example.' })).body).toMatchObject({ name: 'new.example' });
  expect(simulator.state.zone('new.example').type).toBe('primary');
  expect((await api('POST', '/zones', { name: 'new.example' })).body).toMatchObject({
    status: 409,
    vendor_code: '3303',
  });
  expect((await api('GET', '/zones/new.example')).body.nameservers).toContain('ns.wedos.net');
  expect((await api('DELETE', '/zones/new.example')).status).toBe(204);
  expect(simulator.state.zones.has('new.example')).toBe(false);
  expectProblem(await api('GET', '/zones/new.example'), 404, 'not-found');
});

test('a deleted zone is not listed', async () => {
  simulator.state.addZone('listed-a.example');
  simulator.state.addZone('listed-b.example').status = 'deleted';
  const { items } = (await api('GET', '/zones?q=listed', undefined, { 'cache-control': 'no-cache' })).body;
  expect(items.map(({ name }) => name)).toEqual(['listed-a.example']);
});

test('publish=false leaves an edit pending until the zone is published', async () => {
  const zone = simulator.state.addZone('staged.example');
  const path = '/zones/staged.example';
  expect((await api('PUT', `${path}/records/www/A?publish=false`, VALUES)).status).toBe(200);
  expect([zone.rows.length, zone.published.length]).toEqual([1, 0]);
  expect((await api('GET', `${path}/pending`)).body).toEqual({ pending: true, changes: null });
  for (const _ of [1, 2]) expect((await api('POST', `${path}/publish`)).status).toBe(204);
  expect([zone.published.length, zone.commits]).toEqual([1, 1]);
  expect((await api('GET', `${path}/pending`)).body).toEqual({ pending: false, changes: [] });
  expectProblem(await api('POST', `${path}/discard`), 501, 'not-supported');
});

test('a failed commit says that the edit is pending, and a repeat finishes it', async () => {
  const zone = simulator.state.addZone('commit.example');
  const put = () => api('PUT', '/zones/commit.example/records/www/A', VALUES);
  simulator.state.failNext('dns-domain-commit', 4000);
  const failed = await put();
  expectProblem(failed, 502, 'publish-failed');
  expect(failed.body).toMatchObject({ vendor_code: '4000', rolled_back: false });
  expect(zone.published).toEqual([]);
  expect((await put()).status).toBe(200);
  expect(zone.published).toMatchObject([{ name: 'www', rdata: '192.0.2.1' }]);
});

test('a value that WEDOS refuses costs the set none of its own', async () => {
  const zone = simulator.state.addZone('refused.example', [{ name: 'note', type: 'TXT', rdata: 'old' }]);
  const refused = await api('PUT', '/zones/refused.example/records/note/TXT', { values: ['a\nb'] });
  expect(refused.body).toMatchObject({ status: 422, vendor_code: '2314' });
  expect(zone.rows).toMatchObject([{ rdata: 'old' }]);
});

test.each([
  ['locked', { status: 'locked' }, '3305'],
  ['secondary', { type: 'secondary' }, '2318'],
])('a write to a %s zone is a 409', async (label, fields, vendor_code) => {
  Object.assign(simulator.state.addZone(`${label}.example`), fields);
  const { body } = await api('PUT', `/zones/${label}.example/records/www/A`, VALUES);
  expect(body).toMatchObject({ status: 409, vendor_code });
});

test('the apex NS, which WEDOS hides, cannot be written', async () => {
  simulator.state.addZone('apex.example');
  const before = simulator.state.failedRequests;
  const answer = await api('PUT', '/zones/apex.example/records/@/NS', { values: ['ns.example.net.'] });
  expectProblem(answer, 422, 'invalid-value');
  expect(simulator.state.failedRequests).toBe(before);
});

test.each([[{ row: 'broken' }], [{ row: [{ name: 'www' }] }], [{ other: 1 }]])(
  'the row list %j is not taken for an empty zone',
  async (data) => {
    simulator.faults.inject({ respond: { status: 200, body: { response: { code: 1000, data } } } });
    expectProblem(await api('PUT', '/zones/any.example/records/www/A', VALUES), 502, 'service-unreadable');
  },
);
