import { describe, expect, test } from 'vitest';
import { startNameshield } from '#simulators/nameshield/index.js';
import { accountAt, startApi, useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const { simulator, bridge, api } = useVendor('nameshield', () =>
  startNameshield({ rateLimit: false, pendingField: 'some_field' }),
);
const WWW = { name: 'www', type: 'A', ttl: 600, data: '192.0.2.1' };
const THEIRS = { name: 'theirs', type: 'A', ttl: 600, data: '192.0.2.99' };
const NEW = { values: ['192.0.2.2'] };
const refusal = (status, code, message) => ({ status, body: { errors: [{ code, message }] } });
let count = 0;

function newZone(records = [WWW], properties = {}) {
  const zone = simulator.state.addZone(`zone${++count}.example`, records, properties);
  const lines = (all) =>
    all.filter(({ name }) => name !== '').map(({ name, ttl, data }) => [name, ttl, data].join(' '));
  const [live, staged] = [() => lines(zone.records).sort(), () => lines(zone.staged()).sort()];
  return { zone, live, staged, path: `/zones/${zone.name}`, www: `/zones/${zone.name}/records/www/A` };
}

async function withOwnBridge(account, config, work) {
  const own = await startApi([account], config);
  await work(own.api).finally(() => own.close());
}

describe('zones and records', () => {
  test('a zone is read with its name servers, and without its records', async () => {
    const { zone, path } = newZone();
    expect((await api('GET', path)).body).toMatchObject({ name: zone.name, nameservers: zone.properties.nameservers });
    expect(simulator.requests.at(-1).query).toEqual({ show_zone_content: 'false' });
  });

  test('the records of a zone whose primary is elsewhere are a 409, not an empty list', async () => {
    expectProblem(await api('GET', `${newZone([], { managed_primary_dns: false }).path}/records`), 409, 'conflict');
  });

  test('a change of TTL keeps a comment, and quotes TXT that was stored bare', async () => {
    const { zone, path } = newZone([{ name: 'x', type: 'TXT', data: 'bare text', comment: 'why' }], { ttl: 300 });
    expect((await api('GET', `${path}/records/x/TXT`)).body).toMatchObject({ ttl: 300, values: ['bare text'] });
    await api('PATCH', `${path}/records/x/TXT`, { ttl: 600 });
    expect(zone.find('x', 'TXT')).toMatchObject([{ ttl: 600, data: '"bare text"', comment: 'why' }]);
  });

  test('the apex NS cannot be changed', async () => {
    const { zone, path } = newZone();
    expectProblem(await api('DELETE', `${path}/records/@/NS`), 422, 'invalid-value');
    expect([zone.find('', 'NS').length, zone.pending]).toEqual([2, []]);
  });

  test('another version of the DNS API is a matter of baseUrl, and leaves the registrar where it is', async () => {
    const v4 = await startNameshield({ dnsVersion: 'v4', sample: true });
    const config = { services: { nameshield: { baseUrl: `${v4.origin}/dns/v4` } } };
    await withOwnBridge(accountAt('nameshield', v4), config, async (api) => {
      expect((await api('GET', `/zones/${v4.sample.zone}/records`)).status).toBe(200);
      expect((await api('GET', `/domains/${v4.sample.domain}`)).status).toBe(200);
    }).finally(() => v4.close());
  });

  test('a write that is told to wait passes Retry-After on', async () => {
    const { zone, www } = newZone();
    simulator.faults.inject({ method: 'POST', respond: { status: 429, headers: { 'retry-after': '120' } } });
    await withOwnBridge(accountAt('nameshield', simulator), {}, async (api) => {
      const refused = await api('PUT', www, NEW);
      expectProblem(refused, 429, 'rate-limited');
      expect([refused.headers['retry-after'], zone.pending]).toEqual(['120', []]);
    });
  });
});

describe('staging', () => {
  test.each([
    ['publish', 'www 600 192.0.2.2'],
    ['discard', 'www 600 192.0.2.1'],
  ])("publish=false leaves an edit pending until %s, which leaves other users' edits alone", async (step, line) => {
    const { zone, path, www, live } = newZone();
    await api('PUT', `${www}?publish=false`, NEW);
    expect(live()).toEqual(['www 600 192.0.2.1']);
    expect((await api('GET', www)).body.values).toEqual(NEW.values);
    zone.stageCreate(THEIRS);
    expect((await api('GET', `${path}/pending`)).body).toMatchObject({
      pending: true,
      changes: [
        { action: 'create', name: 'theirs', before: null },
        { action: 'update', name: 'www', before: { values: [WWW.data] }, after: NEW },
      ],
    });
    expect((await api('POST', `${path}/${step}`)).status).toBe(204);
    expect(live()).toEqual([line]);
    expect(zone.pending).toMatchObject([{ user: 'console' }]);
  });

  test('a pending edit is published by repeating it, and a pending deletion is taken back by a write', async () => {
    const { path, www, live } = newZone();
    await api('DELETE', `${www}?publish=false`);
    expect((await api('PUT', www, { values: [WWW.data], ttl: 600 })).status).toBe(200);
    expect(live()).toEqual(['www 600 192.0.2.1']);
    await api('DELETE', `${www}?publish=false`);
    expect((await api('DELETE', www)).status).toBe(204);
    expect(live()).toEqual([]);
    expect((await api('GET', `${path}/pending`)).body).toEqual({ pending: false, changes: [] });
  });

  test("a write and its repeat go past another user's edits to other sets", async () => {
    const { zone, path, www, live } = newZone();
    zone.stageCreate(THEIRS);
    for (const _ of [1, 2]) expect((await api('PUT', www, NEW)).status).toBe(200);
    expectProblem(await api('POST', `${path}/publish`), 409, 'pending-changes');
    expect(live()).toEqual(['www 600 192.0.2.2']);
    expect(zone.pending).toMatchObject([{ user: 'console' }]);
  });

  test('a dry run lists the pending edits that it counts as made', async () => {
    const { zone, path } = newZone();
    const plan = async () => (await api('PUT', `${path}/records?dry_run=true&prune=false`, { items: [] })).body;
    expect(await plan()).not.toHaveProperty('pending');
    zone.stageDelete(zone.find('www', 'A')[0].id);
    const before = { values: ['192.0.2.1'], href: expect.stringMatching('/records/www/A$') };
    expect(await plan()).toMatchObject({ changes: [], pending: [{ action: 'delete', before }] });
  });

  test("a write that leans on another user's edit is not called done", async () => {
    const { zone, www, live } = newZone();
    zone.stageDelete(zone.find('www', 'A')[0].id);
    expectProblem(await api('DELETE', www), 409, 'pending-changes');
    expectProblem(await api('PUT', www, { ...NEW, ttl: 600 }), 409, 'pending-changes');
    expect(live()).toEqual(['www 600 192.0.2.1', 'www 600 192.0.2.2']);
    expect(zone.pending).toMatchObject([{ user: 'console' }]);
  });

  const NS = { id: 1, name: '', type: 'NS', data: 'ns.example.net.' };
  const [STAYS, GOES] = [THEIRS, WWW].map((record, index) => ({ ...record, id: index + 2 }));
  test.each([
    ['left out', [NS, STAYS]],
    ['marked by a flag', [NS, { ...STAYS, deleted: false }, { ...GOES, deleted: true }]],
    ['marked in unknown words', [NS, STAYS, { ...GOES, op: 'D' }]],
    ['marked like every record', [NS, STAYS, GOES].map((record) => ({ ...record, state: record === GOES ? 3 : 1 }))],
  ])('a pending deletion is recognised when it is %s', async (_, records) => {
    const { path } = newZone();
    for (const shown of [[NS, STAYS, GOES], records]) {
      const data = { status: 'WAITING_VALIDATION', ttl: 600, records: shown };
      simulator.faults.inject({ respond: { status: 200, body: { data } } });
    }
    expect((await api('GET', `${path}/pending`)).body.changes).toMatchObject([{ action: 'delete', name: 'www' }]);
  });

  test.each([
    ['by a flag that is cleared', { live: true }, { live: true }, { live: false }],
    ['like every record, in a zone that shows no apex NS', {}, { state: 1 }, { state: 3 }],
  ])('only the record that goes is missing when it is marked %s', async (_, plain, stays, goes) => {
    const { path } = newZone();
    const kept = [STAYS, { ...STAYS, id: 9, name: 'too' }];
    const marked = (records, mark) => records.map((record) => ({ ...record, ...mark }));
    for (const records of [marked([...kept, GOES], plain), [...marked(kept, stays), ...marked([GOES], goes)]]) {
      simulator.faults.inject({
        respond: { status: 200, body: { data: { status: 'WAITING_VALIDATION', ttl: 600, records } } },
      });
    }
    expect((await api('GET', `${path}/records`)).body.items.map(({ name }) => name)).toEqual(['theirs', 'too']);
  });

  test('an ALIAS goes before its successor comes', async () => {
    const { zone, path } = newZone([{ name: '', type: 'ALIAS', ttl: 600, data: 'old.example.net.' }]);
    simulator.requests.length = 0;
    expect((await api('PUT', `${path}/records/@/ALIAS`, { values: ['new.example.net'] })).status).toBe(200);
    expect(simulator.requests.map(({ method }) => method)).toEqual(['GET', 'GET', 'DELETE', 'POST', 'POST']);
    expect(zone.find('', 'ALIAS')).toMatchObject([{ data: 'new.example.net.' }]);
  });

  test.each([/records$/, /validate$/])('an HTML page in answer to %s is no success', async (path) => {
    const { www, live } = newZone();
    simulator.faults.inject({ method: 'POST', path, respond: { status: 200, body: '<html>Maintenance</html>' } });
    expect((await api('PUT', www, NEW)).status).toBeGreaterThanOrEqual(502);
    expect(live()).toEqual(['www 600 192.0.2.1']);
  });

  test.each([true, false])('a failure between delete and create loses nothing; clean zone: %s', async (clean) => {
    const { zone, www, staged } = newZone();
    if (!clean) await api('PUT', `${www.replace('www', 'earlier')}?publish=false`, NEW);
    const before = staged();
    const failed = await api('PATCH', www, { ttl: 900 });
    expectProblem(failed, 422, 'invalid-value');
    expect(failed.body).toMatchObject({ vendor_code: 'INVALID_INPUT', rolled_back: true });
    expect(failed.body.detail).toContain('300, 600, 3600, 43200, 86400');
    expect([staged(), zone.pending.length === 0]).toEqual([before, clean]);
  });

  test.each([
    [true, ['www 600 192.0.2.1']],
    [false, ['theirs 600 192.0.2.99', 'www 600 192.0.2.2']],
  ])('a failed publish is rolled back only in a clean zone: %s', async (clean, left) => {
    const { zone, www, live, staged } = newZone();
    if (!clean) zone.stageCreate(THEIRS);
    simulator.faults.inject({ path: /validate$/, respond: refusal(500, 'BROKEN', 'No.') });
    const failed = await api('PUT', www, NEW);
    expectProblem(failed, 502, 'publish-failed');
    expect(failed.body).toMatchObject({ vendor_code: 'BROKEN', rolled_back: clean });
    expect([live(), staged()]).toEqual([['www 600 192.0.2.1'], left]);
  });
});

describe('zone search', () => {
  const search = (query) => api('GET', `/vendors/nameshield/zones?${query}`);
  const names = async (query) => (await search(query)).body.items.map(({ name }) => name);

  test('wildcards and filters are followed through every page', async () => {
    for (let index = 0; index < 501; index++) simulator.state.addZone(`shop${index}.test`);
    simulator.state.addZone('xn--bcher-kva.test');
    simulator.state.addZone('eu.xn--bcher-kva.test', [], { strategic: true });
    expect((await search('name=SHOP*.test&per_page=2')).body).toMatchObject({ total: 501, items: { length: 2 } });
    expect(await names(`name=${encodeURIComponent('*.Bücher.test.')}`)).toEqual(['eu.xn--bcher-kva.test']);
    expect(await names('name=*.test&status=installing')).toEqual([]);
    expect((await search('strategic=true')).body.items).toMatchObject([
      {
        ...{ account: 'main', name_unicode: 'eu.bücher.test', parent_zone: 'xn--bcher-kva.test', status: 'active' },
        href: `${bridge.url}/v1/zones/eu.xn--bcher-kva.test`,
      },
    ]);
  });

  test('it needs a key, and refuses a filter that it cannot use', async () => {
    expectProblem(await bridge.send('GET', '/v1/vendors/nameshield/zones'), 401, 'unauthorized');
    for (const query of ['strategic=yes', 'status=asleep', 'customer_id=x', 'name=a&name=b', 'page=0']) {
      expectProblem(await search(query), 400, 'invalid-parameter');
    }
  });
});
