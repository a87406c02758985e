import { expect, test } from 'vitest';
import { address, refused, start } from './client.js';

const EXTRAS = { proxied: true, comment: 'keep', tags: ['a:b'], settings: { ipv4_only: true } };
const alias = (name, content = 'example.net') => ({ type: 'CNAME', name, content });
const delegation = (name) => ({ type: 'NS', name, content: 'ns.example.net' });
const many = (count) => Array.from({ length: count }, (_, n) => address(`h${n}`));

test('PATCH keeps what it omits, empty values clear, and PUT resets', async () => {
  const { call, zone, R } = await start();
  const { id } = zone.add(address('a', '192.0.2.1', EXTRAS));
  const write = async (method, body) => (await call(method, `${R}/${id}`, body)).result;
  expect(await write('PATCH', { content: '192.0.2.2' })).toMatchObject({ id, content: '192.0.2.2', ...EXTRAS });
  expect(await write('PATCH', { comment: '', tags: [] })).toMatchObject({ proxied: true, comment: null, tags: [] });
  await write('PATCH', EXTRAS);
  const reset = await write('PUT', address('a'));
  expect(reset).toMatchObject({ id, proxied: false, comment: null, tags: [] });
  expect(reset.settings).toEqual({});
  expect((await write('PATCH', { ttl: 600 })).ttl).toBe(600);
  expect((await write('PUT', address('a'))).ttl).toBe(1);
  expect((await write('PATCH', { ttl: 600, proxied: true })).ttl).toBe(1);
  expect(await write('DELETE')).toEqual({ id });
  expect(await call('GET', `${R}/${id}`)).toMatchObject(refused(404, 81044));
});

test.each([
  ['@', 'example.com'],
  ['WWW', 'www.example.com'],
  ['1', '1.example.com'],
  ['*.a.example.com.', '*.a.example.com'],
  ['www.example.org', 'www.example.org.example.com'],
])('the name %s is stored as %s, and only that finds it', async (name, stored) => {
  const { call, get, R } = await start();
  expect(await call('POST', R, address(name))).toMatchObject({ status: 200, result: { name: stored } });
  expect(await get(`${R}?name=${stored}&type=A`)).toHaveLength(1);
  expect(await get(`${R}?name=${stored}&type=TXT`)).toEqual([]);
  expect(await get(`${R}?name=${name}`)).toEqual([]);
});

test.each([
  [address('a', '192.0.2.1', { ttl: 600 }), 81058],
  [{ type: 'TXT', name: 'a', content: '"text"' }, 81057],
  [alias('a'), 81053],
  [address('c'), 81053],
  [alias('c', 'example.org'), 81053],
  [delegation('a'), 81056],
  [address('n'), 81056],
])('%j clashes with code %i', async (record, code) => {
  const { call, zone, R } = await start();
  for (const seed of [address('a'), { type: 'TXT', name: 'a', content: 'text' }, alias('c'), delegation('n')]) {
    zone.add(seed);
  }
  expect(await call('POST', R, record)).toMatchObject(refused(400, code));
});

test('a refused edit leaves the record as it was', async () => {
  const { call, zone, R } = await start();
  const records = [zone.add(address('a')), zone.add(address('b'))];
  for (const change of [{ name: 'b' }, { ttl: 2 }, alias('a')]) {
    expect((await call('PATCH', `${R}/${records[0].id}`, change)).status).toBe(400);
  }
  expect(zone.records).toEqual(records);
});

test('the plan sets the lowest TTL, the longest comment and the largest batch', async () => {
  const { call, zone, R } = await start();
  const statuses = async () => [
    (await call('POST', R, address('a', undefined, { ttl: 30 }))).status,
    (await call('POST', R, address('b', undefined, { comment: 'x'.repeat(101) }))).status,
    (await call('POST', `${R}/batch`, { posts: many(201) })).status,
  ];
  expect(await statuses()).toEqual([400, 400, 400]);
  zone.plan = 'enterprise';
  expect(await statuses()).toEqual([200, 200, 200]);
});

test('the batch limit counts all four kinds', async () => {
  const { call, zone, R } = await start();
  const deletes = [{ id: zone.add(address('a')).id }];
  expect((await call('POST', `${R}/batch`, { deletes, posts: many(200) })).status).toBe(400);
  expect((await call('POST', `${R}/batch`, { deletes, posts: many(199) })).status).toBe(200);
});

test('a batch runs deletes, patches, puts, posts, and leaves nothing if one fails', async () => {
  const { call, zone, R } = await start();
  const before = ['a', 'b', 'c'].map((name) => zone.add(address(name, undefined, EXTRAS)));
  const [a, b, c] = before.map(({ id }) => id);
  // Each step needs the name that the step before it frees.
  const batch = {
    posts: [alias('c')],
    puts: [{ id: c, ...address('b') }],
    patches: [{ id: b, name: 'a' }],
    deletes: [{ id: a }],
  };
  const failing = { ...batch, posts: [alias('c'), address('c'), address('d', 'x')] };
  expect(await call('POST', `${R}/batch`, failing)).toMatchObject(refused(400, 81053));
  expect(zone.records).toEqual(before);
  expect((await call('POST', `${R}/batch`, batch)).result).toMatchObject({
    deletes: [before[0]],
    patches: [{ id: b, name: 'a.example.com', ...EXTRAS }],
    puts: [{ id: c, proxied: false, comment: null }],
    posts: [{ type: 'CNAME' }],
  });
  expect(await call('POST', `${R}/batch`, batch)).toMatchObject(refused(404, 81044));
});

test('10,000 records come in two pages at best', async () => {
  const { get, state } = await start();
  const path = `/zones/${state.addZone('big.example', many(10_000)).id}/dns_records`;
  expect(await get(path)).toHaveLength(100);
  const pages = await Promise.all([1, 2, 3].map((page) => get(`${path}?per_page=9000&page=${page}`)));
  expect(pages.map((page) => page.length)).toEqual([5000, 5000, 0]);
  expect(new Set(pages.flat().map(({ name }) => name)).size).toBe(10_000);
});
