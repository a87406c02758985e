import { describe, expect, test } from 'vitest';
import { expectProblem } from '../support/setup.js';
import { useCloudflare } from './cloudflare-bridge.js';

const { bridge, api, newZone, writesDuring } = useCloudflare();
const a = (last, more) => ({ name: 'www', type: 'A', content: `192.0.2.${last}`, ...more });
const NOTED = { comment: 'Main site', tags: ['team:web', 'env:live'], settings: { ipv4_only: true } };
const MIXED = [a(1, { comment: 'One', tags: ['rack:1'] }), a(2, { comment: 'Two' }), a(3)];
const notes = (zone) =>
  Object.fromEntries(zone.find('www', 'A').map(({ content, comment, tags }) => [content.at(-1), [comment, ...tags]]));
const addresses = (...lasts) => lasts.map((last) => `192.0.2.${last}`);

/** Each way to make `www A` this. None of them but the last mentions an option. */
const WAYS = {
  PUT: ({ path }, set) => api('PUT', `${path}/www/A`, set),
  PATCH: async ({ path }, { values, ttl }) => {
    const held = (await api('GET', `${path}/www/A`)).body.values;
    return api('PATCH', `${path}/www/A`, { add: values, remove: held.filter((each) => !values.includes(each)), ttl });
  },
  'a whole zone': ({ path }, set) => api('PUT', path, { items: [{ name: 'www', type: 'A', ...set }] }),
  'a zone file': ({ name }, { values, ttl = '' }) =>
    bridge.putFile(`/zones/${name}/file`, values.map((value) => `www ${ttl} IN A ${value}\n`).join('')),
  'the read, edited': async ({ path }, set) =>
    api('PUT', `${path}/www/A`, { ...(await api('GET', `${path}/www/A`)).body, ...set }),
};

describe.each(Object.entries(WAYS))('by %s', (_, write) => {
  test('proxied, comment, tags, settings and the id survive a change of value', async () => {
    const at = newZone([a(1, { proxied: true, ...NOTED })]);
    const [{ id }] = at.zone.records;
    expect((await write(at, { values: addresses(9) })).status).toBe(200);
    expect(at.zone.records).toMatchObject([{ id, content: '192.0.2.9', proxied: true, ttl: 1, ...NOTED }]);
  });

  test("each row's comment and tags survive a change of TTL", async () => {
    const at = newZone([a(4, NOTED), ...MIXED]);
    const before = notes(at.zone);
    await write(at, { values: addresses(1, 2, 3, 4), ttl: 600 });
    expect(at.zone.records.map(({ ttl }) => ttl)).toEqual([600, 600, 600, 600]);
    expect(notes(at.zone)).toEqual(before);
  });

  test("a value that replaces another inherits that row's, one that is added has none, and a repeat writes nothing", async () => {
    const at = newZone(MIXED);
    const set = { values: addresses(7, 2, 3, 8) };
    await write(at, set);
    expect(notes(at.zone)).toEqual({ 7: ['One', 'rack:1'], 2: ['Two'], 3: [null], 8: [null] });
    expect(await writesDuring(() => write(at, set))).toEqual([]);
  });

  test('a value added to a proxied set is proxied', async () => {
    const at = newZone([a(1, { proxied: true })]);
    await write(at, { values: addresses(1, 2) });
    expect(at.zone.records.map(({ proxied }) => proxied)).toEqual([true, true]);
  });

  test('a TTL for a proxied set is no change', async () => {
    const at = newZone([a(1, { proxied: true })]);
    const writes = await writesDuring(async () =>
      expect((await write(at, { values: addresses(1), ttl: 3600 })).status).toBe(200),
    );
    expect(writes).toEqual([]);
  });

  test('an automatic TTL survives a change of value, and can be set again', async () => {
    const at = newZone([a(1, { ttl: 1 })]);
    const ttls = [];
    for (const ttl of [undefined, 600, 1]) {
      await write(at, { values: addresses(2), ttl });
      ttls.push(at.zone.records[0].ttl);
    }
    expect(ttls).toEqual([1, 600, 1]);
  });
});

test('a read shows what rows agree on for the whole set, and the rest by value', async () => {
  const { path } = newZone([a(2, { tags: ['b', 'a'] }), a(1, { tags: ['a', 'b'], comment: 'One' })]);
  expect((await api('GET', `${path}/www/A`)).body).toMatchObject({ ttl: 1 });
  expect((await api('GET', `${path}/www/A`)).body.options).toEqual({
    proxied: false,
    tags: ['a', 'b'],
    per_value: [
      { value: '192.0.2.1', comment: 'One' },
      { value: '192.0.2.2', comment: '' },
    ],
  });
});

test('what is read or exported writes nothing when it is sent back, also where only some rows are proxied', async () => {
  const { name, path } = newZone([...MIXED, a(4, { proxied: true }), a(5, { ttl: 3600 })]);
  const [{ body }, file] = [await api('GET', path), await api('GET', `/zones/${name}/file`)];
  expect(body.items).toMatchObject([{ ttl: 1, options: { proxied: true } }]);
  const writes = await writesDuring(async () => {
    expect((await api('PUT', `${path}/www/A`, body.items[0])).body).toEqual(body.items[0]);
    expect((await api('PUT', path, body)).body.changes).toEqual([]);
    expect((await bridge.putFile(`/zones/${name}/file`, file.text)).body.changes).toEqual([]);
  });
  expect(writes).toEqual([]);
});

test('an old read with a value taken out can be sent twice, and no row gets the comment of another', async () => {
  const { path, zone } = newZone(MIXED);
  const items = [{ ...(await api('GET', `${path}/www/A`)).body, values: addresses(2, 3) }];
  const { changes } = (await api('PUT', path, { items })).body;
  expect(changes[0].after).toEqual((await api('GET', `${path}/www/A`)).body);
  expect((await api('PUT', path, { items })).body.changes).toEqual([]);
  expect(notes(zone)).toEqual({ 2: ['Two'], 3: [null] });
});

test('a read restores every row into an empty zone, and a file its proxy and automatic TTL', async () => {
  const source = newZone(MIXED.map((row) => ({ ...row, proxied: true })).concat(a(4, { name: 'auto' })));
  const [bySets, byFile] = [newZone(), newZone()];
  await api('PUT', bySets.path, (await api('GET', source.path)).body);
  expect(notes(bySets.zone)).toEqual(notes(source.zone));
  const { text } = await api('GET', `/zones/${source.name}/file`);
  await bridge.putFile(`/zones/${byFile.name}/file`, text.replaceAll(source.name, byFile.name));
  const lines = ({ zone }) => zone.records.map(({ content, ttl, proxied }) => `${content} ${ttl} ${proxied}`).sort();
  expect([lines(bySets), lines(byFile)]).toEqual([lines(source), lines(source)]);
});

test.each([
  [{ comment: 'All' }, { 1: ['All', 'rack:1'], 2: ['All'], 3: ['All'] }],
  [{ comment: 'One' }, { 1: ['One', 'rack:1'], 2: ['One'], 3: ['One'] }],
  [{ comment: null }, { 1: [null, 'rack:1'], 2: [null], 3: [null] }],
  [{ tags: ['z', 'y', 'z'] }, { 1: ['One', 'y', 'z'], 2: ['Two', 'y', 'z'], 3: [null, 'y', 'z'] }],
  [{ tags: null }, { 1: ['One'], 2: ['Two'], 3: [null] }],
  [{ per_value: [{ value: '192.0.2.3', comment: 'Three' }] }, { 1: ['One', 'rack:1'], 2: ['Two'], 3: ['Three'] }],
  [{ per_value: null }, { 1: [null], 2: [null], 3: [null] }],
  [{ proxied: true }, { 1: ['One', 'rack:1'], 2: ['Two'], 3: [null] }],
])('the options %j change that and nothing else', async (options, expected) => {
  const { path, zone } = newZone(MIXED);
  const put = () => api('PUT', `${path}/www/A`, { values: addresses(1, 2, 3), options });
  expect((await put()).body).toEqual((await api('GET', `${path}/www/A`)).body);
  expect(notes(zone)).toEqual(expected);
  expect(await writesDuring(put)).toEqual([]);
});

test('the proxy is turned on and off for every row', async () => {
  const { path, zone } = newZone([a(1, { ttl: 600 }), a(2, { ttl: 600 })]);
  const put = (more) => api('PUT', `${path}/www/A`, { values: addresses(1, 2), ...more });
  expect((await put({ options: { proxied: true } })).body.ttl).toBe(1);
  expect(zone.records).toMatchObject(Array(2).fill({ proxied: true, ttl: 1 }));
  await put({ ttl: 300, options: { proxied: false } });
  expect(zone.records).toMatchObject(Array(2).fill({ proxied: false, ttl: 300 }));
});

test('a patch names only what changes, so a comment edited since the read is not cleared', async () => {
  const { path } = newZone([a(1)]);
  const writes = await writesDuring(() => api('PUT', `${path}/www/A`, { values: addresses(2) }));
  expect(writes.map(({ method, body }) => [method, Object.keys(JSON.parse(body)).sort()])).toEqual([
    ['PATCH', ['content', 'name', 'ttl', 'type']],
  ]);
});

test.each([
  ['A', { proxied: 'yes' }, 'options.proxied'],
  ['A', { comment: 7 }, 'options.comment'],
  ['A', { tags: [''] }, 'options.tags'],
  ['A', { per_value: [{ comment: 'x' }] }, '"value"'],
  ['A', { per_value: [{ value: '192.0.2.1' }, { value: '192.0.2.1' }] }, 'twice'],
  ['A', { comment: 'x', per_value: [{ value: '192.0.2.1', comment: 'y' }] }, 'not both'],
  ['A', { weighted_config: { weighted_ips: [] } }, 'weighted_config'],
  ['A', { comment: 'x'.repeat(101) }, '100 characters'],
  ['TXT', { proxied: true }, 'proxied TXT'],
])('%s with the options %j is refused', async (type, options, detail) => {
  const { path, zone } = newZone();
  const refused = await api('PUT', `${path}/www/${type}`, { values: addresses(1), options });
  expectProblem(refused, 422, 'invalid-value');
  expect(refused.body.detail).toContain(detail);
  expect(zone.records).toEqual([]);
});

describe('a set that takes the place of a proxied one', () => {
  const CONTENT = { A: '192.0.2.1', AAAA: '2001:db8::1', CNAME: 'origin.example.net', TXT: 'text' };
  const hidden = (type, name = 'www') => ({ name, type, content: CONTENT[type], proxied: true, comment: 'Site' });
  const item = (type, more) => ({ name: 'www', type, ttl: 3600, values: [CONTENT[type]], ...more });

  test.each([
    ['www', 'CNAME', ['A']],
    ['www', 'CNAME', ['A', 'AAAA']],
    ['www', 'A', ['CNAME']],
    ['www', 'A', ['AAAA']],
    ['@', 'CNAME', ['A']],
    ['@', 'A', ['CNAME']],
  ])('is proxied, and the plan shows it: %s from %s to %j', async (name, from, to) => {
    const { path, zone } = newZone([hidden(from, name)]);
    const items = to.map((type) => item(type, { name }));
    const { body: plan } = await api('PUT', `${path}?dry_run=true`, { items });
    const carried = { ttl: 1, options: { proxied: true, comment: 'Site' } };
    expect(plan.changes.flatMap(({ after }) => after ?? [])).toMatchObject(to.map((type) => ({ type, ...carried })));
    expect(await writesDuring(() => api('PUT', `${path}?checksum=${plan.checksum}`, { items }))).toHaveLength(1);
    expect(zone.records).toMatchObject(to.map((type) => ({ type, proxied: true, comment: 'Site' })));
    expect((await api('PUT', path, { items })).body.changes).toEqual([]);
  });

  test('is proxied when a zone file says nothing of it', async () => {
    const { name, zone } = newZone([hidden('CNAME')]);
    await bridge.putFile(`/zones/${name}/file`, 'www 300 IN A 192.0.2.1\n');
    expect(zone.records).toMatchObject([{ type: 'A', proxied: true }]);
  });

  test.each([
    ['the input says so', item('A', { options: { proxied: false } })],
    ['the input clears it', item('A', { options: { proxied: null } })],
    ['its type cannot be', item('TXT')],
    ['it has another name', item('A', { name: 'mail' })],
  ])('is not proxied if %s', async (_, set) => {
    const { path, zone } = newZone([hidden('CNAME')]);
    await api('PUT', path, { items: [set] });
    expect(zone.records).toMatchObject([{ type: set.type, proxied: false, ttl: 3600 }]);
  });
});
