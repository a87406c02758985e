import { expect, test } from 'vitest';
import { address, refused, start } from './client.js';

test('a zone is created once, read by id only, and deleted', async () => {
  const { call, get, state } = await start();
  const body = { name: 'example.org', account: { id: state.accountId } };
  expect((await call('POST', '/zones', { name: 'example.org' })).status).toBe(400);
  const { status, result } = await call('POST', '/zones', body);
  expect({ status, result }).toMatchObject({ status: 200, result: { ...body, status: 'pending', type: 'full' } });
  expect(await call('POST', '/zones', body)).toMatchObject(refused(400, 1061));
  expect(await get(`/zones/${result.id}`)).toEqual(result);
  expect(await get('/zones?status=pending')).toEqual([result]);
  expect(await call('GET', '/zones/example.org')).toMatchObject(refused(400, 7003));
  expect((await call('DELETE', `/zones/${result.id}`)).result).toEqual({ id: result.id });
  expect(await call('GET', `/zones/${result.id}/dns_records`)).toMatchObject(refused(404, 7003));
  expect((await call('POST', '/zones', body)).result.id).not.toBe(result.id);
});

test('deleting the zone of a registered domain takes the registration along', async () => {
  const { call, get, registrar, zone, G } = await start();
  registrar.addRegistration('example.com');
  await call('DELETE', `/zones/${zone.id}`);
  expect(await get(`${G}/registrations`)).toEqual([]);
});

test("another account's zone of the same name comes first and takes writes", async () => {
  const { call, get, state, zone } = await start();
  const other = state.addZone('example.com', [], { accountId: state.otherAccountId });
  expect(await get('/zones?name=example.com')).toMatchObject([{ id: other.id }, { id: zone.id }]);
  expect(await get(`/zones?account.id=${state.accountId}`)).toMatchObject([{ id: zone.id }]);
  await call('POST', `/zones/${other.id}/dns_records`, address('a'));
  expect([other.records.length, zone.records.length]).toEqual([1, 0]);
});

test.each([
  [undefined, 'café.example', 'xn--caf-dma.example'],
  ['punycode', 'xn--caf-dma.example', 'café.example'],
])(
  'with zoneNames %s a zone is shown and found as %s, and its records as punycode',
  async (zoneNames, shown, other) => {
    const { get, state } = await start({ zoneNames });
    const { id } = state.addZone('xn--caf-dma.example', [address('bücher.café.example')]);
    expect(await get(`/zones?name=${shown}`)).toMatchObject([{ name: shown }]);
    expect(await get(`/zones?name=${other}`)).toEqual([]);
    expect(await get(`/zones/${id}/dns_records`)).toMatchObject([{ name: 'xn--bcher-kva.xn--caf-dma.example' }]);
  },
);

test('pages of zones hold 20, and 50 at most', async () => {
  const { call, get, state } = await start();
  for (let n = 0; n < 59; n++) state.addZone(`z${n}.example`);
  expect(await get('/zones')).toHaveLength(20);
  const { result_info } = await call('GET', '/zones?per_page=100&page=2');
  expect(result_info).toEqual({ page: 2, per_page: 50, count: 10, total_count: 60, total_pages: 2 });
});
