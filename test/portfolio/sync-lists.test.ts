// What the stored copies answer, and what they never do.
import { expect, test } from 'vitest';
import { startCloudflare } from '#simulators/cloudflare/index.js';
import { startNameCom } from '#simulators/namecom/index.js';
import { BIN, launch } from '../cli/binary.js';
import { OWNER } from '../conformance/vendor-bridge.js';
import { CONFIG_KEY } from '../support/portfolio.js';
import { expectProblem } from '../support/setup.js';
import { until } from '../support/until.js';
import { DAY, DOWN, FRESH, LIST, useAccounts, useClock } from './sync-world.js';

const world = useAccounts({
  kept: {},
  old: {},
  raced: {},
  slow: {},
  down: {},
  shop: { service: 'namecom', start: () => startNameCom({ rateLimit: false }) },
  host: { service: 'cloudflare', start: () => startCloudflare({ rateLimit: false }) },
});
const WWW = [{ name: 'www', type: 'A', ttl: 300, values: ['192.0.2.1'] }];

test('a list is read through once and kept, until no-cache or a sync renews it', async () => {
  const { state, requests, api, names, sync } = world.at('kept');
  const { authinfo } = state.addDomain('a.example');
  const before = Date.now();
  const lists = await Promise.all([1, 2, 3].map(() => api('GET', '/domains')));
  expect(lists[0].body).toMatchObject({ items: [{ id: 'kept:a.example', status: 'active' }], stale: false });
  expect(Date.parse(lists[0].body.synced_at)).toBeGreaterThanOrEqual(before);

  state.addDomain('b.example');
  expect((await api('GET', '/domains')).body).toEqual(lists[0].body);
  expect(requests).toHaveLength(1);
  expect(await names('domains', FRESH)).toEqual(['a.example', 'b.example']);
  state.addDomain('c.example');
  expect(await names()).toEqual(['a.example', 'b.example']);
  await sync();
  expect(await names()).toEqual(['a.example', 'b.example', 'c.example']);

  const stored = JSON.stringify(await (await world.db()).selectFrom('synced_lists').selectAll().execute());
  expect(stored).toContain('c.example');
  expect(stored).not.toMatch(new RegExp(`${authinfo}|nameservers`));
});

test('routing finds a domain that no stored list has', async () => {
  world.at('kept').state.addDomain('brand-new.example');
  expect((await world.api('GET', '/domains/brand-new.example')).body.account).toBe('kept');
});

test('a list that no sync has renewed in time is read again', async () => {
  const { state, names } = world.at('old');
  expect(await names()).toEqual([]);
  state.addDomain('late.example');
  const setClock = useClock();
  setClock(DAY / 3);
  expect(await names()).toEqual([]);
  setClock(DAY / 2);
  expect(await names()).toEqual(['late.example']);
});

test('a read after a write to a domain shows the write, even if the vendor has failed since', async () => {
  const { state, faults, api, sync } = world.at('shop');
  state.addDomain('old.com', { expireDate: new Date(Date.now() + 100 * DAY) });
  await sync();
  const after = async (...write) => {
    const answer = await api(...write);
    expect(answer.status, answer.text).toBeLessThan(202);
    faults.inject(DOWN);
    const stale = (await api('GET', '/domains')).body;
    faults.clear();
    const fresh = (await api('GET', '/domains')).body;
    expect([stale.stale, fresh.stale]).toEqual([true, false]);
    expect(stale.items).toEqual(fresh.items);
    return { written: answer.body, items: fresh.items };
  };

  expect((await after('PATCH', '/domains/old.com', { auto_renew: false })).items[0].auto_renew).toBe(false);
  const { written, items } = await after('POST', '/domains/old.com/renewals', { years: 1 });
  expect(items[0].expires_at).toBe(written.expires_at);
  const order = { name: 'New.com', years: 1, owner: { ...OWNER, region: 'IDF' } };
  expect((await after('POST', '/domains', order)).items.map(({ name }) => name)).toEqual(['new.com', 'old.com']);
  expect(await world.at('shop').names('zones')).toEqual(['new.com', 'old.com']);
});

test('a zone that is created or deleted shows so at once', async () => {
  const { faults, api, names, sync } = world.at('host');
  await sync();
  expect((await api('POST', '/zones', { name: 'made.example' })).status).toBe(201);
  faults.inject({ ...DOWN, times: 1 });
  expect(await names('zones')).toEqual(['made.example']);
  await sync();
  expect((await api('DELETE', '/zones/made.example')).status).toBe(204);
  faults.inject({ ...DOWN, times: 1 });
  expect([await names('zones'), await names('zones')]).toEqual([[], []]);
  faults.inject(DOWN);
  expect((await api('GET', '/zones/made.example/records')).status).toBe(502);
});

/** Makes the vendor's next answer at `path` be what it is now, and come late. Resolves once it has been asked for. */
async function answerLate(id, path, begin) {
  const { origin, faults, requests, credentials } = world.simulators[id];
  const now = await fetch(origin + path, { headers: { authorization: `Bearer ${credentials.token}` } });
  const headers = { 'total-count': now.headers.get('total-count') };
  faults.inject({ method: 'GET', path, delayMs: 700, respond: { status: 200, headers, body: await now.json() } });
  requests.length = 0;
  const begun = begin();
  await until(() => requests.some((each) => each.path === path));
  return { begun };
}

test('a read that began before a write does not undo it', async () => {
  const { state, api, sync, news } = world.at('raced');
  state.addDomain('raced.example');
  await sync();
  const { begun } = await answerLate('raced', LIST, sync);
  await api('PATCH', '/domains/raced.example', { auto_renew: true });
  expect(await begun).toMatchObject({ status: 'synced' });
  expect((await api('GET', '/domains')).body.items).toMatchObject([{ auto_renew: true }]);
  expect(await news()).toMatchObject([['domain.changed', 'raced.example', { after: { auto_renew: true } }]]);
});

test('nor does it undo a later read, or a write to records', async () => {
  const { state, faults, api, sync, news } = world.at('slow');
  const domain = state.addDomain('slow.example');
  state.addZone('slow.example', WWW);
  await sync();
  const first = await answerLate('slow', LIST, sync);
  domain.autorenew = true;
  await api('GET', '/domains', undefined, FRESH);
  await first.begun;
  const second = await answerLate('slow', '/v5/livedns/domains/slow.example/records', sync);
  await api('PUT', '/zones/slow.example/records/www/A', { values: ['192.0.2.2'] });
  await second.begun;
  expect((await news()).map(([type]) => type)).toEqual(['domain.changed', 'records.changed']);
  faults.inject(DOWN);
  expect((await api('GET', '/zones/slow.example/records')).body.items).toMatchObject([{ values: ['192.0.2.2'] }]);
});

test('lists and records survive a restart and an outage, marked stale', async () => {
  const { state, faults, requests, api, sync } = world.at('down');
  state.addDomain('down.example');
  state.addZone('down.example', [...WWW, { name: '@', type: 'TXT', values: ['a \u0000 b'] }]);
  await sync();
  const live = (await api('GET', '/zones/down.example/records')).body;
  expect(Object.keys(live)).toEqual(['items', 'total']);
  await world.restart();
  faults.inject(DOWN);
  requests.length = 0;
  const known = (await api('GET', '/domains')).body;
  expect([known.total, known.stale, requests]).toEqual([1, false, []]);

  expect(await sync()).toMatchObject({ status: 'error', error: { code: 'service-error' } });
  expect((await api('GET', '/domains')).body).toEqual({ ...known, stale: true });
  expect((await api('GET', '/zones')).body).toMatchObject({ items: [{ name: 'down.example' }], stale: true });
  expect((await world.api('GET', '/domains')).body).toMatchObject({ errors: [], stale: true });
  expect((await api('GET', '/domains', undefined, FRESH)).status).toBe(502);

  // A write evicts the cache, which on Redis has outlived the restart.
  await api('DELETE', '/zones/down.example/records/none/A');
  const { body } = await world.api('GET', '/zones/down.example/records');
  const unlinked = ({ items }) => items.map(({ href: _, ...set }) => set);
  expect([unlinked(body), body.stale, typeof body.synced_at]).toEqual([unlinked(live), true, 'string']);
  expect((await api('GET', '/zones/down.example/records?type=A')).body).toMatchObject({ total: 1, stale: true });

  faults.clear();
  // Past the breaker's pause.
  useClock()(60_000);
  expectProblem(await api('PUT', '/zones/down.example/records', body), 400, 'undocumented-input');
  await sync();
  expect((await api('GET', '/domains')).body.stale).toBe(false);
});

test('nothing that may lead to a change is answered from the store', async () => {
  const { faults, api } = world.at('down');
  const target = world.at('kept');
  useClock()(120_000);
  faults.inject({ ...DOWN, path: /\/records\b/ });
  const zone = '/zones/down.example';
  expect((await api('GET', `${zone}/records`)).body.stale).toBe(true);
  const auth = { headers: { ...world.api.headers, accept: 'application/external.dns.webhook+json;version=1' } };
  // The controller would take an old list for the truth, and write what it lacks.
  const listed = await world.send('GET', '/external-dns/records', auth);
  expect([listed.status, listed.text]).toEqual([503, expect.stringContaining('down.example')]);
  const answers = [
    await api('GET', `${zone}/records`, undefined, FRESH),
    await api('GET', `${zone}/records/www/A`),
    await api('GET', `${zone}/file`),
    await api('PUT', `${zone}/records?dry_run=true`, { items: WWW }),
    await world.api('POST', `${zone}/copies`, { from_account: 'down', to_account: 'kept' }),
  ];
  expect(answers.map(({ status }) => status)).toEqual([502, 502, 502, 502, 502]);
  expect([...target.state.zones.keys()]).toEqual([]);
});

test('the command line warns of stale domains, and pulls no stale zone', async () => {
  const { faults, sync } = world.at('down');
  faults.inject(DOWN);
  await sync();
  const env = { RAML_BRIDGE_URL: world.url, RAML_BRIDGE_KEY: CONFIG_KEY };
  const run = (line) => launch(process.execPath, [BIN, ...line.split(' '), '--account', 'down'], { env }).ended;
  const [domains, pull] = await Promise.all([run('domains'), run('zone pull down.example --json')]);
  expect(domains).toMatchObject({ code: 0, stdout: expect.stringContaining('down.example') });
  expect(domains.stderr).toMatch(/as stored.* from 20\d\d-/);
  expect([pull.code, JSON.parse(pull.stdout).items]).toEqual([1, undefined]);
});
