import { beforeAll, expect, test } from 'vitest';
import { USER } from '#simulators/gandi/account.js';
import { usePortfolio } from '../../support/portfolio.js';
import { expectProblem } from '../../support/setup.js';
import { authorize, decide, dump, NO_CACHE, synced, withClient } from './connect.js';

const portfolio = usePortfolio({ vendors: ['gandi', 'porkbun'], config: withClient });
const gandi = () => portfolio.simulators.gandi;
beforeAll(() => {
  gandi().oauth.callbackUrl = `${portfolio.url}/v1/oauth/callback`;
});

const begin = (client, fields) => client('POST', '/oauth/authorizations', { id: 'g', vendor: 'gandi', ...fields });
const wayBack = async (client, decision) => decide((await begin(client)).body.url, decision);
const outcome = async (client, path) => (await client('GET', path)).headers.location.slice(portfolio.url.length);
const accounts = async (client) => (await client('GET', '/accounts')).body.items;
const read = (client) => client('GET', `/zones/${gandi().sample.zone}/records`, undefined, NO_CACHE);

test('only a vendor that declares OAuth, and has a client in the config, offers it', async () => {
  const { session } = await portfolio.admin();
  const { items } = (await session('GET', '/vendors')).body;
  expect(items.filter(({ oauth }) => oauth).map(({ service }) => service)).toEqual(['gandi']);
  expectProblem(await begin(session, { vendor: 'porkbun' }), 422, 'invalid-value');
  expectProblem(await begin(session, { credentials: { token: 'also a token' } }), 422, 'invalid-value');
  expectProblem(await begin(session, { redirect_uri: 'http://127.0.0.1:1' }), 400, 'undocumented-input');
  expectProblem(await begin(portfolio.api), 403, 'forbidden');
});

test('an account is connected by code, and no secret of the exchange is shown, logged or stored in clear', async () => {
  const { session } = await portfolio.newUser();
  const begun = await begin(session, { credentials: { sharing_id: 'org' }, zones: ['a.example'] });
  const query = Object.fromEntries(new URL(begun.body.url).searchParams);
  expect(query).toEqual({
    response_type: 'code',
    client_id: gandi().oauth.clientId,
    redirect_uri: gandi().oauth.callbackUrl,
    state: expect.stringMatching(/^[\w-]{43}$/),
  });
  const waiting = await dump(portfolio);
  const path = await decide(begun.body.url);
  const finished = await session('GET', path);
  expect([finished.status, finished.headers.location]).toEqual([303, `${portfolio.url}/?connected=g`]);
  await synced(session);
  const listed = await accounts(session);
  expect(listed).toMatchObject([{ auth: 'oauth', status: 'ok', zones: ['a.example'], sync: { status: 'synced' } }]);

  expect((await read(session)).status).toBe(200);
  const { accessTokens, refreshTokens } = gandi().grants;
  expect(gandi().requests.at(-1)).toMatchObject({
    headers: { authorization: `Bearer ${[...accessTokens.keys()].at(-1)}` },
    query: { sharing_id: 'org' },
  });
  await portfolio.logOf(finished);
  const code = new URLSearchParams(path.split('?')[1]).get('code');
  const secrets = [...accessTokens.keys(), ...refreshTokens.keys(), gandi().oauth.clientSecret, query.state, code];
  const shown = waiting + (await dump(portfolio)) + JSON.stringify(listed) + portfolio.logText();
  expect(secrets.filter((secret) => shown.includes(secret))).toEqual([]);
});

test('a state works once, and only for the user who began', async () => {
  const [{ session: owner }, { session: other }] = [await portfolio.newUser(), await portfolio.newUser()];
  const path = await wayBack(owner);
  const exchanges = () => gandi().requests.filter((request) => request.path === '/token').length;
  const before = exchanges();
  expect(await outcome(portfolio.anonymous, path)).toBe('/?connect_error=signed-out');
  for (const [client, tried] of [
    [other, path],
    [portfolio.api, path],
    [owner, path.replace('state=', 'state=x')],
    [owner, path.replace(/&?state=[^&]*/, '')],
  ])
    expect(await outcome(client, tried)).toBe('/?connect_error=expired');
  expect(exchanges()).toBe(before);

  const both = await Promise.all([outcome(owner, path), outcome(owner, path)]);
  expect(both.sort()).toEqual(['/?connect_error=expired', '/?connected=g']);
  expect([exchanges() - before, await accounts(other)]).toEqual([1, []]);
  await synced(owner);
});

test('a state runs out, and a user can have only so many open', async () => {
  const { id, session } = await portfolio.newUser();
  const path = await wayBack(session);
  for (let open = 1; open < 20; open++) expect((await begin(session)).status).toBe(201);
  expectProblem(await begin(session), 429, 'rate-limited');
  const db = await portfolio.db();
  await db.updateTable('oauth_authorizations').set({ expires_at: 1 }).where('tenant', '=', id).execute();
  expect(await outcome(session, path)).toBe('/?connect_error=expired');
  expect((await begin(session)).status).toBe(201);
});

test('a denial, a bad code and a failing token endpoint store nothing, and pass on no text', async () => {
  const { session } = await portfolio.newUser();
  expect(await outcome(session, await wayBack(session, 'deny'))).toBe('/?connect_error=denied');
  const changed = async (from, to) => outcome(session, (await wayBack(session)).replace(from, to));
  expect(await changed('code=', 'code=x')).toBe('/?connect_error=credentials-refused');
  expect(await changed('code=', 'error=%3Cb%3E%0A')).toBe('/?connect_error=service-error');
  gandi().faults.inject({ path: '/token', respond: { status: 200, body: { refresh_token: 'alone' } } });
  expect(await outcome(session, await wayBack(session))).toBe('/?connect_error=service-unreadable');
  expect(await accounts(session)).toEqual([]);
});

test("the id of another vendor's account is refused before the user leaves", async () => {
  const { session } = await portfolio.newUser();
  const { credentials } = portfolio.simulators.porkbun;
  await session('POST', '/accounts', { id: 'g', vendor: 'porkbun', credentials });
  expectProblem(await begin(session), 409, 'conflict');
  await synced(session);
});

test('a revoked grant marks the account once and keeps its domains, and connecting again mends it', async () => {
  const { id, session } = await portfolio.newUser();
  await authorize(session, { credentials: { sharing_id: USER.id } });
  const domains = async () => (await session('GET', '/domains')).body.items.map(({ name }) => name);
  const before = await domains();
  expect(before).toContain(gandi().sample.domain);

  gandi().grants.revoke();
  for (let tries = 0; tries < 2; tries++) expectProblem(await read(session), 502, 'vendor-auth');
  expect(await accounts(session)).toMatchObject([
    { status: 'needs_attention', problem: 'Gandi no longer grants access to this account. Connect it again.' },
  ]);
  const events = (await portfolio.db()).selectFrom('events').select('account').where('tenant', '=', id);
  expect(await events.where('type', '=', 'account.needs_attention').execute()).toEqual([{ account: 'gandi' }]);
  expect(await domains()).toEqual(before);

  await authorize(session);
  expect(await accounts(session)).toMatchObject([{ status: 'ok', problem: null }]);
  expect((await read(session)).status).toBe(200);
  expect(gandi().requests.at(-1).query.sharing_id).toBe(USER.id);
});

test('a personal token can take the place of a grant', async () => {
  const { session } = await portfolio.newUser();
  await authorize(session);
  const { credentials, grants } = gandi();
  expect((await session('PATCH', '/accounts/gandi', { credentials })).body.auth).toBe('credentials');
  await synced(session);
  grants.revoke();
  expect((await read(session)).status).toBe(200);
});
