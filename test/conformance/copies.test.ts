import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectProblem } from '../support/setup.js';
import { CASES } from './cases.js';
import { accountAt, startApi } from './vendor-bridge.js';
import { DNS_VENDORS } from './vendors/index.js';

const NARROW = 'key-for-one-zone-0123456789';
const simulators = {};
const bridge = {};
const api = (...request) => bridge.api(...request);
const vendorOf = (name) => DNS_VENDORS.find(({ service }) => service === name);

beforeAll(async () => {
  for (const { service, start } of DNS_VENDORS) simulators[service] = await start();
  const accounts = DNS_VENDORS.map(({ service }) => accountAt(service, simulators[service], { id: service }));
  const keys = [{ name: 'narrow', key: NARROW, scopes: ['POST /v1/zones/*/copies', 'GET /v1/**'] }];
  Object.setPrototypeOf(bridge, await startApi(accounts, { keys }));
});
afterAll(async () => {
  await bridge.close?.();
  await Promise.all(Object.values(simulators).map(({ close }) => close()));
});

const SETS = [
  ...Object.values(CASES).map(({ name, type, values }) => ({ name, type, ttl: 3600, values })),
  { name: 'quick', type: 'A', ttl: 60, values: ['192.0.2.20'] },
  { name: 'slow', type: 'A', ttl: 604800, values: ['192.0.2.21'] },
  { name: 'mixed', type: 'TXT', ttl: 3600, values: ['v=spf1 -all', 'a "quote" and a space '] },
  { name: '_443._tcp', type: 'TLSA', ttl: 3600, values: [`3 1 1 ${'ab'.repeat(32)}`] },
  { name: 'ssh', type: 'SSHFP', ttl: 3600, values: [`4 2 ${'cd'.repeat(32)}`] },
  { name: 'svc', type: 'HTTPS', ttl: 3600, values: ['1 . alpn=h2'] },
];
const WWW = { name: 'www', type: 'A', ttl: 3600, value: '192.0.2.1' };
const keyOf = ({ name, type }) => `${name} ${type}`;

function seed(service, zone, records = []) {
  vendorOf(service).addZone(simulators[service], zone, records);
}
const published = (service, zone) => vendorOf(service).published(simulators[service], zone);
const copy = (zone, body, query = '') => api('POST', `/zones/${zone}/copies${query}`, body);

async function setsAt(account, zone) {
  const { items } = (await api('GET', `/zones/${zone}/records?account=${account}`)).body;
  return new Map(items.filter((set) => keyOf(set) !== '@ NS').map((set) => [keyOf(set), set]));
}

describe.each(DNS_VENDORS.map(({ service }) => service))('a zone at %s', (from) => {
  const zone = `from-${from}.example`;
  beforeAll(async () => {
    seed(from, zone);
    const filled = await api('PUT', `/zones/${zone}/records?account=${from}&adapt=true&force=true`, { items: SETS });
    expect(filled.status, filled.text).toBe(200);
  });

  test.each(DNS_VENDORS.filter(({ service }) => service !== from).map((to) => [to.service, to]))(
    'is copied to %s, but for what is reported, and a new plan is empty',
    async (to, { refuses = {}, guardsFirstMx }) => {
      seed(to, zone, [
        { ...WWW, name: 'stale' },
        { ...WWW, name: 'blog' },
      ]);
      const accounts = { from_account: from, to_account: to };
      if (guardsFirstMx) expectProblem(await copy(zone, accounts), 409, 'needs-force');
      const { status, text, body } = await copy(zone, accounts, guardsFirstMx ? '?force=true' : '');
      expect(status, text).toBe(200);

      const [source, target] = [await setsAt(from, zone), await setsAt(to, zone)];
      expect(source.size).toBeGreaterThan(15);
      for (const [key, { ttl, values }] of source) {
        const reported = body.unsupported.filter((loss) => keyOf(loss) === key);
        const kept = values.filter((value) => !reported.some((loss) => loss.values.includes(value)));
        expect(target.get(key)?.values.toSorted() ?? [], key).toEqual(kept.toSorted());
        if (reported.length === 0) expect(target.get(key).ttl, key).toBe(ttl);
      }
      expect([...target.keys()].filter((key) => !source.has(key))).toEqual([]);
      const live = new Set(published(to, zone).map(({ name }) => name));
      expect([...live].sort()).toEqual([...new Set([...target.values()].map(({ name }) => name))].sort());

      // Nothing is called unsupported that the vendor is known to hold.
      const holdable = Object.entries(CASES).flatMap(([title, set]) => (refuses[title] ? [] : keyOf(set)));
      expect(body.unsupported.filter((loss) => holdable.includes(keyOf(loss)))).toEqual([]);
      const again = await copy(zone, accounts, '?dry_run=true');
      expect(again.body).toMatchObject({ changes: [], unsupported: body.unsupported });
    },
  );

  test('takes an ALIAS at the apex in its own way, or reports it', async () => {
    const alias = `alias-${from}.example`;
    seed(from, alias);
    const items = [{ name: '@', type: 'ALIAS', values: ['host.example.net.'] }];
    const write = () => api('PUT', `/zones/${alias}/records?account=${from}&adapt=true&force=true`, { items });
    const { status, text, body } = await write();
    expect(status, text).toBe(200);
    const held = [...(await setsAt(from, alias)).values()].flatMap(({ values }) => values);
    expect([...held, ...body.unsupported.flatMap(({ values }) => values)]).toEqual(['host.example.net.']);
    expect((await write()).body.changes).toEqual([]);
  });
});

test.each(['wedos', 'nicru', 'cloudflare'])('the zone is created at %s, though not by a dry run', async (to) => {
  const zone = `new-at-${to}.example`;
  seed('gandi', zone, [WWW]);
  const plan = await copy(zone, { to_account: to }, '?dry_run=true');
  expect(plan.body, plan.text).toMatchObject({ applied: false, new_zone: true, changes: [{ action: 'create' }] });
  expectProblem(await copy(zone, { to_account: to }, `?checksum=${'0'.repeat(32)}`), 409, 'zone-changed');
  expectProblem(await api('GET', `/zones/${zone}?account=${to}`), 404, 'not-found');

  const done = await copy(zone, { to_account: to }, `?checksum=${plan.body.checksum}`);
  expect(done.body, done.text).toMatchObject({ applied: true, new_zone: true, from_account: 'gandi' });
  expect(published(to, zone)).toEqual([WWW]);
  // Two accounts hold it now, and the other one is the source.
  expect((await copy(zone, { to_account: to })).body).toMatchObject({ from_account: 'gandi', changes: [] });
});

test.each([
  ['websupport', /cannot create one/],
  ['gandi', /did not create it/],
])('a zone that %s lacks and cannot create is a 422', async (to, detail) => {
  seed('wedos', `not-at-${to}.example`, [WWW]);
  const refused = await copy(`not-at-${to}.example`, { from_account: 'wedos', to_account: to });
  expectProblem(refused, 422, 'invalid-value');
  expect(refused.body.detail).toMatch(detail);
});

test('a copy is guarded, and prunes only if it may', async () => {
  const zone = 'guarded.example';
  const own = Array.from({ length: 10 }, (_, index) => ({ ...WWW, name: `own${index}` }));
  seed('gandi', zone, [WWW]);
  seed('scaleway', zone, own);
  const accounts = { from_account: 'gandi', to_account: 'scaleway' };
  const refused = await copy(zone, accounts);
  expectProblem(refused, 409, 'needs-force');
  expect(refused.body.changes).toHaveLength(11);
  await copy(zone, accounts, '?prune=false');
  expect(published('scaleway', zone)).toHaveLength(11);
  await copy(zone, accounts, '?force=true');
  expect(published('scaleway', zone)).toEqual([WWW]);
});

test('what the target has in place of a set that it cannot be sent stays', async () => {
  const zone = 'caa.example';
  seed('gandi', zone, [WWW, { name: '@', type: 'CAA', ttl: 3600, value: '0 issue "ca.example"' }]);
  seed('websupport', zone);
  simulators.websupport.state
    .zone(zone)
    .seed({ name: '@', type: 'CAA', content: 'old.example', flags: 0, tag: 'issue' });
  const { body } = await copy(zone, { from_account: 'gandi', to_account: 'websupport' });
  expect(body.unsupported).toMatchObject([{ type: 'CAA', values: ['0 issue "ca.example"'] }]);
  expect(published('websupport', zone).map(({ type }) => type)).toEqual(['CAA', 'A']);
});

test('the source is read anew, and one that fails or is absent changes nothing', async () => {
  const zone = 'fresh.example';
  seed('gandi', zone, [WWW]);
  seed('scaleway', zone);
  await setsAt('gandi', zone);
  simulators.gandi.state.addRecordSet(zone, { name: 'late', type: 'A', values: ['192.0.2.2'] });
  await copy(zone, { from_account: 'gandi', to_account: 'scaleway' });
  expect(published('scaleway', zone)).toHaveLength(2);

  simulators.gandi.faults.inject({ respond: { status: 200, body: '' } });
  expect((await copy(zone, { from_account: 'gandi', to_account: 'scaleway' }, '?force=true')).status).toBe(502);
  expectProblem(await copy(zone, { from_account: 'wedos', to_account: 'scaleway' }, '?force=true'), 404, 'not-found');
  expect(published('scaleway', zone)).toHaveLength(2);
});

test('accounts that are missing, unknown or the same are refused', async () => {
  seed('gandi', 'alone.example', [WWW]);
  expectProblem(await copy('alone.example', {}), 422, 'invalid-value');
  expectProblem(await copy('alone.example', { to_account: 'nobody' }), 404, 'unknown-account');
  expectProblem(await copy('alone.example', { to_account: 'gandi' }), 422, 'invalid-value');
  expectProblem(await copy('nowhere.example', { to_account: 'gandi' }), 404, 'not-found');
});

test('the scope for copies does not stand in for the one to write', async () => {
  seed('gandi', 'scoped.example', [WWW]);
  seed('scaleway', 'scoped.example');
  const body = { from_account: 'gandi', to_account: 'scaleway' };
  const refused = await api('POST', '/zones/scoped.example/copies', body, { authorization: `Bearer ${NARROW}` });
  expectProblem(refused, 403, 'forbidden');
  expect(published('scaleway', 'scoped.example')).toEqual([]);
});
