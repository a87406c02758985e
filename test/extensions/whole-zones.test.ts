// What is the same at every vendor, tried at one that takes a call for each record, and one that shows its apex NS.
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { manyRecords } from '../conformance/cases.js';
import { accountAt, KEY, startApi, useVendor } from '../conformance/vendor-bridge.js';
import { scaleway } from '../conformance/vendors/scaleway.js';
import { websupport } from '../conformance/vendors/websupport.js';
import { expectProblem } from '../support/setup.js';

const setOf = ({ value, ...rest }) => ({ ...rest, values: [value] });
const a = (name, value = '192.0.2.1') => ({ name, type: 'A', ttl: 3600, value });
const summary = (changes) => changes.map(({ action, name, type }) => `${action} ${name} ${type}`);

function useZones(vendor, config) {
  const { simulator, bridge, api } = useVendor(vendor.service, vendor.start, config);
  let count = 0;
  const newZone = (records) => {
    const zone = `zone${++count}.example`;
    vendor.addZone(simulator, zone, records);
    return {
      zone,
      put: (wanted, query = '') => api('PUT', `/zones/${zone}/records${query}`, { items: wanted.map(setOf) }),
      putItems: (items, query = '') => api('PUT', `/zones/${zone}/records${query}`, { items }),
      putFile: (text, query = '') => bridge.putFile(`/zones/${zone}/file${query}`, text),
      stored: () => vendor.published(simulator, zone).sort((x, y) => x.name.localeCompare(y.name)),
    };
  };
  return { simulator, bridge, api, newZone };
}

const { simulator, bridge, api, newZone } = useZones(websupport);
const withNs = useZones(scaleway);

describe('guards', () => {
  test.each([
    [10, 3, 200],
    [10, 4, 409],
    [9, 8, 200],
    [1, 1, 409],
  ])('of %i sets, deleting %i is a %i', async (size, gone, status) => {
    const records = manyRecords(size);
    const { put, stored } = newZone(records);
    expect((await put(records.slice(gone))).status).toBe(status);
    expect(stored()).toEqual(status === 200 ? records.slice(gone) : records);
  });

  test('the 409 shows the plan, a dry run names the guard, and force goes past it', async () => {
    const records = manyRecords(10);
    const { put, stored } = newZone(records);
    const moved = records.map((record, index) => (index < 4 ? { ...record, ttl: 600 } : record));
    const plan = (await put(moved, '?dry_run=true')).body;
    expect(plan.needs_force).toEqual(["This updates or deletes 4 of the zone's 10 sets."]);
    const refused = await put(moved, `?checksum=${plan.checksum}`);
    expectProblem(refused, 409, 'needs-force');
    expect(refused.body).toMatchObject({ checksum: plan.checksum, changes: plan.changes });
    expect(plan.changes[0]).toMatchObject({ action: 'update', before: { ttl: 3600 }, after: { ttl: 600 } });
    await put(moved, '?force=true');
    expect(stored()).toEqual(moved);
  });

  test('new sets do not count, and an empty input to an empty zone is no change', async () => {
    expect((await newZone(manyRecords(10)).put(manyRecords(30))).status).toBe(200);
    expect((await newZone([]).put([])).body).toMatchObject({ applied: true, changes: [] });
  });

  test('the apex NS is never pruned, and changing it takes force', async () => {
    const { zone, put, putItems, putFile } = withNs.newZone([a('www')]);
    const ns = async () => (await withNs.api('GET', `/zones/${zone}/records/@/NS`)).body.values;
    const before = await ns();
    expect(summary((await put([], '?force=true')).body.changes)).toEqual(['delete www A']);
    expect((await putFile('@ NS ns.example.net.\n')).body.changes).toEqual([]);
    const items = [{ name: '@', type: 'NS', values: ['ns.example.net.'] }];
    expectProblem(await putItems(items), 409, 'needs-force');
    expect(await ns()).toEqual(before);
    await putItems(items, '?force=true');
    expect(await ns()).toEqual(['ns.example.net.']);
  });
});

describe('a checksum', () => {
  test('holds the write to the zone and the input that were planned', async () => {
    const { zone, put, stored } = newZone([a('www')]);
    const { checksum } = (await put([a('new')], '?dry_run=true&prune=false')).body;
    const apply = (wanted) => put(wanted, `?prune=false&checksum=${checksum}`);
    expectProblem(await apply([a('new', '192.0.2.2')]), 409, 'zone-changed');
    expectProblem(await put([a('new')], `?checksum=${checksum}`), 409, 'zone-changed');
    expectProblem(await newZone([a('www')]).put([a('new')], `?prune=false&checksum=${checksum}`), 409, 'zone-changed');

    // Behind the gateway's back, after it has cached the zone.
    await api('GET', `/zones/${zone}/records`);
    const record = simulator.state.zone(zone).records[0];
    record.content = '192.0.2.9';
    expectProblem(await apply([a('new')]), 409, 'zone-changed');
    record.content = '192.0.2.1';
    expect((await apply([a('new')])).status).toBe(200);
    expect(stored()).toEqual([a('new'), a('www')]);
  });

  test('does not depend on the order or spelling of the input', async () => {
    const { zone, putItems, putFile } = newZone([]);
    const plans = [
      await putItems(
        [setOf(a('a')), { name: 'b', type: 'MX', values: ['1 x.example.', '2 y.example.'], ttl: 600 }],
        '?dry_run=true',
      ),
      await putItems(
        [{ name: `B.${zone}.`, type: 'mx', values: ['2 Y.example', '1 x.example'], ttl: 600 }, setOf(a('A'))],
        '?dry_run=true',
      ),
      await putFile('a 1h A 192.0.2.1\nb 600 MX 2 y.example.\n 600 MX 1 x.example.', '?dry_run=true'),
    ];
    expect(plans[0].body.checksum).toMatch(/^[\da-f]{32}$/);
    expect(new Set(plans.map(({ body }) => body.checksum)).size).toBe(1);
  });
});

describe('bad input changes nothing', () => {
  const good = setOf(a('new'));
  test.each([
    [undefined, '', 422, 'JSON body'],
    [{}, '', 422, '"items" is missing'],
    [{ items: null }, '', 422, '"items" is missing'],
    [{ items: 'all' }, '', 400, '"items"'],
    [{ records: [] }, '', 400, '"records"'],
    [{ items: [good, null] }, '', 422, 'items[1]'],
    [{ items: [good, 7] }, '', 400, 'items.1'],
    [{ items: [{ ...good, line: 3 }] }, '', 400, 'line'],
    [{ items: [good], format: 'file' }, '', 400, 'format'],
    [{ items: [{ ...good, value: 'x' }] }, '', 400, 'items.0.value'],
    [{ items: [{ name: 'new', type: 'A' }] }, '', 422, '"values" is missing'],
    [{ items: [{ ...good, values: [] }] }, '', 422, 'no values'],
    [{ items: [{ ...good, values: '192.0.2.1' }] }, '', 400, 'items.0.values'],
    [{ items: [{ ...good, values: ['Parked'] }] }, '', 422, 'Parked'],
    [{ items: [{ ...good, name: 7 }] }, '', 422, 'items[0]'],
    [{ items: [{ ...good, name: '' }] }, '', 422, 'items[0]'],
    [{ items: [{ ...good, name: 'www.elsewhere.example.' }] }, '', 422, 'not in the zone'],
    [{ items: [{ ...good, ttl: '60' }] }, '', 422, '"ttl"'],
    [{ items: [{ ...good, options: 'none' }] }, '', 400, 'items.0.options'],
    [{ items: [{ ...good, options: { view_config: { views: [] } } }] }, '', 422, 'view_config'],
    [{ items: [good, { ...good, name: 'NEW' }] }, '', 422, 'also items[0]'],
    [{ items: [good, { name: 'new', type: 'CNAME', values: ['a.example.'] }] }, '', 422, 'share its name'],
    [{ items: [{ name: 'www', type: 'CNAME', values: ['a.example.'] }] }, '?prune=false', 409, 'delete it first'],
    [{ items: [{ name: '@', type: 'SOA', values: ['a. b. 1 2 3 4 5'] }] }, '', 422, 'SOA'],
    [{ items: [good] }, '?dryrun=true', 400, 'dryrun'],
    [{ items: [good] }, '?dry_run=yes', 400, 'dry_run'],
    [{ items: [good] }, '?dry_run', 400, 'dry_run'],
    [{ items: [good] }, '?prune=no', 400, 'prune'],
    [{ items: [good] }, '?checksum=', 400, 'checksum'],
    [{ items: [good] }, '?time_limit=soon', 400, 'time_limit'],
    [{ items: [good] }, '?assume_empty=true', 400, 'dry run'],
    [{ items: [good] }, '?publish=false', 422, 'publish'],
  ])('%j%s is a %i', async (body, query, status, words) => {
    const { zone, stored } = newZone([a('www')]);
    const refused = await api('PUT', `/zones/${zone}/records${query}`, body);
    expect([refused.status, refused.body.detail]).toEqual([status, expect.stringContaining(words)]);
    expect(stored()).toEqual([a('www')]);
  });
});

test('a zone that takes several turns is planned whole, and its checksum covers the last set', async () => {
  const records = manyRecords(2100);
  const { zone, put, putFile } = withNs.newZone(records);
  const edited = (value) => [...records.slice(1, -1), { ...records.at(-1), value }];
  const plan = (await put(edited('198.51.100.1'), '?dry_run=true')).body;
  expect(summary(plan.changes)).toEqual([`update ${records.at(-1).name} A`, `delete ${records[0].name} A`]);
  const lines = edited('198.51.100.1').map(({ name, ttl, value }) => `${name} ${ttl} A ${value}`);
  expect((await putFile(lines.reverse().join('\n'), '?dry_run=true')).body.checksum).toBe(plan.checksum);

  await withNs.api('PUT', `/zones/${zone}/records/host0999/A`, { values: ['198.51.100.2'] });
  const moved = edited('198.51.100.1').map((each) => (each.name === 'host0999' ? a(each.name, '198.51.100.2') : each));
  expectProblem(await put(moved, `?checksum=${plan.checksum}`), 409, 'zone-changed');
});

test('what a read gave can be sent back, however odd, and a set whose rows differ in TTL is left so', async () => {
  const { zone, stored } = newZone([a('0/25'), a('www'), { ...a('www', '192.0.2.2'), ttl: 600 }, a('bad', 'nonsense')]);
  const before = stored();
  const { text } = await api('GET', `/zones/${zone}/records`);
  expect((await api('PUT', `/zones/${zone}/records`, text)).body).toMatchObject({ applied: true, changes: [] });
  expect(stored()).toEqual(before);
});

describe('a zone file', () => {
  const FILE = '$TTL 1h\nwww A 192.0.2.1\n txt "café"\n';
  const RECORDS = [a('www'), { name: 'www', type: 'TXT', ttl: 3600, value: 'café' }];

  test.each([
    ['text/plain', Buffer.from(FILE)],
    ['text/dns', Buffer.from(`\ufeff${FILE.replaceAll('\n', '\r\n')}`)],
    ['text/dns', Buffer.from(`\ufeff${FILE}`, 'utf16le')],
    ['text/dns', Buffer.from(FILE, 'utf16le')],
    ['text/dns', Buffer.from(FILE, 'utf16le').swap16()],
    ['text/plain; charset=windows-1252', Buffer.from(FILE, 'latin1')],
  ])('is taken as %s, as it was saved (%#)', async (type, body) => {
    const { zone, stored } = newZone([a('old')]);
    const headers = { authorization: `Bearer ${KEY}`, 'content-type': type };
    const done = await bridge.send('PUT', `/v1/zones/${zone}/file`, { body, headers });
    expect(done.status, done.text).toBe(200);
    expect(stored()).toEqual(RECORDS);
  });

  test.each([
    ['new A 192.0.2.1\n\nwww AA 192.0.2.1\n', 3],
    ['new A 192.0.2.1\n$INCLUDE /etc/hostname\n', 2],
    ['new A 192.0.2.1\nlab NS ns.example.net.\n', 2],
  ])('%j is a 422 with its line, and nothing is applied', async (text, line) => {
    const { putFile, stored } = newZone([a('www')]);
    const refused = await putFile(text);
    expectProblem(refused, 422, 'invalid-value');
    expect(refused.body).toMatchObject({ line, detail: expect.stringMatching(`^Line ${line}\\b`) });
    expect(stored()).toEqual([a('www')]);
  });

  test('in a code page that is not named is a 400 with its line', async () => {
    const { body } = await newZone([]).putFile(Buffer.from(FILE, 'latin1'));
    expect([body.status, body.detail]).toEqual([
      400,
      expect.stringMatching(/line 3, and may be Windows-1252.*charset/),
    ]);
  });

  test('that is empty, or has only comments, does not empty the zone', async () => {
    const { putFile, stored } = newZone([a('www')]);
    expectProblem(await putFile('', '?force=true'), 422, 'invalid-value');
    expectProblem(await putFile('; nothing\n'), 409, 'needs-force');
    expect(stored()).toEqual([a('www')]);
  });

  test('never prunes what it cannot express, which JSON does', async () => {
    const alias = { name: '@', type: 'ANAME', ttl: 3600, value: 'host.example.net' };
    const { put, putFile, stored } = newZone([alias, a('old')]);
    await putFile('www 1h A 192.0.2.1');
    expect(stored()).toEqual([alias, a('www')]);
    expectProblem(await putFile('@ A 192.0.2.1'), 409, 'conflict');
    await put([a('www')]);
    expect(stored()).toEqual([a('www')]);
  });

  test("with another vendor's automatic TTL and options takes this one's default", async () => {
    const { putFile, stored } = newZone([]);
    await putFile('www 1 IN A 192.0.2.1 ; cf_tags=cf-proxied:true');
    expect(stored()).toEqual([{ ...a('www'), ttl: 600 }]);
  });

  test('shows a write made since it was last exported', async () => {
    const { zone, put } = newZone([a('www')]);
    await api('GET', `/zones/${zone}/file`);
    await put([a('new')]);
    expect((await api('GET', `/zones/${zone}/file`)).text).toMatch(/^new +3600 +IN A +192\.0\.2\.1$/m);
  });
});

describe('long work', () => {
  const failWrite = (skip) => simulator.faults.inject({ method: 'POST', skip, respond: { status: 500, body: 'oops' } });

  test('is finished after a failure by its resume_checksum, which needs no force', async () => {
    const { put, stored } = newZone(manyRecords(10));
    const wanted = [a('a'), a('b'), a('c')];
    const { checksum } = (await put(wanted, '?dry_run=true')).body;
    failWrite(1);
    const failed = await put(wanted, `?force=true&checksum=${checksum}`);
    expect([failed.status, summary(failed.body.made)]).toEqual([502, ['create a A']]);
    expect(failed.body.detail).toContain('1 of 13 changes were made');
    expectProblem(await put(wanted, `?force=true&checksum=${checksum}`), 409, 'zone-changed');
    expect((await put(wanted, `?checksum=${failed.body.resume_checksum}`)).body.changes).toEqual(failed.body.remaining);
    expect(stored()).toEqual(wanted);
  });

  test('gives no resume_checksum if someone else has changed the zone meanwhile', async () => {
    const { zone, put } = newZone([]);
    simulator.requests.length = 0;
    simulator.faults.inject({ method: 'POST', delayMs: 200, respond: { status: 500, body: 'oops' } });
    const failing = put([a('a'), a('b')]);
    await expect.poll(() => simulator.requests.some(websupport.isWrite), { interval: 5 }).toBe(true);
    simulator.state.zone(zone).seed({ name: 'theirs', type: 'A', content: '192.0.2.9' });
    expect((await failing).body).toMatchObject({ made: [], resume_checksum: null });
  });

  test('goes in rounds under a time limit, each with at least one change', async () => {
    const { put, stored } = newZone([a('old')]);
    const wanted = [a('a'), a('b')];
    const rounds = [];
    for (let query = ''; query !== undefined; ) {
      const { body } = await put(wanted, `?time_limit=0${query}`);
      rounds.push([...summary(body.changes), body.remaining?.length]);
      query = body.resume_checksum && `&checksum=${body.resume_checksum}`;
    }
    expect(rounds).toEqual([
      ['create a A', 2],
      ['create b A', 1],
      ['delete old A', undefined],
    ]);
    expect(stored()).toEqual(wanted);
  });

  test('a small zone does not grow into the guard, and new targets still come before what points at them', async () => {
    const old = ['o1', 'o2', 'o3', 'o4', 'o5'].map((name) => a(name));
    const { zone, put } = newZone([...old, { name: 'www', type: 'CNAME', ttl: 3600, value: 'o1.example.net.' }]);
    const cname = (name, target) => ({ name, type: 'CNAME', ttl: 3600, value: `${target}.${zone}.` });
    const wanted = [...manyRecords(12), cname('www', 'via'), cname('via', 'host0011')];
    const order = [];
    for (let more = true; more; ) {
      const round = await put(wanted, '?time_limit=0');
      expect(round.status, round.text).toBe(200);
      order.push(...summary(round.body.changes));
      more = round.body.remaining;
    }
    expect(order.slice(0, 3)).toEqual(['create host0011 A', 'create via CNAME', 'update www CNAME']);
    expect(order).toHaveLength(19);
  });

  describe('under tight limits', () => {
    const tight = {};
    beforeAll(async () => {
      const accounts = [
        accountAt('websupport', simulator),
        accountAt('websupport', simulator, { id: 'slow', rateLimit: { limit: 4, per: '300ms' } }),
      ];
      Object.setPrototypeOf(tight, await startApi(accounts, { limits: { callsPerFlow: 60, queueTime: 0 } }));
    });
    afterAll(() => tight.close());

    test('stops in good order before the calls run out, and goes on when sent again', async () => {
      const { zone, stored } = newZone([]);
      const put = () => tight.api('PUT', `/zones/${zone}/records?account=main`, { items: manyRecords(70).map(setOf) });
      const first = await put();
      expectProblem(first, 503, 'unfinished');
      expect(first.body.made.length).toBeGreaterThan(30);
      expect(stored()).toHaveLength(first.body.made.length);
      expect((await put()).status).toBe(200);
      expect(stored()).toEqual(manyRecords(70));
    });

    test('waits for a rate limit once it has begun, and not before', async () => {
      const { zone, stored } = newZone([]);
      const done = await tight.api('PUT', `/zones/${zone}/records?account=slow`, { items: manyRecords(9).map(setOf) });
      expect(done.status, done.text).toBe(200);
      expect(stored()).toEqual(manyRecords(9));
      const fresh = () =>
        tight.api('GET', `/zones/${zone}/records?account=slow`, undefined, { 'cache-control': 'no-cache' });
      const others = Array.from({ length: 9 }, () => newZone([]).zone);
      const reads = await Promise.all([
        fresh(),
        ...others.map((name) => tight.api('GET', `/zones/${name}/records?account=slow`)),
      ]);
      expect(reads.map(({ status }) => status)).toContain(429);
    });
  });
});

test('between any two zones, each name that is in both resolves after every step', async () => {
  const host = fc.constantFrom('192.0.2.1', '192.0.2.2');
  const content = fc.oneof(
    fc.record({ CNAME: fc.constantFrom('a.example.net.', 'b.example.net.') }),
    fc.record({ A: host, AAAA: fc.constant('2001:db8::1'), TXT: fc.constant('x') }, { requiredKeys: [] }),
  );
  const zones = fc
    .dictionary(fc.constantFrom('a', 'b', 'c', 'd'), content)
    .map((names) =>
      Object.entries(names).flatMap(([name, sets]) =>
        Object.entries(sets).map(([type, value]) => ({ name, type, ttl: 3600, value })),
      ),
    );
  const resolving = (records) => new Set(records.flatMap(({ name, type }) => (type === 'TXT' ? [] : name)));
  const lines = (records) => records.map(({ name, type, value }) => `${name} ${type} ${value}`).sort();

  await fc.assert(
    fc.asyncProperty(zones, zones, async (before, after) => {
      const { put, stored } = newZone(before);
      const both = [...resolving(before)].filter((name) => resolving(after).has(name));
      for (let more = true; more; ) {
        const round = await put(after, '?time_limit=0&force=true');
        expect(round.status, round.text).toBe(200);
        expect([...resolving(stored())]).toEqual(expect.arrayContaining(both));
        more = round.body.remaining;
      }
      expect(lines(stored())).toEqual(lines(after));
    }),
    { seed: 20261221, numRuns: 40 },
  );
});
