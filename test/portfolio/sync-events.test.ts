// Each change is announced once, whoever notices it first.
import { expect, test } from 'vitest';
import { OWNER } from '../conformance/vendor-bridge.js';
import { DAY, DOWN, FRESH, LIST, useAccounts, useClock } from './sync-world.js';

const world = useAccounts('changes short gone unlisted expiry orders failing records unsynced partial'.split(' '));
const facts = (expires_at, auto_renew = false, status = 'active') => ({ status, expires_at, auto_renew });
const types = (events) => events.map(([type, domain]) => `${type} ${domain}`);
const EMPTY = { respond: { status: 200, headers: { 'total-count': '0' }, body: [] } };
const address = (name, ...values) => ({ name, type: 'A', ttl: 300, values });
const content = (...values) => ({ ttl: 300, values });

test('after a silent first sync, domains that come, change and go are announced', async () => {
  const { state, api, names, sync, news } = world.at('changes');
  const [first, later] = ['2090-01-01T00:00:00Z', '2091-01-01T00:00:00Z'];
  for (const name of ['a', 'b']) state.addDomain(`${name}.example`, { endsAt: new Date(first) });
  state.addZone('a.example');
  await sync();
  expect(await news()).toEqual([]);

  Object.assign(state.domain('a.example'), { endsAt: new Date(later), autorenew: true });
  state.domains.delete('b.example');
  state.addDomain('c.example', { endsAt: new Date(first) });
  state.addZone('c.example');
  await Promise.all([sync(), api('GET', '/domains', undefined, FRESH), api('GET', '/domains', undefined, FRESH)]);
  await sync();
  expect(await news()).toEqual([
    ['domain.changed', 'a.example', { before: facts(first), after: facts(later, true) }],
    ['domain.added', 'c.example', facts(first)],
    ['domain.removed', 'b.example', facts(first)],
  ]);
  expect(await names()).toEqual(['a.example', 'c.example']);
});

test.each([
  ['an empty list', EMPTY],
  ['a list that is cut short', { respond: { ...EMPTY.respond, headers: { 'total-count': '2' } } }],
  ['a page of HTML', { respond: { status: 200, body: '<html>' } }],
  ['a refusal', { respond: { status: 403 } }],
])('%s removes no domain and no zone', async (_, fault) => {
  const { state, faults, names, sync, news } = world.at('short');
  for (const name of ['a.example', 'b.example']) {
    if (!state.domains.has(name)) state.addDomain(name);
    state.addZone(name);
  }
  await sync();
  faults.inject({ ...fault, path: /\/domains$/, times: Number.POSITIVE_INFINITY });
  await sync();
  expect([await names(), await names('zones')]).toEqual(Array(2).fill(['a.example', 'b.example']));
  faults.clear();
  await sync();
  expect(types(await news()).filter((type) => type.startsWith('domain.'))).toEqual([]);
});

test('most of a list is believed to be gone only after an hour', async () => {
  const { state, names, sync, news } = world.at('gone');
  for (const name of ['a', 'b', 'c']) state.addDomain(`${name}.example`);
  await sync();
  state.domains.clear();
  await sync();
  expect([(await names()).length, await news()]).toEqual([3, []]);
  useClock()(DAY / 20);
  await sync();
  expect([await names(), types(await news())]).toEqual([[], ['a', 'b', 'c'].map((n) => `domain.removed ${n}.example`)]);
});

test('a domain that the vendor answers for but does not list goes after a day', async () => {
  const { state, faults, sync, news } = world.at('unlisted');
  const setClock = useClock();
  state.addDomain('a.example');
  await sync();
  faults.inject({ ...EMPTY, path: LIST, times: Number.POSITIVE_INFINITY });
  await sync();
  setClock(0.9 * DAY);
  await sync();
  expect(await news()).toEqual([]);
  setClock(1.1 * DAY);
  await sync();
  expect(types(await news())).toEqual(['domain.removed a.example']);
});

test('each mark before an expiry is announced once, also in an outage, and again after a renewal', async () => {
  const { state, faults, sync, news } = world.at('expiry');
  const setClock = useClock();
  const start = Date.now();
  const domain = state.addDomain('soon.example', { endsAt: new Date(start + 40 * DAY) });
  state.addDomain('undated.example', { endsAt: null });
  const on = async (day) => {
    setClock(day * DAY);
    await sync();
    const told = (await news()).filter(([type]) => type.startsWith('domain.expir'));
    return told.map(([type, , { days }]) => days ?? type);
  };
  expect([await on(0), await on(11), await on(12)]).toEqual([[], [30], []]);
  faults.inject(DOWN);
  expect([await on(34), await on(39.5), await on(41)]).toEqual([[7], [1], ['domain.expired']]);
  faults.clear();
  expect(await on(42)).toEqual([]);
  domain.endsAt = new Date(start + 100 * DAY);
  // A mark that was missed is not made up for.
  expect([await on(43), await on(95)]).toEqual([[], [7]]);
});

test('a registration, a renewal and a transfer are seen to end', async () => {
  const { state, api, sync, news } = world.at('orders');
  state.addDomain('held.com');
  const moving = state.addDomain('moving.com', { status: ['pendingTransfer'] });
  await sync();
  state.holdWork();
  expect((await api('POST', '/domains', { name: 'new.com', years: 1, owner: OWNER })).status).toBe(202);
  expect((await api('POST', '/domains/held.com/renewals', { years: 1 })).status).toBe(202);
  await sync();
  expect(await news()).toEqual([]);

  state.finishWork();
  moving.status = [];
  await sync();
  await sync();
  const events = await news();
  expect(events.flatMap(([type, , data]) => (type === 'operation.finished' ? [data] : []))).toMatchObject([
    { name: 'held.com', command: 'renew', status: 'completed' },
    { name: 'moving.com', command: 'transfer', status: 'completed' },
    { name: 'new.com', command: 'register', status: 'completed' },
  ]);
  expect(types(events).filter((type) => type.startsWith('domain.'))).toEqual([
    'domain.changed held.com',
    'domain.changed moving.com',
    'domain.added new.com',
  ]);
});

test('a failure is announced when it begins or its cause changes', async () => {
  const { faults, sync, news } = world.at('failing');
  const setClock = useClock();
  let minutes = 0;
  const codes = async (fault) => {
    // Past the breaker's pause.
    setClock(++minutes * 60_000);
    faults.clear();
    if (fault) faults.inject(fault);
    await sync();
    return (await news()).flatMap(([type, , { code }]) => (type === 'sync.failed' ? code : []));
  };
  expect([await codes(DOWN), await codes(DOWN)]).toEqual([['service-error'], []]);
  expect(await codes({ ...DOWN, respond: { status: 200, body: '<html>' } })).toEqual([]);
  expect(await codes({ ...DOWN, respond: { status: 401 } })).toEqual(['vendor-auth']);
  expect([await codes(), await codes(DOWN)]).toEqual([[], ['service-error']]);
});

test('a change to records is announced once, whether a sync finds it or the API makes it', async () => {
  const { state, faults, api, sync, news } = world.at('records');
  const zone = state.addZone('z.example', [address('a', '192.0.2.1', '192.0.2.2'), address('b', '192.0.2.1')]);
  const records = '/zones/z.example/records';
  const changes = async () => {
    await sync();
    return (await news()).map(([, , data]) => data.changes.map(({ type: _, ...change }) => Object.values(change)));
  };
  expect(await changes()).toEqual([]);
  await api('GET', records);

  zone.put(address('a', '192.0.2.2', '192.0.2.1'));
  zone.put(address('c', '192.0.2.3'));
  expect(await changes()).toEqual([[['create', 'c', null, content('192.0.2.3')]]]);
  expect((await api('GET', records)).body.total).toBe(3);

  const written = await api('PUT', `${records}/c/A`, { values: ['192.0.2.4'] });
  expect(Object.keys(written.body)).not.toContain('before');
  await api('PUT', `${records}/c/A`, { values: ['192.0.2.4'] });
  await api('DELETE', `${records}/a/A`);
  expect(await changes()).toEqual([
    [['update', 'c', content('192.0.2.3'), content('192.0.2.4')]],
    [['delete', 'a', content('192.0.2.2', '192.0.2.1'), null]],
  ]);

  // The write is the first to see what was changed elsewhere.
  zone.put(address('b', '192.0.2.8'));
  const whole = { items: [address('b', '192.0.2.9'), address('c', '192.0.2.4')] };
  await api('PUT', `${records}?dry_run=true`, whole);
  await api('PUT', records, whole);
  expect(await changes()).toEqual([
    [['update', 'b', content('192.0.2.1'), content('192.0.2.8')]],
    [['update', 'b', content('192.0.2.8'), content('192.0.2.9')]],
  ]);

  faults.inject({ method: 'PUT', reset: 'after' });
  expect((await api('PUT', `${records}/d/A`, content('192.0.2.5'))).body.code).toBe('outcome-unknown');
  expect(await changes()).toEqual([[['create', 'd', null, content('192.0.2.5')]]]);

  faults.inject({ ...EMPTY, path: /records$/ });
  expect(await changes()).toEqual([]);
});

test('a write to a zone that was never synced tells what was there, and a large one tells its size', async () => {
  const { state, api, news } = world.at('unsynced');
  state.addZone('z.example', [address('a', '192.0.2.1')]);
  await api('PATCH', '/zones/z.example/records/a/A', { add: ['192.0.2.2'] });
  const change = { action: 'update', name: 'a', type: 'A', before: content('192.0.2.1') };
  expect(await news()).toEqual([
    ['records.changed', 'z.example', { total: 1, changes: [{ ...change, after: content('192.0.2.1', '192.0.2.2') }] }],
  ]);
  const items = Array.from({ length: 150 }, (_, index) => address(`host${index}`, '192.0.2.1'));
  await api('PUT', '/zones/z.example/records?force=true', { items });
  const [[, , { total, changes }]] = await news();
  expect([total, changes.length]).toEqual([151, 100]);
});

test('what fails does not keep the rest of an account from being synced', async () => {
  const { state, faults, sync, news } = world.at('partial');
  const zones = ['a', 'b', 'c', 'd', 'e'].map((name) => state.addZone(`${name}.example`));
  await sync();
  for (const zone of zones) zone.put(address('www', '192.0.2.1'));
  faults.inject({ ...DOWN, path: /\/[abc]\.example\/records$/ });
  expect((await sync()).error).toMatchObject({ code: 'service-error', detail: expect.stringMatching(/^a\.example: /) });
  faults.inject({ ...DOWN, path: LIST });
  await sync();
  expect(types(await news()).sort()).toEqual([
    'records.changed d.example',
    'records.changed e.example',
    'sync.failed null',
  ]);
  faults.clear();
  expect(await sync()).toMatchObject({ status: 'synced', error: null });
  expect(await news()).toHaveLength(3);
});
