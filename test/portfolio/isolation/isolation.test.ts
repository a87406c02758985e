import { EventEmitter, once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { expectProblem } from '../../support/setup.js';
import { until } from '../../support/until.js';
import { listOf, routeName, vendorOf } from './requests.js';
import { ask, rowsWith, useOwners } from './world.js';

const world = useOwners();
const DEMO = 'gandi-demo.example';
const NOBODYS = { credentials: () => ({ token: 'nobodys-token' }) };
const callsFor = (owner, { headers }) => owner.calls.filter(({ id }) => id === headers['x-request-id']);

/** What would end the walk comes last. */
const rank = ({ method, path }) =>
  method !== 'DELETE' ? 0 : path === '/v1/session' ? 3 : path.startsWith('/v1/accounts') ? 2 : 1;

/**
 * Sends every route of the Plan from `client`: with the names that all owners have, and then with the domain, the account
 * and the ids that only `first` has. Gives the routes whose request reached a vendor for `owner`.
 */
async function walk(client, owner, { mayRead = [] } = {}) {
  const { first, owners, portfolio } = world;
  const others = owners.filter((other) => other !== owner);
  const kept = await rowsWith(portfolio, first.id);
  const changes = () => first.calls.filter(({ method, path }) => method !== 'GET' && path.startsWith('/v5/')).length;
  const changesBefore = changes();
  const reached = new Set();

  for (const route of portfolio.plan.routes.toSorted((a, b) => rank(a) - rank(b))) {
    const name = routeName(route);
    const send = async (options) => {
      const answer = await ask(world, client, owner ?? world.second, route, {
        ids: first.ids,
        ...(!owner && NOBODYS),
        ...options,
      });
      expect(answer.body?.code, name).not.toBe('internal-error');
      const shown = answer.text + JSON.stringify(answer.headers);
      for (const other of others) {
        expect(callsFor(other, answer), name).toEqual([]);
        expect(shown, name).not.toContain(other.token);
        expect(shown, name).not.toContain(other.secret);
      }
      if (owner && callsFor(owner, answer).length > 0) reached.add(name);
      return answer;
    };
    const refused = async (options) => {
      const { status, text } = await send(options);
      expect(status, `${name} ${text}`).toBeOneOf([401, 403, 404, 501]);
    };

    if (route.routing?.mode === 'by-name' && /\{(?:domain|zone)\}/.test(route.path))
      await refused({ name: first.probed });
    else if (route.delegated || name === 'POST /v1/bulk') await send({ name: first.probed });
    if (route.path.includes('{account}') || (vendorOf(route) && route.routing))
      await refused({ account: first.probed });
    if (listOf(route) && !mayRead.includes(name)) await refused();
    else await send();
    if (vendorOf(route) && route.method === 'GET') await send({ headers: { 'cache-control': 'no-cache' } });
  }
  expect(await rowsWith(portfolio, first.id)).toEqual(kept);
  expect(changes()).toBe(changesBefore);
  return reached;
}

function expectEveryVendorRoute(reached) {
  const all = world.portfolio.plan.routes.filter((route) => vendorOf(route) && !route.sensitive).map(routeName);
  expect(all.filter((name) => !reached.has(name))).toEqual([]);
}

test('an owner sees their own secrets and ids, so the walks below have something to miss', () => {
  const { first, portfolio } = world;
  const lists = [
    'domains',
    'zones',
    'zones/{zone}/records',
    'accounts',
    'keys',
    'syncs',
    'events',
    'webhooks',
    'bulk/{id}',
    'audit',
    'exports/domains',
  ];
  for (const path of lists) expect(first.seen.get(`GET /v1/${path}`).text, path).toContain(first.secret);
  for (const route of portfolio.plan.routes.filter((route) => route.method === 'GET' && listOf(route)))
    expect(first.seen.get(routeName(route)).status, route.path).toBe(200);
});

test("one owner's lock on a zone holds up nobody else's zone of that name", async () => {
  const { first, second, config } = world;
  const gate = new EventEmitter();
  first.gate = vi.fn((method) => method !== 'GET' && once(gate, 'open'));
  const write = ({ api }) => api('PUT', `/zones/${DEMO}/records/locked/A`, { values: ['192.0.2.1'] });
  const held = write(first);
  await until(() => first.gate.mock.calls.some(([method]) => method !== 'GET'));
  for (const other of [second, config]) expect((await write(other)).status).toBeLessThan(300);
  first.gate = undefined;
  gate.emit('open');
  expect((await held).status).toBeLessThan(300);
});

test('one Idempotency-Key buys once for each owner, also for a user who signs in again', async () => {
  const renew = (client) =>
    client('POST', `/domains/${DEMO}/renewals`, { years: 1 }, { 'idempotency-key': 'the-same' });
  for (const owner of world.owners) {
    const bought = await renew(owner.session);
    expect([bought.status < 300, bought.headers['idempotent-replayed']]).toEqual([true, undefined]);
    const again = await renew(owner.email ? await world.portfolio.signIn(owner.email) : owner.api);
    expect([again.text, again.headers['idempotent-replayed']]).toEqual([bought.text, 'true']);
    expect(owner.calls.filter(({ method, path }) => method === 'POST' && path.endsWith('/renew'))).toHaveLength(1);
  }
});

test("a socket and a webhook hear of their owner's events, and of nobody else's", async () => {
  const { owners, portfolio } = world;
  const heard = await Promise.all(
    owners.map(async ({ api }) => {
      const socket = new WebSocket(`${portfolio.url.replace('http', 'ws')}/v1/events/socket`, {
        headers: api.headers,
      });
      onTestFinished(() => socket.terminate());
      const messages = [];
      await once(
        socket.on('message', (data) => messages.push(String(data))),
        'open',
      );
      return messages;
    }),
  );
  for (const { at, secret, api } of owners) {
    at.gandi.state.addDomain(`${secret}-new.example`, {});
    await api('POST', '/syncs', { account: 'gandi' });
  }
  const posted = ({ secret }) => world.hooks.requests.filter(({ url }) => url === `/${secret}`).map(({ text }) => text);
  for (const [index, owner] of owners.entries()) {
    await until(() => [heard[index], posted(owner)].every((texts) => texts.join().includes(`${owner.secret}-new`)));
    await until(() => heard[index].join().includes('sync-completed'));
  }
  for (const [index, owner] of owners.entries())
    expect([...new Set([...heard[index], ...posted(owner)].join().match(/secret-of-[a-z]+/g))]).toEqual([owner.secret]);
});

test('with no key, no route reaches any owner, not the config either', async () => {
  await walk(world.portfolio.anonymous);
});

test("an admin's key reaches no owner on any route", async () => {
  await walk((await world.portfolio.admin()).api, undefined, { mayRead: ['GET /v1/users/{id}'] });
});

test("a user reaches their own accounts on every route, and nobody else's", async () => {
  const { second, portfolio } = world;
  const session = await portfolio.signIn(second.email);
  expectEveryVendorRoute(await walk(session, second));
});

test("a key of the config's reaches the config's accounts on every route, and no user's", async () => {
  expectEveryVendorRoute(await walk(world.config.api, world.config));
});

test('removing a user leaves no row of theirs in any table, and every row of the others', async () => {
  const { first, second, portfolio } = world;
  const db = await portfolio.db();
  const keys = await db.selectFrom('accounts').select('account_key').where('tenant', '=', first.id).execute();
  const tablesOf = async (text) => Object.keys(await rowsWith(portfolio, text));
  const others = await tablesOf(second.id);
  expect((await tablesOf(first.id)).length).toBeGreaterThan(8);
  expect((await (await portfolio.admin()).session('DELETE', `/users/${first.id}`)).status).toBe(204);
  const left = {};
  for (const text of [first.id, first.secret, ...keys.map(({ account_key }) => account_key)])
    Object.assign(left, await rowsWith(portfolio, text));
  // A job sweeps once more after a while.
  const { jobs = [], ...rest } = left;
  expect(rest).toEqual({});
  expect(jobs.filter((row) => JSON.parse(row).kind !== 'forget-user')).toEqual([]);
  expect(await tablesOf(second.id)).toEqual(others);
  expectProblem(await first.api('GET', '/domains'), 401, 'unauthorized');
});
