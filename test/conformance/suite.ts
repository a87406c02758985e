import { describe, expect, test } from 'vitest';
import { expectProblem } from '../support/setup.js';
import { BAD_INPUT, CASES, manyRecords } from './cases.js';
import { accountAt, startApi, useVendor } from './vendor-bridge.js';
import { describeWholeZones } from './whole-zones.js';

const TTL = 3600;
const OTHER_TTL = 600;
const BYSTANDERS = [
  { name: 'keep', type: 'A', ttl: TTL, value: '203.0.113.1' },
  { name: 'keep', type: 'TXT', ttl: OTHER_TTL, value: 'left alone' },
  { name: 'keep', type: 'MX', ttl: TTL, value: '5 keep.example.net.' },
];

/**
 * What every DNS vendor passes through the public API. `vendor` says how to look into its simulator, and shares no
 * code with the extension:
 *
 * - `service`, `start()`
 * - `addZone(simulator, zone, records)` seeds `{name, type, ttl, value}` records, given in the API's spelling
 * - `addUnknown(simulator, zone)` seeds one of a type that the API does not model, named `odd`
 * - `published(simulator, zone)` gives what DNS would answer, as such records with names as stored, less SOA and apex NS
 * - `isWrite(request)` tells a recorded request that changes something
 * - `plainOptions` has, by type, exactly the `options` that a set shows when it was given none
 * - `refuses` has, for each case that the vendor cannot hold, the vendor's reason. It must then be a 422
 * - `guardsFirstMx` says that a zone's first MX changes a setting at the vendor, and so must take `?force=true`
 * - `ttlRefusal` is how its own words give a bound, if it publishes no range of TTLs
 * - `writesForWholeZone` is how many writes it takes for 40 new sets, 10 changed, 10 deleted and two swaps of a CNAME with an A
 * - `callsToChangeOneSet` is what its API requires for that in a zone of 1,201 records
 */
export function describeConformance(vendor) {
  const { simulator, bridge, api } = useVendor(vendor.service, vendor.start);
  let zones = 0;

  function newZone(records = [], zone = `zone${++zones}.example`) {
    vendor.addZone(simulator, zone, [...BYSTANDERS, ...records]);
    vendor.addUnknown(simulator, zone);
    const stored = () => vendor.published(simulator, zone).map(lineOf).sort();
    const start = stored();
    return {
      zone,
      stored,
      start,
      path: `/zones/${zone}/records`,
      /** What the zone started with, less `gone` and plus `added`, and nothing else. */
      expectStored(added, gone = []) {
        const expected = [...start.filter((line) => !gone.map(lineOf).includes(line)), ...added.map(lineOf)];
        expect(stored()).toEqual(expected.sort());
      },
    };
  }

  async function requestsDuring(work) {
    simulator.requests.length = 0;
    await work();
    return [...simulator.requests];
  }
  const writesDuring = async (work) => (await requestsDuring(work)).filter(vendor.isWrite);

  describe('a record set', () => {
    for (const [title, { name, path: spelt = name, type, values, sent = values }] of Object.entries(CASES)) {
      const reason = vendor.refuses?.[title];
      const at = (path) => `${path}/${encodeURIComponent(spelt)}/${type}`;
      if (reason) {
        test(`${title} is refused and nothing is written: ${reason}`, async () => {
          const { path, expectStored } = newZone();
          expectProblem(await api('PUT', at(path), { values: sent, ttl: TTL }), 422, 'invalid-value');
          expectStored([]);
        });
        continue;
      }
      test(`${title} is stored, read back, repeated without a write, and deleted`, async () => {
        const { path, expectStored } = newZone();
        const set = {
          name,
          type,
          ttl: TTL,
          values,
          options: vendor.plainOptions?.[type],
          href: `${bridge.url}/v1${path}/${encodeURIComponent(name)}/${type}`,
        };
        expectSet(await api('PUT', at(path), { values: sent, ttl: TTL }), set);
        expectStored(values.map((value) => ({ name, type, ttl: TTL, value })));

        const read = await api('GET', at(path));
        expectSet(read, set);
        expect((await api('GET', path)).body.items.map(sorted)).toContainEqual(sorted(set));
        expect(await writesDuring(async () => expectSet(await api('PUT', at(path), read.body), set))).toEqual([]);

        expect((await api('DELETE', at(path))).status).toBe(204);
        expectStored([]);
        expectProblem(await api('GET', at(path)), 404, 'not-found');
      });
    }
  });

  const pool = ['192.0.2.1', '192.0.2.2'].map((value) => ({ name: 'www', type: 'A', ttl: TTL, value }));

  test('PUT makes the set exactly that, and keeps its TTL if none is given', async () => {
    const seeded = pool.map((record) => ({ ...record, ttl: OTHER_TTL }));
    const { path, expectStored } = newZone(seeded);
    const { body } = await api('PUT', `${path}/www/A`, { values: ['192.0.2.2', '192.0.2.3'] });
    expect(body.ttl).toBe(OTHER_TTL);
    expectStored([{ ...seeded[0], value: '192.0.2.3' }], [seeded[0]]);
  });

  test('a new set without a TTL says the one that the vendor gave it', async () => {
    const { zone, path } = newZone();
    const { body } = await api('PUT', `${path}/new/A`, { values: ['192.0.2.1'] });
    expect(body.ttl).toBeGreaterThan(0);
    expect(vendor.published(simulator, zone).find(({ name }) => name === 'new').ttl).toBe(body.ttl);
  });

  test('only the TTL changes, by PUT or by PATCH', async () => {
    const { path, expectStored } = newZone(pool);
    expect(
      (await api('PUT', `${path}/www/A`, { values: pool.map(({ value }) => value), ttl: OTHER_TTL })).body.ttl,
    ).toBe(OTHER_TTL);
    expectStored(
      pool.map((record) => ({ ...record, ttl: OTHER_TTL })),
      pool,
    );
    expect((await api('PATCH', `${path}/www/A`, { ttl: TTL })).body.ttl).toBe(TTL);
    expectStored([]);
  });

  test('a TTL that the vendor cannot store is a 422 that gives its range', async () => {
    const { path, expectStored } = newZone(pool);
    const refused = await api('PUT', `${path}/www/A`, { values: ['192.0.2.9'], ttl: 2 });
    expectProblem(refused, 422, 'invalid-value');
    expect(refused.body.detail).toMatch(vendor.ttlRefusal ?? /[1-9]\d*\D+[1-9]\d\d/);
    expectStored([]);
  });

  test('PATCH adds and removes single values, and is a 204 once the set is empty', async () => {
    const { path, expectStored } = newZone(pool);
    const changed = await api('PATCH', `${path}/www/A`, { add: ['192.0.2.3'], remove: ['192.0.2.1', '192.0.2.99'] });
    expect(sorted(changed.body).values).toEqual(['192.0.2.2', '192.0.2.3']);
    expectStored([{ ...pool[0], value: '192.0.2.3' }], [pool[0]]);
    expect((await api('PATCH', `${path}/www/A`, { remove: ['192.0.2.2', '192.0.2.3'] })).status).toBe(204);
    expectStored([], pool);
  });

  test('values that differ only in their numbers are told apart', async () => {
    const mx = [10, 20].map((priority) => ({ name: '@', type: 'MX', ttl: TTL, value: `${priority} mx.example.net.` }));
    const { path, expectStored } = newZone(mx);
    await api('PATCH', `${path}/@/MX`, { remove: ['20 MX.example.net'], add: ['30 mx.example.net'] });
    expectStored([{ ...mx[0], value: '30 mx.example.net.' }], [mx[1]]);
  });

  test('a CNAME moves to another target, and cannot join other records', async () => {
    const alias = { name: 'blog', type: 'CNAME', ttl: TTL, value: 'old.example.net.' };
    const { path, expectStored } = newZone([alias]);
    expect((await api('PUT', `${path}/blog/CNAME`, { values: ['new.example.net'] })).status).toBe(200);
    expectProblem(await api('PUT', `${path}/keep/CNAME`, { values: ['new.example.net'] }), 409, 'conflict');
    expectProblem(await api('PUT', `${path}/blog/A`, { values: ['192.0.2.1'] }), 409, 'conflict');
    expectStored([{ ...alias, value: 'new.example.net.' }], [alias]);
  });

  test('deleting or removing what is absent sends no write', async () => {
    const { path } = newZone();
    const writes = await writesDuring(async () => {
      expect((await api('DELETE', `${path}/absent/A`)).status).toBe(204);
      expect((await api('PATCH', `${path}/absent/TXT`, { remove: ['x'] })).status).toBe(204);
    });
    expect(writes).toEqual([]);
  });

  test('a name stored in mixed case is the same name', async () => {
    const { zone, path } = newZone([{ name: 'Demo', type: 'A', ttl: TTL, value: '192.0.2.1' }]);
    const demo = () => vendor.published(simulator, zone).filter(({ name }) => name.toLowerCase() === 'demo');
    expect((await api('GET', `${path}/DEMO/a`)).body).toMatchObject({ name: 'demo', values: ['192.0.2.1'] });
    expect((await api('PUT', `${path}/demo/A`, { values: ['192.0.2.2'] })).status).toBe(200);
    expect(demo().map(({ value }) => value)).toEqual(['192.0.2.2']);
    await api('DELETE', `${path}/demo/A`);
    expect(demo()).toEqual([]);
  });

  test('every spelling of a zone and a name leads to the same set', async () => {
    const { expectStored } = newZone([], 'xn--bcher-kva.example');
    const path = `/zones/${encodeURIComponent('BÜCHER.example.')}/records/WWW.xn--bcher-kva.example./a`;
    const { body } = await api('PUT', path, { values: ['192.0.2.1'], ttl: TTL });
    expect(body.href).toBe(`${bridge.url}/v1/zones/xn--bcher-kva.example/records/www/A`);
    expectStored([pool[0]]);
    const { items } = (
      await api('GET', `/zones?q=${encodeURIComponent('bücher')}`, undefined, { 'cache-control': 'no-cache' })
    ).body;
    expect(items).toMatchObject([
      { name: 'xn--bcher-kva.example', name_unicode: 'bücher.example', vendor: vendor.service },
    ]);
  });

  test('a record of an unknown type is listed, and SOA is not', async () => {
    const { items } = (await api('GET', newZone().path)).body;
    expect(items.filter(({ name }) => name === 'odd')).toHaveLength(1);
    expect(items.map(({ type }) => type)).not.toContain('SOA');
  });

  test('twenty concurrent PATCHes on one set lose nothing', async () => {
    const { path, expectStored } = newZone();
    const added = Array.from({ length: 20 }, (_, index) => ({
      name: '_acme-challenge',
      type: 'TXT',
      ttl: TTL,
      value: `v${index}`,
    }));
    const answers = await Promise.all(
      added.map(({ value }) => api('PATCH', `${path}/_acme-challenge/TXT`, { add: [value], ttl: TTL })),
    );
    expect(answers.map(({ status }) => status)).toEqual(added.map(() => 200));
    expectStored(added);
  });

  for (const size of [101, 601, 1201]) {
    test(`a zone of ${size} records is read whole, and one set in it is changed`, async () => {
      const records = manyRecords(size - BYSTANDERS.length - 1);
      const { path, expectStored } = newZone(records);
      const { items } = (await api('GET', path)).body;
      const hosts = items.flatMap(({ name, type, ttl, values }) => values.map((value) => ({ name, type, ttl, value })));
      expect(
        hosts
          .filter(({ name }) => name.startsWith('host'))
          .map(lineOf)
          .sort(),
      ).toEqual(records.map(lineOf).sort());

      const last = records.at(-1);
      const calls = await requestsDuring(() => api('PUT', `${path}/${last.name}/A`, { values: ['198.51.100.1'] }));
      expectStored([{ ...last, value: '198.51.100.1' }], [last]);
      if (size === 1201) expect(calls).toHaveLength(vendor.callsToChangeOneSet);
    });
  }

  test('a read is cached until a write, or until the caller asks anew', async () => {
    const { path } = newZone(pool);
    await api('GET', path);
    expect(await requestsDuring(() => api('GET', `${path}?type=a&per_page=1`))).toEqual([]);
    expect(await requestsDuring(() => api('GET', path, undefined, { 'cache-control': 'no-cache' }))).not.toEqual([]);
    await api('PUT', `${path}/www/A`, { values: ['192.0.2.9'] });
    expect((await api('GET', `${path}?name=www`)).body.items).toMatchObject([{ values: ['192.0.2.9'] }]);
  });

  test('impossible input is refused by name, and nothing is written', async () => {
    const { path, expectStored } = newZone();
    const writes = await writesDuring(async () => {
      for (const bad of BAD_INPUT) {
        const { status, body } = await api('PUT', `${path}/${bad.path}`, { values: bad.values });
        expect([400, 422], bad.path).toContain(status);
        expect(body.detail).toContain(bad.names);
      }
    });
    expect(writes).toEqual([]);
    expectStored([]);
  });

  test('a zone that the account does not hold is a 404', async () => {
    expectProblem(await api('GET', '/zones/absent.example'), 404, 'not-found');
    expectProblem(await api('GET', '/zones/absent.example/records'), 404, 'not-found');
    expectProblem(await api('PUT', '/zones/absent.example/records/www/A', { values: ['192.0.2.1'] }), 404, 'not-found');
    expectProblem(await api('DELETE', '/zones/absent.example/records/www/A'), 404, 'not-found');
  });

  test.each([
    ['an HTML page', { status: 200, headers: { 'content-type': 'text/html' }, body: '<html>Please wait</html>' }],
    ['an empty answer', { status: 200, body: '' }],
    ['an empty object', { status: 200, body: {} }],
    ['a failure', { status: 500, body: 'oops' }],
  ])('%s in place of a read is a 502, and never leads to a write', async (_, respond) => {
    const { path, expectStored } = newZone(pool);
    expect((await api('GET', path)).status).toBe(200);
    simulator.faults.inject({ times: Number.POSITIVE_INFINITY, respond });
    const writes = await writesDuring(async () => {
      expect((await api('PATCH', `${path}/www/A`, { add: ['192.0.2.9'] })).status).toBe(502);
      expect((await api('GET', path)).status).toBe(502);
    });
    expect(writes).toEqual([]);
    expectStored([]);
  });

  test('wrong credentials are a 502 that names the account and shows none of them', async () => {
    const { path } = newZone();
    const credentials = Object.fromEntries(
      Object.entries(simulator.credentials).map(([name, value]) => [name, `${value.slice(0, -4)}beef`]),
    );
    const wrong = await startApi([accountAt(vendor.service, simulator, { id: 'typo', credentials })]);
    try {
      for (const refused of [await wrong.api('GET', path), await wrong.api('GET', '/zones')]) {
        expectProblem(refused, 502, 'vendor-auth');
        expect(refused.body).toMatchObject({
          vendor: vendor.service,
          account: 'typo',
          detail: expect.stringContaining('"typo"'),
        });
        await wrong.logOf(refused);
        for (const secret of Object.values(credentials)) expect(refused.text + wrong.logText()).not.toContain(secret);
      }
    } finally {
      await wrong.close();
    }
  });

  // Last, because after the lost answers in there the account is not cached for a while.
  describeWholeZones(vendor, { simulator, bridge, api, newZone, writesDuring });
}

function lineOf({ name, type, ttl, value }) {
  return JSON.stringify([name, type, ttl, value]);
}

function sorted(set) {
  return { ...set, values: set.values?.toSorted() };
}

function expectSet(response, set) {
  expect(response.status, response.text).toBe(200);
  expect(sorted(response.body)).toEqual(sorted(set));
}
