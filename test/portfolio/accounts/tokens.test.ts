import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { ON_SERVERS, testOn } from '../../support/backends.js';
import { usePortfolio } from '../../support/portfolio.js';
import { expectProblem } from '../../support/setup.js';
import { authorize, connect, NO_CACHE, withClient } from './connect.js';

const portfolio = usePortfolio({ vendors: ['gandi', 'nicru'], config: withClient });

const VENDORS = {
  gandi: {
    tokenPath: '/token',
    connect(api) {
      portfolio.simulators.gandi.oauth.callbackUrl = `${portfolio.url}/v1/oauth/callback`;
      return authorize(api);
    },
    expire: () => portfolio.simulators.gandi.grants.expireAccessTokens(),
  },
  nicru: {
    tokenPath: '/oauth/token',
    connect: (api) => connect(portfolio, api, 'nicru'),
    expire: () => portfolio.simulators.nicru.state.tokens.expire(),
  },
};

/** The store fails to take a pair of tokens, which it tells from a lone one by `length`. Gives what ends that. */
async function refuseNewTokens(db, length) {
  const [refuse, allow] = ON_SERVERS
    ? [
        `alter table account_states add constraint full_disk check (length(tokens) < ${length}) not valid`,
        'alter table account_states drop constraint full_disk',
      ]
    : [
        `create trigger full_disk before update on account_states when length(new.tokens) >= ${length}
         begin select raise(abort, 'full'); end`,
        'drop trigger full_disk',
      ];
  await sql.raw(refuse).execute(db);
  return () => sql.raw(allow).execute(db);
}

describe.each(Object.entries(VENDORS))('%s', (name, { tokenPath, connect, expire }) => {
  const simulator = () => portfolio.simulators[name];
  const read = (api) => api('GET', `/zones/${simulator().sample.zone}/records`, undefined, NO_CACHE);
  // Reads of one zone that come together would share one call.
  const readEach = (api) =>
    ['/zones', `/zones/${simulator().sample.zone}`].map((path) => api('GET', path, undefined, NO_CACHE));

  async function newUser() {
    const user = await portfolio.newUser();
    await connect(user.api);
    return user;
  }

  /** The grants that were asked for while the requests, which must all succeed, were answered. */
  async function grantsFor(send) {
    const from = simulator().requests.length;
    for (const { status, text } of await Promise.all(send())) expect(status, text).toBe(200);
    const asked = simulator().requests.slice(from);
    return asked
      .filter(({ path }) => path === tokenPath)
      .map(({ body }) => new URLSearchParams(body).get('grant_type'));
  }

  test('each refresh token is kept, so a restart needs no other grant', async () => {
    const { api } = await newUser();
    for (let round = 0; round < 2; round++) {
      expire();
      expect(await grantsFor(() => [read(api), ...readEach(api)])).toEqual(['refresh_token']);
      await portfolio.restart();
      expect(await grantsFor(() => [read(api)])).toEqual([]);
    }
  });

  test('a new token is stored before the first call that uses it', async () => {
    const { id, api } = await newUser();
    const db = await portfolio.db();
    const stored = () => db.selectFrom('account_states').select('tokens').where('tenant', '=', id).executeTakeFirst();
    expire();
    const { requests } = simulator();
    const from = requests.length;
    const since = () => requests.slice(from).map(({ path }) => path === tokenPath);
    const before = await stored();

    const allow = await refuseNewTokens(db, before.tokens.length);
    expectProblem(await read(api).finally(allow), 503, 'store-unavailable');
    expect(since()).toEqual([false, true]);

    expect(await grantsFor(() => [read(api)])).toEqual([]);
    expect(await stored()).not.toEqual(before);
    await portfolio.restart();
    expire();
    expect(await grantsFor(() => [read(api)])).toEqual(['refresh_token']);
  });

  test('an outage of the token endpoint does not mark the account, nor lose it', async () => {
    const { api } = await newUser();
    expire();
    simulator().faults.inject({ path: tokenPath, respond: { status: 503, body: {} }, times: Infinity });
    expectProblem(await read(api), 502, 'service-unreadable');
    expect((await api('GET', `/accounts/${name}`)).body.status).toBe('ok');
    simulator().faults.clear();
    expect((await read(api)).status).toBe(200);
  });

  testOn('servers')('two nodes refresh once between them', async () => {
    const { api } = await newUser();
    const clients = [api, api.at(await portfolio.addNode())];
    const both = () => clients.flatMap((client) => [read(client), ...readEach(client)]);
    expect(await grantsFor(both)).toEqual([]);
    simulator().faults.inject({ path: tokenPath, delayMs: 100, times: Infinity });
    for (let round = 0; round < 3; round++) {
      expire();
      expect(await grantsFor(both)).toEqual(['refresh_token']);
      for (const client of clients) expect(await grantsFor(() => [read(client)])).toEqual([]);
    }
  });
});

test('nic.ru: revoked tokens are replaced by the password, and a refused password marks the account', async () => {
  const { api } = await portfolio.newUser();
  const { state, faults, sample } = portfolio.simulators.nicru;
  await connect(portfolio, api, 'nicru');
  const read = () => api('GET', `/zones/${sample.zone}/records`, undefined, NO_CACHE);
  state.tokens.revoke();
  expect((await read()).status).toBe(200);

  state.tokens.revoke();
  faults.inject({ path: '/oauth/token', respond: { status: 400, body: { error: 'invalid_grant' } }, times: Infinity });
  expectProblem(await read(), 502, 'vendor-auth');
  expect((await api('GET', '/accounts/nicru')).body.status).toBe('needs_attention');
});
