import { beforeAll, expect, test } from 'vitest';
import { append } from '#gateway/portfolio/events/append.js';
import { EVENT_TYPES } from '#gateway/portfolio/events/event.js';
import { dropOldEvents } from '#gateway/portfolio/events/retention.js';
import { usePortfolio } from '../../support/portfolio.js';
import { added, FACTS, failed, leave, soon } from './support.js';

const portfolio = usePortfolio();
const names = ({ body }) => body.items.map(({ domain }) => domain);
const ada = {};

beforeAll(async () => {
  Object.assign(ada, await portfolio.newUser());
  const other = added('xn--bcher-kva.example', { account: 'home' });
  await leave(portfolio, ada.id, added('a.example'), failed('Down.'), other);
});

test('each type of event is listed with all of its data, and with nothing that is not documented for that type', async () => {
  const failure = { code: 'vendor-auth', detail: 'No.\0' };
  const change = { action: 'update', name: '@', type: 'A', before: null, after: { ttl: 60, values: ['192.0.2.1'] } };
  const outcome = { operation: '1', command: 'x', status: 'failed', name: null, vendor_code: '3', message: 'No' };
  const data = {
    'domain.added': FACTS,
    'domain.removed': FACTS,
    'domain.changed': { before: FACTS, after: { ...FACTS, auto_renew: true } },
    'domain.expiring': { ...FACTS, days: 7 },
    'domain.expired': FACTS,
    'records.changed': { total: 1, changes: [change] },
    'sync.failed': failure,
    'operation.finished': outcome,
    'account.needs_attention': failure,
  };
  const { id, api } = await portfolio.newUser();
  await leave(portfolio, id, ...EVENT_TYPES.map((type) => ({ type, data: { days: 1, ...data[type], extra: 1 } })));
  const { items } = (await api('GET', '/events?after=0')).body;
  expect(Object.fromEntries(items.map((event) => [event.type, event.data]))).toEqual(data);
  expect(Object.keys(items[0])).toEqual(['id', 'type', 'account', 'domain', 'at', 'data']);
});

test.each([
  ['', ['xn--bcher-kva.example', null, 'a.example']],
  ['type=sync.failed', [null]],
  ['type=sync.failed,domain.expired', [null]],
  ['account=home', ['xn--bcher-kva.example']],
  ['domain=B%C3%9Ccher.example.', ['xn--bcher-kva.example']],
  ['since=2020-01-01&per_page=2&page=2', ['a.example']],
  ['since=2999-01-01T00:00:00%2B02:00', []],
])('?%s lists %j', async (query, expected) => {
  expect(names(await ada.api('GET', `/events?${query}`))).toEqual(expected);
});

test.each(['type=domain.sold', 'after=7', 'since=yesterday', 'domain=a%20b', 'account=%00', 'typ=sync.failed'])(
  '?%s is a 400 that names it',
  async (query) => {
    const { status, body } = await ada.api('GET', `/events?${query}`);
    expect([status, body.detail]).toEqual([400, expect.stringContaining(`"${query.split('=')[0]}`)]);
  },
);

test("nobody else sees a user's events", async () => {
  for (const api of [portfolio.api, (await portfolio.admin()).session])
    expect((await api('GET', '/events')).body).toEqual({ items: [], total: 0 });
});

test('a reader who catches up while others write gets each event once', async () => {
  const { id, api } = await portfolio.newUser();
  const all = Array.from({ length: 30 }, (_, index) => `d${index}.example`);
  const writing = Promise.all(all.map((name) => leave(portfolio, id, added(name))));
  const seen = [];
  await soon(async () => {
    seen.push(...(await api('GET', `/events?per_page=7&after=${seen.at(-1)?.id ?? 0}`)).body.items);
    return seen.length;
  }).toBe(all.length);
  await writing;
  expect(seen.map(({ domain }) => domain).sort()).toEqual(all.sort());
});

test('an event goes with the transaction that it was stored in, and so does its "once"', async () => {
  const { id, api } = await portfolio.newUser();
  const event = added('a.example', { once: 'a' });
  const undone = (await portfolio.db()).transaction().execute(async (trx) => {
    await append(trx, id, event);
    throw new Error('undone');
  });
  await expect(undone).rejects.toThrow('undone');
  expect(names(await api('GET', '/events'))).toEqual([]);
  await leave(portfolio, id, event, event, { ...event, account: 'home' });
  expect((await api('GET', '/events')).body.items.map(({ account }) => account)).toEqual(['home', 'work']);
});

test('old events are dropped, by count and by age, and a reader who has missed some is told', async () => {
  const { id, api } = await portfolio.newUser();
  const db = await portfolio.db();
  const drop = () => dropOldEvents(db, { keepDays: 90, keepCount: 10 }, new AbortController().signal);
  const events = Array.from({ length: 12 }, (_, index) => added(`d${index}.example`, { once: `${index}` }));
  await leave(portfolio, id, ...events);
  const { items } = (await api('GET', '/events?after=0')).body;
  const after = async (index) => (await api('GET', `/events?after=${items[index].id}`)).body;
  await soon(() => drop().then(() => after(0))).toMatchObject({ total: 10, missed: true });
  expect(await after(1)).toMatchObject({ total: 10, missed: false });

  await db.updateTable('events').set({ at: 1 }).where('id', '=', items[2].id).execute();
  await drop();
  await leave(portfolio, id, events[0]);
  expect(await after(1)).toMatchObject({ total: 9, missed: true });
});
