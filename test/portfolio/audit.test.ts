import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { withoutSecrets } from '#gateway/portfolio/audit/secrets.js';
import { ON_SERVERS, testOn } from '../support/backends.js';
import { stopClock } from '../support/calls.js';
import { CONFIG_KEY, usePortfolio } from '../support/portfolio.js';
import { expectProblem } from '../support/setup.js';
import { until } from '../support/until.js';
import { accountsAt, addDomains, boughtOf, RENEWAL, runJob } from './bulk-jobs.ts';

const NEW_ROUTE = `#%RAML 1.0 Extension
extends: builtin:api.raml
/domains:
  /{domain}:
    /hosts:
      get:
        (x-proxy-target): { service: gandi, path: "/domain/domains/{domain}/nameservers" }
        responses: { 200: { body: { application/json: { type: "string[]" } } } }
      put:
        (x-proxy-target): { service: gandi, path: "/domain/domains/{domain}/nameservers" }
        body: { application/json: { properties: { nameservers: "string[]" } } }
        responses: { 202: { body: { application/json: { properties: { id?: string } } } } }
`;
const WRITER = { name: 'writer', key: 'writer-key-0123456789', scopes: ['PUT /v1/zones/**'] };
const portfolio = usePortfolio({
  vendors: ['gandi', 'wedos', 'websupport', 'friendhosting', 'scaleway'],
  files: { 'hosts.raml': NEW_ROUTE },
  config: (simulators) => ({
    accounts: accountsAt(simulators).map((account) => ({ ...account, rateLimit: false })),
    keys: [WRITER],
    // It costs a parser run on the whole API, and nothing about it depends on the store.
    extensions: ON_SERVERS ? [] : ['hosts.raml'],
    audit: { keepDays: 10 },
    signUp: true,
  }),
});
const api = (...request) => portfolio.api(...request);
const gandi = () => portfolio.simulators.gandi;
const newZone = () => addDomains(gandi(), 1)[0];
const www = (zone) => `/zones/${zone}/records/www/A?account=gandi`;
const at = (last) => ({ values: [`192.0.2.${last}`] });
const entries = async (query, client = api) => (await client('GET', `/audit?${query}`)).body.items;
const entryOf = async ({ headers }, client = api) =>
  (await entries(`request_id=${headers['x-request-id']}`, client))[0];

test('an entry says who changed what, when, and from what, also for a key that may not read', async () => {
  const zone = newZone();
  await api('GET', www(zone));
  gandi().state.addRecordSet(zone, { name: 'www', type: 'A', ttl: 900, ...at(9) });
  const started = Date.now();
  const answer = await portfolio.withKey(WRITER.key)(
    'PUT',
    `/zones/${zone.toUpperCase()}./records/WWW/a?account=gandi`,
    at(2),
  );
  const entry = await entryOf(answer);
  const set = { name: 'www', type: 'A', ttl: 900 };
  expect(entry).toEqual({
    ...{ id: entry.id, at: entry.at, finished_at: entry.finished_at, href: `${portfolio.url}/v1/audit/${entry.id}` },
    ...{ user: null, key: 'writer', key_id: null, address: '127.0.0.1', request_id: answer.headers['x-request-id'] },
    ...{ via: null, job: null, method: 'PUT', path: `/v1/zones/${zone}/records/www/A`, account: 'gandi', domain: zone },
    ...{ outcome: 'succeeded', status: 200, error: null, abridged: false, query: { account: 'gandi' }, body: at(2) },
    before: { ...set, ...at(9) },
    after: { ...set, ...at(2) },
  });
  const times = [started, Date.parse(entry.at), Date.parse(entry.finished_at), Date.now()];
  expect(times).toEqual(times.toSorted());
  expect((await api('GET', `/audit/${entry.id}`)).body).toEqual(entry);
});

test('of writes that race, each has as its before what the last one left', async () => {
  const zone = newZone();
  await Promise.all([2, 3, 4, 5].map((last) => api('PUT', www(zone), at(last))));
  await Promise.all(
    ['a', 'b', 'c'].map((host) => api('PUT', `/domains/${zone}/nameservers`, { nameservers: [`${host}.example.net`] })),
  );
  const all = await entries(`domain=${zone}`);
  expect(all).toHaveLength(7);
  for (const chain of [all.slice(0, 3), all.slice(3)])
    expect(chain.slice(0, -1).map(({ before }) => before)).toEqual(chain.slice(1).map(({ after }) => after));
});

test.each([
  ['unchanged', 'PUT', at(1), undefined, { after: at(1) }],
  ['succeeded', 'DELETE', undefined, undefined, { before: at(1), after: null }],
  ['failed', 'PUT', { values: ['nonsense'] }, undefined, { status: 422, error: { code: 'invalid-value' } }],
  ['failed', 'PUT', at(2), { respond: { status: 400, body: {} } }, { before: at(1) }],
  ['outcome-unknown', 'PUT', at(2), { reset: 'after' }, { before: at(1), body: at(2), status: 504 }],
  ['outcome-unknown', 'PUT', at(2), { respond: { status: 500, body: {} } }, { before: at(1), status: 502 }],
])('the outcome %s is told from the others (%#)', async (outcome, method, body, fault, more) => {
  if (fault) gandi().faults.inject({ method, ...fault });
  expect(await entryOf(await api(method, www(newZone()), body))).toMatchObject({ outcome, ...more });
});

test('a whole-zone write has its changes, one that fails halfway also the zone as it was, and a dry run nothing', async () => {
  const zone = newZone();
  const put = (query, ...names) =>
    api('PUT', `/zones/${zone}/records?account=gandi${query}`, {
      items: names.map((name) => ({ name, type: 'A', ...at(2) })),
    });
  expect((await put('&dry_run=true', 'www')).body.changes).toHaveLength(1);
  expect(await entries(`domain=${zone}`)).toEqual([]);
  const whole = await entryOf(await put('', 'www'));
  expect([whole.changes, whole.before]).toMatchObject([[{ action: 'update', before: at(1), after: at(2) }], undefined]);

  gandi().faults.inject({ method: 'PUT', skip: 1, respond: { status: 400, body: {} } });
  const half = await entryOf(await put('&prune=false', 'a', 'b'));
  expect(half).toMatchObject({ outcome: 'partial', changes: [{ name: 'a' }], before: { items: [{ name: 'www' }] } });
});

test('a deleted zone can be read from its entry, which a list abridges', async () => {
  portfolio.simulators.scaleway.state.addDomain('parent.example');
  const zone = '/zones/gone.parent.example';
  await api('POST', '/zones?account=scaleway', { name: 'Gone.parent.example.' });
  const items = Array.from({ length: 100 }, (_, index) => ({
    name: `t${index}`,
    type: 'TXT',
    ttl: 3600,
    values: ['x'.repeat(200)],
  }));
  expect((await api('PUT', `${zone}/records?account=scaleway`, { items })).status).toBe(200);
  const listed = await entryOf(await api('DELETE', `${zone}?account=scaleway`));
  expect([listed.abridged, listed.before]).toEqual([true, undefined]);
  expect((await api('GET', `/audit/${listed.id}`)).body.before.items).toEqual(expect.arrayContaining(items));
  expect((await entries('domain=gone.parent.example')).map(({ method }) => method)).toEqual(['DELETE', 'PUT', 'POST']);
});

testOn('alone')('a route that an extension adds is covered, and what its whitelist drops is not kept', async () => {
  const zone = newZone();
  const { nameservers } = gandi().state.domain(zone);
  const entry = await entryOf(await api('PUT', `/domains/${zone}/hosts`, { nameservers: ['ns.example.net'] }));
  expect([entry.outcome, entry.before, entry.after]).toEqual(['accepted', nameservers, {}]);
});

test("a tool's write, a copy's and a job's each name what made them", async () => {
  const zone = newZone();
  const headers = { authorization: `Basic ${btoa(`any:${CONFIG_KEY}`)}` };
  await portfolio.send('GET', `/nic/update?hostname=www.${zone}&myip=192.0.2.7`, { headers });
  await portfolio.send('POST', '/acme/present', {
    headers,
    json: { fqdn: `_acme-challenge.${zone}.`, value: 'x'.repeat(43) },
  });
  const create = [{ dnsName: `app.${zone}`, recordType: 'A', targets: ['192.0.2.8'] }];
  await portfolio.send('POST', '/external-dns/records', { headers: portfolio.api.headers, json: { create } });
  const job = await runJob(api, { action: 'auto_renew', auto_renew: true, domains: [zone] });
  await api('POST', `/zones/${zone}/copies`, { from_account: 'gandi', to_account: 'wedos' });

  const who = { key: 'test', address: '127.0.0.1', outcome: 'succeeded' };
  expect((await entries(`domain=${zone}`)).reverse()).toMatchObject([
    { ...who, via: 'GET /nic/update', before: at(1), after: at(7) },
    { ...who, via: 'POST /acme/present', before: null },
    { ...who, via: 'POST /external-dns/records', after: at(8) },
    { ...who, via: 'POST /v1/bulk', job: job.id, before: { auto_renew: false }, after: { auto_renew: true } },
    { ...who, via: 'POST /v1/zones/{zone}/copies', path: '/v1/zones', account: 'wedos' },
    { ...who, via: 'POST /v1/zones/{zone}/copies', method: 'PUT' },
  ]);
});

test('a repeat of an Idempotency-Key is no second entry', async () => {
  const zone = newZone();
  for (const _ of [1, 2]) await api('POST', `/domains/${zone}/renewals`, { years: 1 }, { 'idempotency-key': zone });
  expect(await entries(`domain=${zone}`)).toMatchObject([
    { outcome: 'accepted', after: { price: { currency: 'EUR' } } },
  ]);
});

test("a user's log has their sign-up, sessions and keys, is theirs alone, and goes with them", async () => {
  const admin = await portfolio.admin();
  const user = { email: 'new@example.com', password: 'a password of some length' };
  const { id } = (await portfolio.anonymous('POST', '/users', user)).body;
  const session = await portfolio.signIn(user.email, user.password);
  const { body: made } = await session('POST', '/keys', { name: 'laptop' });
  await portfolio.withKey(made.key)('DELETE', `/keys/${made.id}`);
  const log = await entries('', session);
  expect(log.toReversed()).toMatchObject([
    { user: user.email, key: null, path: '/v1/users', body: { password: '[redacted]' } },
    { user: user.email, path: '/v1/session', after: { csrf_token: '[redacted]' } },
    { path: '/v1/keys', before: null, after: { name: 'laptop', key: '[redacted]' } },
    { user: user.email, key: 'laptop', key_id: made.id, method: 'DELETE', before: { name: 'laptop' }, after: null },
  ]);
  for (const other of [api, admin.session]) expectProblem(await other('GET', `/audit/${log[0].id}`), 404, 'not-found');

  const promoted = await entryOf(await admin.session('PATCH', `/users/${id}`, { admin: true }), admin.session);
  expect(promoted).toMatchObject({ user: admin.email, before: { admin: false }, after: { admin: true } });
  expect((await admin.session('DELETE', `/users/${id}`)).status).toBe(204);
  expect(
    await (await portfolio.db()).selectFrom('audit_entries').select('id').where('tenant', '=', id).execute(),
  ).toEqual([]);
});

test('no secret that is sent or shown is stored', async () => {
  const secret = (name) => `${name}-Secret-${'0123456789'.repeat(name === 'long' ? 20 : 1)}`;
  const user = await portfolio.newUser();
  const { body: plans } = await api('GET', '/hosting/plans');
  const { body: hostings } = await api('GET', '/vendors/websupport/hostings');
  const ftp = `/vendors/websupport/hostings/${hostings.items[0].name}/ftp-accounts`;
  const answers = [
    await api('POST', '/hosting/orders', { plan_id: plans.items[0].id, months: 1, domain: 'example.com' }),
    await api('POST', ftp, { login: 'audited', password: secret('ftp') }),
    await api('POST', '/nssets/SOME-SET/transfer?tld=cz', { auth_info: secret('transfer') }),
    await api('POST', '/nssets/SOME-SET/transfer?tld=cz', { auth_info: `${secret('long')}\n` }),
    await user.session('PATCH', '/users/me', { password: secret('new'), current_password: user.password }),
  ];
  expect(answers.map(({ status }) => status)).toEqual([201, 201, 404, 422, 200]);
  const stored = JSON.stringify(await (await portfolio.db()).selectFrom('audit_entries').selectAll().execute());
  for (const { headers } of answers) expect(stored).toContain(headers['x-request-id']);
  const credentials = Object.values(portfolio.simulators).flatMap((each) => Object.values(each.credentials));
  const secrets = ['-Secret-', answers[0].body.password, user.key, user.password, CONFIG_KEY];
  for (const each of [...secrets, ...credentials.filter(({ length }) => length > 15)])
    expect(stored).not.toContain(each);
});

test('a secret is blank under its name and wherever it is quoted, and an address keeps only its host', () => {
  const sent = {
    credentials: { login: 'long-enough' },
    note: 'as long-enough',
    url: 'https://u:p@example.net/hook?t=1',
    key_tag: 7,
  };
  expect(withoutSecrets([sent, 'a known-secret'], ['known-secret'])).toEqual([
    { credentials: '[redacted]', note: 'as [redacted]', url: 'https://example.net/[redacted]', key_tag: 7 },
    'a [redacted]',
  ]);
});

test.each(['pwd', 'db_pass', 'accessKey', 'master_key', 'auth', 'cookie', 'signature', 'authInfo', 'token_id', 'pin'])(
  'a field named %s is blank',
  (name) => expect(withoutSecrets({ [name]: 'value' }, [])).toEqual({ [name]: '[redacted]' }),
);

test('how an account signs in is no secret', () => {
  const accounts = ['credentials', 'oauth'].map((auth) => ({ auth, problem: 'It refuses the credentials.' }));
  expect(withoutSecrets(accounts, [])).toEqual(accounts);
});

async function breakLog() {
  const db = await portfolio.db();
  await sql`ALTER TABLE audit_entries RENAME TO elsewhere`.execute(db);
  const mend = () => sql`ALTER TABLE elsewhere RENAME TO audit_entries`.execute(db);
  onTestFinished(() => mend().catch(() => {}));
  return mend;
}

test('while no entry can be stored nothing is changed, and the same Idempotency-Key works afterwards', async () => {
  const zone = newZone();
  const user = await portfolio.newUser();
  const renew = () => api('POST', `/domains/${zone}/renewals`, { years: 1 }, { 'idempotency-key': zone });
  const mend = await breakLog();
  gandi().requests.length = 0;
  for (const answer of [
    await renew(),
    await api('PUT', www(zone), at(2)),
    await user.session('POST', '/keys', { name: 'x' }),
  ])
    expectProblem(answer, 503, 'store-unavailable');
  expect(gandi().requests.filter(({ method }) => method !== 'GET')).toEqual([]);
  expect((await user.session('GET', '/keys')).body.total).toBe(1);
  await mend();
  expect([(await renew()).status, boughtOf(gandi(), [zone])]).toEqual([202, [zone]]);
});

test('a change that was made is answered, even if its entry cannot be completed', async () => {
  const zone = newZone();
  gandi().faults.inject({ ...RENEWAL, delayMs: 700 });
  const renewing = api('POST', `/domains/${zone}/renewals`, { years: 1 });
  await until(async () => (await entries(`domain=${zone}`)).length);
  const mend = await breakLog();
  const answer = await renewing;
  await mend();
  expect([answer.status, await entryOf(answer)]).toMatchObject([
    202,
    { outcome: 'outcome-unknown', finished_at: null },
  ]);
});

test('the list is filtered and paged, and a bad filter is a 400', async () => {
  const path = '/zones/café.example/records/www2/A?account=gandi';
  for (const body of [at(2), at(3), {}]) await api('PUT', encodeURI(path), body);
  await api('DELETE', encodeURI(path));
  const about = 'domain=CAF%C3%89.example.';
  const all = await entries(about);
  expect(all.map(({ status }) => status)).toEqual([204, 422, 200, 200]);
  expect(await entries(`${about}&outcome=failed&key=test&account=gandi&job=`)).toEqual([all[1]]);
  expect(await entries(`${about}&method=DELETE`)).toEqual([all[0]]);
  expect(await entries(`${about}&since=${all[2].at}&until=${all[0].at}`)).toEqual(all.slice(1, 3));
  expect(await entries(`${about}&key=writer`)).toEqual([]);
  const { body, headers } = await api('GET', `/audit?${about}&per_page=3&page=2`);
  expect([body, headers.link]).toEqual([{ items: [all[3]], total: 4 }, expect.stringContaining('rel="prev"')]);
  for (const query of ['since=yesterday', 'outcome=fine', 'domain=a%20b', 'key=%00', 'key=a&key=b', 'acount=x'])
    expect((await api('GET', `/audit?${query}`)).status, query).toBe(400);
  expectProblem(await api('GET', '/audit/%00'), 404, 'not-found');
});

test('entries are kept for keepDays', async () => {
  const advance = stopClock(Date.now() + 2 * 86_400_000);
  const { id } = await entryOf(await api('PUT', www(newZone()), at(2)));
  advance(9 * 86_400_000);
  expect(await entries('')).toMatchObject([{ id }]);
  await portfolio.restart();
  const db = await portfolio.db();
  await until(async () => (await db.selectFrom('audit_entries').select('id').execute()).length === 1);
});
