import { afterAll, beforeAll, expect } from 'vitest';
import { startPortfolio } from '../../support/portfolio.js';
import { startService } from '../../support/service.js';
import { until } from '../../support/until.js';
import { listOf, requestFor, routeName } from './requests.js';
import { startFront, startOwner, VENDORS } from './vendors.js';

/**
 * Three owners with accounts of the same ids and domains of the same names: the users `first` and `second`, and
 * `config`. Each has made one of all that the portfolio keeps, and has read all that it can, so that it is cached.
 */
export function useOwners() {
  const world = {};
  beforeAll(async () => {
    const owners = await Promise.all(['first', 'second', 'config'].map(startOwner));
    const [first, second, config] = owners;
    const hooks = await startService();
    const accountAt = (service) => ({ id: service, service, credentials: config.at[service].credentials });
    const portfolio = await startPortfolio({
      vendors: Object.fromEntries(VENDORS.map((service) => [service, () => startFront(service, owners)])),
      config: { accounts: VENDORS.map(accountAt), webhooks: { allow: ['127.0.0.1'] } },
    });
    Object.assign(world, { first, second, config, owners, portfolio, hooks });
    Object.assign(config, { id: 'config', api: portfolio.api, session: portfolio.api });
    for (const user of [first, second]) {
      Object.assign(user, await portfolio.newUser());
      for (const [id, vendor = id] of [...VENDORS.map((each) => [each]), [user.probed, 'nameshield']]) {
        const added = await user.api('POST', '/accounts', { id, vendor, credentials: user.at[vendor].credentials });
        expect(added.status, added.text).toBe(201);
      }
    }
    for (const owner of owners) await settleIn(world, owner);
  });
  afterAll(() => Promise.all([world.portfolio?.close(), world.hooks?.close()]));
  return world;
}

/** Sends a route's request from `client`, with the credentials of `owner` where a body takes any. */
export function ask({ portfolio, hooks }, client, owner, route, options) {
  const credentials = (vendor) => owner.at[vendor].credentials;
  const given = { credentials, hooks: hooks.url, mark: 'walked', ids: owner.ids, ...options };
  return portfolio.send(
    ...requestFor(portfolio.plan, route, { ...given, headers: { ...client.headers, ...options?.headers } }),
  );
}

const MAKERS = ['POST /v1/accounts', 'POST /v1/keys', 'POST /v1/webhooks', 'POST /v1/bulk', 'POST /v1/syncs'];

async function settleIn(world, owner) {
  const { routes } = world.portfolio.plan;
  const { session } = owner;
  for (const route of routes.filter((route) => MAKERS.includes(routeName(route))))
    await ask(world, session, owner, route, { mark: owner.secret });
  await session('POST', '/syncs', {});
  await session('POST', '/accounts/wedos/callback-url');
  await until(async () => (await session('GET', '/syncs')).body.items.every(({ status }) => status === 'synced'));
  await until(async () => (await session('GET', '/bulk')).body.items.every(({ finished_at }) => finished_at));

  owner.ids = { '/v1/users': owner.id };
  for (const list of new Set(routes.flatMap((route) => listOf(route) ?? [])))
    owner.ids[list] ??= (await session('GET', list.slice('/v1'.length))).body.items?.[0]?.id ?? 'none';
  owner.seen = new Map();
  for (const route of routes.filter(({ method, path }) => method === 'GET' && path.startsWith('/v1/')))
    owner.seen.set(routeName(route), await ask(world, session, owner, route));
}

/** Every row of every table that has `text` in it, by table. Whoever has asked for a user by id has that in their own log. */
export async function rowsWith(portfolio, text) {
  const db = await portfolio.db();
  const found = {};
  for (const { name } of await db.introspection.getTables()) {
    const rows = (await db.selectFrom(name).selectAll().execute())
      .filter(({ path, tenant }) => path !== `/v1/users/${text}` || tenant === text)
      .map((row) => JSON.stringify(row));
    const own = rows.filter((row) => row.includes(text));
    if (own.length > 0) found[name] = own.sort();
  }
  return found;
}
