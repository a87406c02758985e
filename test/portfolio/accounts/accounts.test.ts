import { expect, test } from 'vitest';
import { simulators } from '#simulators/index.js';
import { usePortfolio } from '../../support/portfolio.js';
import { expectProblem } from '../../support/setup.js';
import { until } from '../../support/until.js';
import { connect, dump, NO_CACHE, synced } from './connect.js';

const VENDORS = simulators.map(({ service }) => service);
const portfolio = usePortfolio({
  vendors: VENDORS,
  config: ({ gandi }) => ({
    accounts: [{ id: 'configured', service: 'gandi', credentials: gandi.credentials }],
    limits: { accountsPerUser: 3 },
    sync: { every: false },
  }),
});
const gandi = () => portfolio.simulators.gandi;
const newApi = async () => (await portfolio.newUser()).api;
const post = (api, fields) => api('POST', '/accounts', { id: 'a', vendor: 'gandi', ...fields });
const ids = async (api) => (await api('GET', '/accounts')).body.items.map(({ id }) => id);
const records = (api, query = '', headers) =>
  api('GET', `/zones/${gandi().sample.zone}/records${query}`, undefined, headers);

test.each(VENDORS)('%s: each wrong secret is refused, and the right ones are stored after one read', async (vendor) => {
  const api = await newApi();
  const { credentials, requests } = portfolio.simulators[vendor];
  const listed = (await api('GET', '/vendors')).body.items.find(({ service }) => service === vendor);
  expect(listed.credentials.filter(({ name, label }) => label === name)).toEqual([]);
  const secrets = listed.credentials.filter(({ name, secret }) => secret && name in credentials);
  expect(secrets).not.toEqual([]);
  for (const { name } of secrets) {
    const wrong = `${credentials[name].slice(0, -4)}0f0f`;
    const refused = await post(api, { vendor, credentials: { ...credentials, [name]: wrong } });
    expectProblem(refused, 422, 'credentials-refused');
    expect(refused.text).not.toContain(wrong);
  }
  expect(await ids(api)).toEqual([]);

  const stored = await post(api, { vendor, credentials });
  expect(stored.body).toMatchObject({ id: 'a', vendor, status: 'ok', problem: null, auth: 'credentials' });
  const own = requests.filter(
    ({ headers, path }) => headers['x-request-id'] === stored.headers['x-request-id'] && path !== '/oauth/token',
  );
  expect(own).toHaveLength(1);
  await synced(api);
  expect((await api('GET', '/accounts/a')).body.sync).toMatchObject({ status: 'synced', error: null });
  const shown = stored.text + (await dump(portfolio)) + portfolio.logText();
  expect(secrets.filter(({ name }) => shown.includes(credentials[name]))).toEqual([]);
});

test("a vendor's form is described by its fields and the sets that suffice", async () => {
  const godaddy = (await portfolio.api('GET', '/vendors')).body.items.find(({ service }) => service === 'godaddy');
  expect(godaddy).toMatchObject({ oauth: false, one_of: [['token'], ['key', 'secret']] });
  expect(godaddy.credentials.at(-1)).toEqual({
    name: 'shopper_id',
    label: 'Shopper id',
    secret: false,
    required: false,
    description: 'For a reseller, the customer to act for.',
  });
});

test("an account is its user's alone, and a key from the config changes none", async () => {
  const [owner, other] = [await newApi(), await newApi()];
  const created = await post(owner, {
    credentials: gandi().credentials,
    zones: ['Bücher.Example.', 'xn--bcher-kva.example'],
  });
  expect(created.body).toMatchObject({ zones: ['xn--bcher-kva.example'], href: `${portfolio.url}/v1/accounts/a` });
  expect(created.headers.location).toBe(created.body.href);
  expect((await records(owner)).status).toBe(200);

  for (const [method, json] of [['GET'], ['PATCH', { zones: [] }], ['DELETE']])
    expectProblem(await other(method, '/accounts/a', json), 404, 'unknown-account');
  expectProblem(await owner('GET', '/accounts/configured'), 404, 'unknown-account');
  expect([await ids(owner), await ids(other), await ids(portfolio.api)]).toEqual([['a'], [], ['configured']]);
  expectProblem(await post(portfolio.api, { credentials: gandi().credentials }), 403, 'forbidden');
  expectProblem(await portfolio.api('DELETE', '/accounts/configured'), 403, 'forbidden');
  await synced(owner);
});

test.each(
  [
    [{ origin: 'http://127.0.0.1:1' }, 400, '"origin"'],
    [{ baseUrl: 'http://127.0.0.1:1' }, 400, '"baseUrl"'],
    [{ rateLimit: false }, 400, '"rateLimit"'],
    [{ credentials: { token: 't', origin: 'http://127.0.0.1:1' } }, 422, 'It takes token, sharing_id'],
    [{ credentials: { 'pasted-secret-value': 't' } }, 422, 'does not take'],
    [{ credentials: { token: ' ' } }, 422, '"credentials.token" is required'],
    [{ credentials: { token: 7 } }, 422, 'must be text'],
    [{ credentials: { token: 'a\r\nX-Injected: 1' } }, 422, 'line break'],
    [{ credentials: { token: 'a\u200bb' } }, 422, 'not ASCII'],
    [{ credentials: { token: 'a\ud800' } }, 422, 'half a character'],
    [{ credentials: { token: 'x'.repeat(5000) } }, 422, 'at most 4096'],
    [{ credentials: undefined }, 422, '"credentials" is required'],
    [{ vendor: 'cloudflare', credentials: { token: 't', account_id: '..' } }, 422, 'part of a path'],
    [{ vendor: 'godaddy', credentials: { token: 't', key: 'k' } }, 422, '"token", or "key" with "secret"'],
    [{ vendor: 'gandy' }, 422, '"gandi"'],
    [{ vendor: 'builtin:portfolio' }, 422, '"vendor"'],
    [{ vendor: 'porkbun', sandbox: true }, 422, 'porkbun has no sandbox'],
    [{ id: '..' }, 422, '"id"'],
    [{ id: 'a/b' }, 422, '"id"'],
    [{ zones: ['a b.example'] }, 422, '"zones.0" must be a domain name'],
  ].map((row) => [JSON.stringify(row[0]).slice(0, 80), ...row]),
)('%s is refused, and no vendor is asked', async (_, fields, status, words) => {
  const { api } = await portfolio.admin();
  const response = await post(api, { credentials: gandi().credentials, ...fields });
  expect([response.status, response.body.detail]).toEqual([status, expect.stringContaining(words)]);
  expect(response.text).not.toContain('pasted-secret-value');
  const sent = Object.values(portfolio.simulators).flatMap(({ requests }) => requests);
  expect(sent.filter(({ headers }) => headers['x-request-id'] === response.headers['x-request-id'])).toEqual([]);
});

test('credentials reach the vendor as the text that they are, less the space around them', async () => {
  const api = await newApi();
  const odd = `<a>&b=1#"'{token}$&/../é`;
  const { namecheap, cloudflare } = portfolio.simulators;
  await post(api, { vendor: 'namecheap', credentials: { ...namecheap.credentials, api_key: odd } });
  expect(new URLSearchParams(namecheap.requests.at(-1).body).getAll('ApiKey')).toEqual([odd]);

  await connect(portfolio, api, 'gandi', {
    credentials: { token: ` ${gandi().credentials.token}\r\n`, sharing_id: odd },
  });
  expect(gandi().requests.at(-1).query.sharing_id).toBe(odd);

  const account_id = 'a/b?c#d';
  await post(api, { vendor: 'cloudflare', credentials: { ...cloudflare.credentials, account_id } });
  expect(cloudflare.requests.filter(({ query }) => query['account.id'] === account_id)).not.toEqual([]);
  await synced(api);
  expect(cloudflare.requests.filter(({ path }) => path.includes('/accounts/a/'))).toEqual([]);
});

test.each(VENDORS)('%s: a maintenance page stores nothing, and is not called a refusal', async (vendor) => {
  const { api } = await portfolio.admin();
  const { credentials, faults } = portfolio.simulators[vendor];
  faults.inject({ respond: { status: 200, headers: { 'content-type': 'text/html' }, body: '<p>Back soon' } });
  const response = await post(api, { vendor, credentials });
  expect([response.status, response.body.detail]).toEqual([502, expect.stringContaining('could not be tried')]);
  expect(await ids(api)).toEqual([]);
});

test('neither what a vendor quotes, its address, nor a credential in a path gets into an answer or the log', async () => {
  const api = await newApi();
  const { credentials, origin, faults, sample } = portfolio.simulators.namecom;
  const message = `${credentials.token} is bad at ${origin}`;
  const quoting = { respond: { status: 400, body: { message } } };
  faults.inject(quoting);
  const refused = await post(api, { vendor: 'namecom', credentials });
  await connect(portfolio, api, 'namecom');
  faults.inject(quoting);
  const failed = await api('PUT', `/zones/${sample.zone}/records/x/A`, { values: ['192.0.2.1'] });
  for (const { body } of [refused, failed]) expect(body.detail).toContain('[redacted] is bad at http://[redacted]');
  const pasted = await api('GET', `/accounts/${credentials.token}`);
  expect((await portfolio.logOf(pasted)).path).toBe('/v1/accounts/[redacted]');
  expect(pasted.text + portfolio.logText()).not.toContain(credentials.token);
});

test('refused new credentials leave the old ones, and accepted ones are used at once, past the cache', async () => {
  const api = await newApi();
  await connect(portfolio, api, 'gandi', { zones: ['a.example'] });
  const patch = (json) => api('PATCH', '/accounts/gandi', json);
  expectProblem(await patch({ credentials: { token: 'wrong' }, zones: [] }), 422, 'credentials-refused');
  expectProblem(await patch({}), 422, 'invalid-value');
  expectProblem(await patch({ origin: 'http://127.0.0.1:1' }), 400, 'undocumented-input');
  expect((await api('GET', '/accounts/gandi')).body).toMatchObject({ status: 'ok', zones: ['a.example'] });
  const domain = () => api('GET', `/domains/${gandi().sample.domain}`);
  expect((await domain()).status).toBe(200);

  expect((await patch({ credentials: { ...gandi().credentials, sharing_id: 'org' } })).body.zones).toEqual([
    'a.example',
  ]);
  await synced(api);
  const { headers } = await domain();
  const sent = gandi().requests.filter((request) => request.headers['x-request-id'] === headers['x-request-id']);
  expect(sent.map(({ query }) => query.sharing_id)).toEqual(['org']);
});

test('zones settle which of two accounts answers, as soon as they are changed', async () => {
  const api = await newApi();
  for (const id of ['one', 'two']) await connect(portfolio, api, 'gandi', { id });
  const holder = async () => (await api('GET', `/zones/${gandi().sample.zone}`)).body.account;
  for (const [winner, loser] of [
    ['two', 'one'],
    ['one', 'two'],
  ]) {
    await api('PATCH', `/accounts/${winner}`, { zones: [gandi().sample.zone] });
    await api('PATCH', `/accounts/${loser}`, { zones: [] });
    expect(await holder()).toBe(winner);
  }
});

test('a deleted account leaves no row, and a new one of its id inherits nothing', async () => {
  const user = await portfolio.newUser();
  const { api } = user;
  await connect(portfolio, api, 'nicru', { id: 'x' });
  const names = async () => (await api('GET', '/zones')).body.items.map(({ name }) => name);
  const [zone] = await names();
  expect((await api('GET', `/zones/${zone}/records`)).status).toBe(200);
  const db = await portfolio.db();
  const { account_key } = await db.selectFrom('accounts').selectAll().where('tenant', '=', user.id).executeTakeFirst();
  expect(await dump(portfolio)).toContain(account_key);

  expect((await api('DELETE', '/accounts/x')).status).toBe(204);
  await until(async () => !(await dump(portfolio)).includes(account_key));
  expect(await ids(api)).toEqual([]);
  await connect(portfolio, api, 'gandi', { id: 'x' });
  expect(await names()).toEqual([...gandi().state.zones.keys()].sort());
  expectProblem(await api('GET', `/zones/${zone}/records`), 404, 'not-found');
});

test('an id is taken once and the limit holds, also by requests that come together', async () => {
  const api = await newApi();
  const wanted = ['a', 'a', 'b', 'c', 'd', 'e'];
  const answers = await Promise.all(wanted.map((id) => post(api, { id, credentials: gandi().credentials })));
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 201, 201, 409, 409, 409]);
  expect(new Set(await ids(api)).size).toBe(3);
  await synced(api);
});

test('credentials copied into another row do not open there, and can be entered again', async () => {
  const [victim, thief] = [await portfolio.newUser(), await portfolio.newUser()];
  for (const { api } of [victim, thief]) await connect(portfolio, api, 'gandi');
  const db = await portfolio.db();
  const { credentials } = await db
    .selectFrom('accounts')
    .selectAll()
    .where('tenant', '=', victim.id)
    .executeTakeFirst();
  await db.updateTable('accounts').set({ credentials, revision: 2 }).where('tenant', '=', thief.id).execute();
  await db.updateTable('accounts').set({ vendor: 'nameshield', revision: 2 }).where('tenant', '=', victim.id).execute();

  for (const { api } of [victim, thief]) {
    expect((await api('GET', '/accounts/gandi')).body.problem).toContain('cannot be decrypted');
    expectProblem(await records(api), 501, 'no-account');
  }
  expect((await thief.api('PATCH', '/accounts/gandi', { credentials: gandi().credentials })).body.status).toBe('ok');
  expect((await records(thief.api)).status).toBe(200);
  await synced(thief.api);
});

test('refused credentials mark the account once, and a later success clears the mark', async () => {
  const user = await portfolio.newUser();
  const { api } = user;
  await connect(portfolio, api, 'gandi');
  const account = async () => (await api('GET', '/accounts/gandi')).body;
  const write = () => api('PUT', `/zones/${gandi().sample.zone}/records/x/A`, { values: ['192.0.2.1'] });
  gandi().faults.inject({ respond: { status: 403, body: { message: 'Expired\0token' } }, times: Infinity });
  for (const response of await Promise.all([write(), write(), write()])) expectProblem(response, 502, 'vendor-auth');
  expect(await account()).toMatchObject({
    status: 'needs_attention',
    problem: expect.stringContaining('Expired token'),
  });
  const events = (await portfolio.db()).selectFrom('events').select('account').where('tenant', '=', user.id);
  expect(await events.where('type', '=', 'account.needs_attention').execute()).toEqual([{ account: 'gandi' }]);

  gandi().faults.clear();
  expect((await records(api, '', NO_CACHE)).status).toBe(200);
  expect(await account()).toMatchObject({ status: 'ok', problem: null });
});

test('a token that only lacks one permission does not mark the account', async () => {
  const api = await newApi();
  await connect(portfolio, api, 'gandi');
  gandi().faults.inject({ path: /livedns/, respond: { status: 403, body: {} }, times: Infinity });
  expectProblem(await api('DELETE', `/zones/${gandi().sample.zone}/records/x/A`), 502, 'vendor-auth');
  expect((await api('GET', '/accounts/gandi')).body.status).toBe('ok');
});

test("an account of the config's is marked when its list is refused", async () => {
  const { api } = portfolio;
  gandi().faults.inject({ respond: { status: 403, body: {} }, times: Infinity });
  await api('GET', '/domains', undefined, NO_CACHE);
  expect((await api('GET', '/accounts/configured')).body.problem).toContain('Correct them in the config');
});

test("deleting a user deletes the user's accounts", async () => {
  const user = await portfolio.newUser();
  await connect(portfolio, user.api, 'gandi');
  expect((await (await portfolio.admin()).session('DELETE', `/users/${user.id}`)).status).toBe(204);
  const db = await portfolio.db();
  for (const table of ['accounts', 'account_states'])
    await until(
      async () => (await db.selectFrom(table).selectAll().where('tenant', '=', user.id).execute()).length === 0,
    );
});
