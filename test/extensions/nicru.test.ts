import { describe, expect, onTestFinished, test } from 'vitest';
import { startNicru } from '#simulators/nicru/index.js';
import { accountAt, startApi, useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const { simulator, api } = useVendor('nicru', () => startNicru());
const WWW = { name: 'www', type: 'A', ttl: 600, data: ['192.0.2.1'] };
const THEIRS = { name: 'theirs', type: 'A', ttl: 600, data: ['192.0.2.99'] };
const NEW = { values: ['192.0.2.2'] };
let count = 0;

function newZone(records = [WWW], service = undefined) {
  const name = `zone${++count}.example`;
  const zone = simulator.state.addZone(name, records, service);
  const lines = ({ records }) =>
    records
      .filter((record) => record.name !== '@')
      .map((record) => [record.name, record.ttl, ...record.data].join(' '));
  const [live, staged] = [() => lines(zone.published).sort(), () => lines(zone.staged).sort()];
  return { name, zone, live, staged, path: `/zones/${name}`, www: `/zones/${name}/records/www/A` };
}

const refusal = (status, code, text) => ({
  status,
  body: `<response><status>fail</status><errors><error code="${code}">${text}</error></errors></response>`,
});

describe('zones', () => {
  test('zones of two services are listed and written, with one look-up that is kept', async () => {
    simulator.state.addService('SECOND');
    const zones = [newZone(), newZone([WWW], 'SECOND')];
    expect((await api('GET', '/zones')).body.items.map(({ name }) => name)).toEqual(zones.map(({ name }) => name));
    simulator.requests.length = 0;
    for (const { www, live } of zones) {
      expect((await api('PUT', www, NEW)).status).toBe(200);
      expect(live()).toEqual(['www 600 192.0.2.2']);
    }
    expect(simulator.requests.map(({ path }) => path)).not.toContain('/dns-master/zones');
  });

  test('a zone that has moved to another service is followed', async () => {
    const { zone, www, live } = newZone();
    await api('GET', www);
    zone.service = simulator.state.addService('MOVED').name;
    expect((await api('PUT', www, NEW)).status).toBe(200);
    expect(live()).toEqual(['www 600 192.0.2.2']);
  });

  test('an unknown zone reads the list anew once', async () => {
    await api('GET', newZone().www);
    simulator.requests.length = 0;
    expectProblem(await api('GET', '/zones/absent.example/records'), 404, 'not-found');
    expect(simulator.requests.map(({ path }) => path)).toEqual(['/dns-master/zones']);
  });

  test('a zone is created once, read, and deleted', async () => {
    const name = 'xn--bcher-kva.example';
    expect(await api('POST', '/zones', { name: 'Bücher.example' })).toMatchObject({ status: 201, body: { name } });
    const again = await api('POST', '/zones', { name });
    expectProblem(again, 409, 'conflict');
    expect(again.body).toMatchObject({ vendor_code: '4021', detail: `The zone ${name} exists already.` });
    const { body } = await api('GET', `/zones/${name}`);
    expect(body.nameservers).toEqual(['ns3-l2.nic.ru', 'ns4-l2.nic.ru', 'ns8-l2.nic.ru']);
    expect((await api('DELETE', `/zones/${name}`)).status).toBe(204);
    expect(simulator.state.zones.has(name)).toBe(false);
    expectProblem(await api('GET', `/zones/${name}`), 404, 'not-found');
  });

  test('a secondary zone is read, and its records are a 409', async () => {
    const { path } = newZone([], simulator.state.addService('COPY', { primary: false }).name);
    expect(await api('GET', path)).toMatchObject({ status: 200, body: { nameservers: null } });
    expectProblem(await api('GET', `${path}/records`), 409, 'conflict');
  });
});

describe('records', () => {
  test("a set with no TTL shows the zone's default, and goes on following it", async () => {
    const { zone, www, live } = newZone([{ ...WWW, ttl: undefined }]);
    zone.edit({ defaultTtl: 900 });
    zone.commit();
    expect((await api('PATCH', www, { add: NEW.values })).body.ttl).toBe(900);
    expect(live()).toEqual(['www  192.0.2.1', 'www  192.0.2.2']);
  });

  test('apex NS, relative targets and unknown types are listed', async () => {
    const { path } = newZone([
      { name: '@', type: 'NS', data: ['ns.example.net.'] },
      { name: 'blog', type: 'CNAME', data: ['www'] },
      { name: 'ca', type: 'CAA', data: ['0', 'issue', 'ca.example; a=b'], elements: ['flag', 'tag', 'value'] },
    ]);
    expect((await api('GET', `${path}/records`)).body.items.map(({ values }) => values)).toEqual([
      ['ns.example.net.'],
      [`www.zone${count}.example.`],
      ['0 issue "ca.example; a=b"'],
    ]);
  });

  test.each([
    ['TXT', 'é'.repeat(200), ['é'.repeat(127), 'é'.repeat(73)]],
    ['NAPTR', '10 5 "U" "E2U+sip" "!^(.*)$!sip:\\\\1!" .', ['10', '5', 'U', 'E2U+sip', '!^(.*)$!sip:\\1!', '.']],
    ['HINFO', '"Big iron" "Plan 9"', ['Big iron', 'Plan 9']],
    ['RP', 'ops.example.com. info.example.com.', ['ops.example.com.', 'info.example.com.']],
    ['PTR', 'host.example.net.', ['host.example.net.']],
    ['DNAME', 'example.net.', ['example.net.']],
  ])('%s is stored field by field, and survives a change of TTL', async (type, value, data) => {
    const { zone, path } = newZone([]);
    await api('PUT', `${path}/records/x/${type}`, { values: [value], ttl: 600 });
    await api('PATCH', `${path}/records/x/${type}`, { ttl: 300 });
    expect(zone.published.records.filter(({ name }) => name === 'x')).toMatchObject([{ type, ttl: 300, data }]);
    expect((await api('GET', `${path}/records/x/${type}`)).body.values).toEqual([value]);
  });

  test('what nic.ru cannot hold is refused before any edit', async () => {
    const { path } = newZone();
    simulator.requests.length = 0;
    expectProblem(await api('DELETE', `${path}/records/@/NS`), 422, 'invalid-value');
    expectProblem(await api('PUT', `${path}/records/x/TXT`, { values: ['a\u0001'] }), 422, 'invalid-value');
    expectProblem(await api('PUT', `${path}/records/x/HINFO`, { values: ['"one"'] }), 422, 'invalid-value');
    expect(simulator.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
  });
});

describe('staging', () => {
  test.each([
    ['publish', 'www 600 192.0.2.2'],
    ['discard', 'www 600 192.0.2.1'],
  ])('publish=false leaves an edit pending until %s', async (step, line) => {
    const { path, www, live, staged } = newZone();
    await api('PUT', `${www}?publish=false`, NEW);
    expect([live(), staged()]).toEqual([['www 600 192.0.2.1'], ['www 600 192.0.2.2']]);
    expect((await api('GET', www)).body.values).toEqual(NEW.values);
    expect((await api('GET', `${path}/pending`)).body).toEqual({ pending: true, changes: null });
    expect((await api('POST', `${path}/${step}`)).status).toBe(204);
    expect([live(), staged()]).toEqual([[line], [line]]);
    expect((await api('GET', www)).body.values).toEqual([line.split(' ')[2]]);
    expect((await api('GET', `${path}/pending`)).body).toEqual({ pending: false, changes: [] });
  });

  test("someone else's edits, made after the last read, are published only by force", async () => {
    const { zone, path, www, live, staged } = newZone();
    await api('GET', www);
    zone.stage([THEIRS]);
    expect((await api('GET', `${path}/pending`)).body.pending).toBe(true);
    const risks = async (query) =>
      (await api('PUT', `${path}/records?dry_run=true&prune=false${query}`, { items: [] })).body.needs_force;
    expect([await risks(''), await risks('&publish=false')]).toEqual([[expect.stringContaining('pending')], []]);
    expectProblem(await api('PUT', www, NEW), 409, 'pending-changes');
    expect([live(), staged()]).toEqual([['www 600 192.0.2.1'], ['theirs 600 192.0.2.99', 'www 600 192.0.2.1']]);
    expect((await api('PUT', `${www}?force=true`, NEW)).status).toBe(200);
    expect(live()).toEqual(['theirs 600 192.0.2.99', 'www 600 192.0.2.2']);
  });

  test.each([
    [true, ['www 600 192.0.2.1']],
    [false, ['theirs 600 192.0.2.99', 'www 600 192.0.2.2']],
  ])('a failed publish is rolled back only in a clean zone: %s', async (clean, left) => {
    const { zone, www, live, staged } = newZone();
    if (!clean) zone.stage([THEIRS]);
    simulator.faults.inject({ path: /commit$/, respond: refusal(400, 4999, 'No.') });
    const failed = await api('PUT', `${www}?force=true`, NEW);
    expectProblem(failed, 502, 'publish-failed');
    expect(failed.body).toMatchObject({ vendor_code: '4999', rolled_back: clean });
    expect([live(), staged(), zone.hasChanges]).toEqual([['www 600 192.0.2.1'], left, !clean]);
  });

  test('a publish whose answer is lost is a success if it was done, and unknown otherwise', async () => {
    const { www, live } = newZone();
    simulator.faults.inject({ path: /commit$/, reset: 'before' });
    expectProblem(await api('PUT', www, NEW), 504, 'outcome-unknown');
    simulator.faults.inject({ path: /commit$/, reset: 'after' });
    expect((await api('PUT', www, NEW)).status).toBe(200);
    expect(live()).toEqual(['www 600 192.0.2.2']);
  });

  test.each([true, false])('a failure between delete and create loses nothing; clean zone: %s', async (clean) => {
    const { zone, www, staged } = newZone();
    if (!clean) zone.stage([THEIRS]);
    const before = staged();
    const failed = await api('PATCH', `${www}?force=true`, { ttl: 5 });
    expectProblem(failed, 422, 'invalid-value');
    expect(failed.body).toMatchObject({ vendor_code: '4327', rolled_back: true });
    expect(failed.body.detail).toContain('30 to 604800');
    expect([staged(), zone.hasChanges]).toEqual([before, !clean]);
  });

  test('a failed edit that cannot be rolled back says so', async () => {
    const { www, live, staged } = newZone();
    simulator.faults.inject({ path: /records\/\d+$|rollback$/, times: 2, respond: refusal(500, 5000, 'Oops.') });
    const failed = await api('PUT', www, NEW);
    expectProblem(failed, 502, 'service-error');
    expect(failed.body).toMatchObject({ rolled_back: false, detail: expect.stringContaining('may be pending') });
    expect([live(), staged()]).toEqual([['www 600 192.0.2.1'], ['www 600 192.0.2.1', 'www 600 192.0.2.2']]);
  });
});

test('a failure under HTTP 200 keeps its code and message', async () => {
  const { path } = newZone();
  simulator.faults.inject({ path: /records$/, respond: refusal(200, 4020, ' Bad &lt;name&gt; ') });
  const failed = await api('GET', `${path}/records`);
  expectProblem(failed, 422, 'invalid-value');
  expect(failed.body).toMatchObject({ vendor: 'nicru', vendor_code: '4020', detail: 'Bad <name>' });
});

test('a write that is told to wait passes Retry-After on', async () => {
  const { www, zone } = newZone();
  const own = await startApi([accountAt('nicru', simulator)]);
  try {
    simulator.faults.inject({ method: 'PUT', respond: { status: 429, headers: { 'retry-after': '120' } } });
    const refused = await own.api('PUT', www, NEW);
    expectProblem(refused, 429, 'rate-limited');
    expect([refused.headers['retry-after'], zone.hasChanges]).toEqual(['120', false]);
  } finally {
    await own.close();
  }
});

test("a zone's name servers show a write to its apex NS", async () => {
  // Earlier lost answers have turned the shared gateway's cache off.
  const { api, close } = await startApi([accountAt('nicru', simulator)]);
  onTestFinished(close);
  const { path } = newZone();
  const values = ['ns1.example.net.', 'ns2.example.net.'];
  expect((await api('GET', path)).status).toBe(200);
  await api('PUT', `${path}/records/@/NS`, { values });
  expect((await api('GET', path)).body.nameservers).toEqual(['ns1.example.net', 'ns2.example.net']);
});
