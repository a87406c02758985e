import { describe, expect, test } from 'vitest';
import { bindTest, loadInBind } from '../extensions/named-checkzone.js';
import { expectProblem } from '../support/setup.js';
import { CASES, manyRecords } from './cases.js';

const record = (name, type, value) => ({ name, type, ttl: 3600, value });
const setOf = ({ value, ...rest }) => ({ ...rest, values: [value] });
const keyOf = ({ name, type }) => `${name} ${type}`;

/** `www` moves to a new host, two names swap a CNAME with an A, and one goes from A to AAAA. */
const OLD = [
  record('old', 'A', '192.0.2.1'),
  record('www', 'CNAME', 'old.example.net.'),
  record('blog', 'CNAME', 'pages.example.net.'),
  record('shop', 'A', '192.0.2.2'),
  record('six', 'A', '192.0.2.3'),
];
const NEW = [
  record('new', 'A', '192.0.2.11'),
  record('www', 'CNAME', 'new.example.net.'),
  record('blog', 'A', '192.0.2.12'),
  record('shop', 'CNAME', 'shops.example.net.'),
  record('six', 'AAAA', '2001:db8::6'),
];

/** The part of the conformance suite that is about `PUT …/records` and `…/file`. */
export function describeWholeZones(vendor, { simulator, bridge, api, newZone, writesDuring }) {
  /** The zone as a read gives it, with `gone` taken out and `added` put in. */
  async function itemsWith(path, added, gone = []) {
    const { items } = (await api('GET', path)).body;
    return [...items.filter((set) => !gone.some((each) => keyOf(each) === keyOf(set))), ...added.map(setOf)];
  }

  const everything = () =>
    Object.entries(CASES)
      .filter(([title]) => !vendor.refuses?.[title])
      .map(([, { name, type, values }]) => ({ name, type, ttl: 3600, values }));

  describe('a whole zone', () => {
    test('is planned without a write, applied as planned, and then has nothing left to plan', async () => {
      const { path, expectStored } = newZone([...OLD, ...manyRecords(5)]);
      const items = await itemsWith(path, NEW, OLD);
      simulator.requests.length = 0;
      const { body: plan } = await api('PUT', `${path}?dry_run=true`, { items });
      expect(simulator.requests.filter(vendor.isWrite)).toEqual([]);
      expect(plan.applied).toBe(false);
      expect(plan.changes.map((change) => `${change.action} ${keyOf(change)}`)).toEqual([
        'create new A',
        'create six AAAA',
        'delete blog CNAME',
        'create blog A',
        'delete shop A',
        'create shop CNAME',
        'update www CNAME',
        'delete old A',
        'delete six A',
      ]);

      const done = await api('PUT', `${path}?force=true&checksum=${plan.checksum}`, { items });
      expect(done.body, done.text).toEqual({ applied: true, checksum: plan.checksum, changes: plan.changes });
      expectStored(NEW, OLD);
      const again = await writesDuring(async () =>
        expect((await api('PUT', path, { items })).body.changes).toEqual([]),
      );
      expect(again).toEqual([]);
    });

    test('takes every value that one set does, and what is read or exported plans no change', async () => {
      const { zone, path, expectStored } = newZone();
      const sets = everything();
      const done = await api('PUT', `${path}?prune=false`, { items: sets });
      expect(done.status, done.text).toBe(200);
      expectStored(sets.flatMap(({ values, ...rest }) => values.map((value) => ({ ...rest, value }))));

      const { text } = await api('GET', `/zones/${zone}/file`);
      const read = await api('GET', path);
      const writes = await writesDuring(async () => {
        expect((await api('PUT', path, read.text)).body).toMatchObject({ applied: true, changes: [] });
        expect((await bridge.putFile(`/zones/${zone}/file`, text)).body).toMatchObject({ applied: true, changes: [] });
      });
      expect(writes).toEqual([]);
    });

    bindTest('is exported as a file that BIND loads', async () => {
      const { zone, path } = newZone();
      await api('PUT', `${path}?prune=false`, { items: everything() });
      const exported = await api('GET', `/zones/${zone}/file`);
      expect(exported.headers['content-type']).toMatch(/^text\/dns/);
      expect(loadInBind(zone, exported.text)).toMatch(/^_acme-challenge\.www\.\S+\s+3600 IN TXT\s+"token"$/m);
    });

    test("is written in as few calls as the vendor's API allows", async () => {
      const hosts = manyRecords(60);
      const swaps = ({ name }) => name === 'blog' || name === 'shop';
      const gone = [...hosts.slice(0, 20), ...OLD.filter(swaps)];
      const moved = hosts.slice(0, 10).map((host) => ({ ...host, value: '198.51.100.1' }));
      const added = [...moved, ...hosts.slice(20), ...NEW.filter(swaps)];
      const { path, expectStored } = newZone(gone);
      const items = await itemsWith(path, added, gone);
      const writes = await writesDuring(() => api('PUT', `${path}?force=true`, { items }));
      expectStored(added, gone);
      expect(writes).toHaveLength(vendor.writesForWholeZone);
    });

    for (const reset of ['before', 'after']) {
      test(`says what was made when any call is cut off ${reset} its work, keeps resolving, and is finished by a repeat`, async () => {
        let failures = 0;
        for (let skip = 0; ; skip++) {
          const { zone, path, expectStored } = newZone(OLD);
          const items = await itemsWith(path, NEW, OLD);
          simulator.requests.length = 0;
          simulator.faults.inject({ skip, reset });
          const first = await api('PUT', `${path}?force=true`, { items });
          simulator.faults.clear();
          if (simulator.requests.length <= skip) break;

          if (first.status !== 200) {
            failures++;
            const names = vendor.published(simulator, zone).map(({ name }) => name);
            expect(names, `call ${skip}`).toEqual(expect.arrayContaining(['www', 'blog', 'shop', 'six']));
            const { changes } = (await api('PUT', `${path}?dry_run=true`, { items })).body;
            expect(first.body.remaining, first.text).toEqual(changes);
            expect([...first.body.made, ...changes]).toHaveLength(9);
            const second = await api('PUT', `${path}?force=true`, { items });
            expect(second.status, second.text).toBe(200);
          }
          expectStored(NEW, OLD);
        }
        expect(failures).toBeGreaterThan(0);
      });
    }

    test('is left alone if one set of the input cannot be held', async () => {
      const { path, expectStored } = newZone();
      const items = await itemsWith(path, [record('a', 'A', '192.0.2.1'), record('z', 'BOGUS', 'x')]);
      const refused = await api('PUT', path, { items });
      expectProblem(refused, 422, 'invalid-value');
      expect(refused.body.detail).toContain('z BOGUS');
      expectStored([]);
    });

    test('is not written to after a read that failed', async () => {
      const { path, expectStored } = newZone();
      const items = await itemsWith(path, NEW);
      simulator.faults.inject({ times: Number.POSITIVE_INFINITY, respond: { status: 200, body: {} } });
      const writes = await writesDuring(async () => expect((await api('PUT', path, { items })).status).toBe(502));
      expect(writes).toEqual([]);
      expectStored([]);
    });
  });
}
