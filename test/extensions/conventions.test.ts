// What holds across accounts, shown on three accounts of one vendor.
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { startGandi } from '#simulators/gandi/index.js';
import { accountAt, OWNER, startApi } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const FRESH = { 'cache-control': 'no-cache' };
const ACME_KEY = 'acme-key-0123456789';
const sims = {};
const bridge = {};
const api = (...request) => bridge.api(...request);
const names = ({ body }) => body.items.map(({ name }) => name);
const at = (who) => [{ name: 'who', type: 'TXT', values: [who] }];
const whoAnswers = async (zone, query = '') =>
  (await api('GET', `/zones/${zone}/records/who/TXT${query}`)).body.values?.[0];

beforeAll(async () => {
  for (const id of ['home', 'work', 'spare']) sims[id] = await startGandi({ rateLimit: false });
  const { home, work, spare } = sims;
  home.state.addDomain('b.example', { endsAt: new Date('2090-01-01') });
  home.state.addDomain('xn--bcher-kva.example', { endsAt: new Date('2080-01-01') });
  work.state.addDomain('a.example', { endsAt: new Date('2085-01-01') });
  work.state.addDomain('c.example', { endsAt: new Date('2020-01-01') });
  work.state.addZone('b.example', at('work'));
  for (const [id, { state }] of Object.entries({ home, spare })) {
    for (const zone of ['pinned.example', 'twice.example']) state.addZone(zone, at(id));
  }
  const accounts = Object.entries(sims).map(([id, sim]) =>
    accountAt('gandi', sim, { id, zones: id === 'spare' ? ['Pinned.example.'] : [] }),
  );
  const scopes = ['PUT,PATCH,DELETE /v1/zones/b.example/records/_acme-challenge*/TXT'];
  Object.assign(bridge, await startApi(accounts, { keys: [{ name: 'acme', key: ACME_KEY, scopes }] }));
});
afterEach(() => {
  for (const sim of Object.values(sims)) sim.faults.clear();
});
afterAll(() => Promise.all([bridge.close(), ...Object.values(sims).map((sim) => sim.close())]));

test('domains of all accounts are one list, sorted by name', async () => {
  const list = await api('GET', '/domains');
  expect(list.body.items.map(({ id }) => id)).toEqual([
    'work:a.example',
    'home:b.example',
    'work:c.example',
    'home:xn--bcher-kva.example',
  ]);
  expect([list.body.total, list.headers['total-count'], list.body.errors]).toEqual([4, '4', []]);
});

test.each([
  ['account=work', ['a.example', 'c.example']],
  ['status=expired', ['c.example']],
  [`q=${encodeURIComponent('BÜCH')}`, ['xn--bcher-kva.example']],
  ['expires_before=2085-01-01', ['c.example', 'xn--bcher-kva.example']],
  ['sort=-expires_at&per_page=2', ['b.example', 'a.example']],
  ['page=9', []],
])('?%s filters and sorts it', async (query, expected) => {
  expect(names(await api('GET', `/domains?${query}`))).toEqual(expected);
});

test.each([
  'per_page=1001',
  'page=0',
  'page=x',
  'page=1&page=2',
  'sort=price',
  'status=gone',
  'expires_before=soon',
  'expires_before=2030-02-30',
])('?%s is a 400 that names the parameter', async (query) => {
  const refused = await api('GET', `/domains?${query}`);
  expectProblem(refused, 400, 'invalid-parameter');
  expect(refused.body.detail).toContain(query.split('=')[0]);
});

test('following the links gives the whole list, with its filters kept', async () => {
  const seen = [];
  for (let path = '/domains?per_page=1&account=work'; path && seen.length < 5; ) {
    const page = await api('GET', path);
    seen.push(...names(page));
    path = new RegExp(`<${bridge.url}/v1([^>]+)>; rel="next"`).exec(page.headers.link)?.[1];
  }
  expect(seen).toEqual(['a.example', 'c.example']);
});

test('an account that fails is reported beside the others, and only all of them make a 502', async () => {
  const refuse = ({ faults }) =>
    faults.inject({ respond: { status: 403, body: { message: 'No', object: 'HTTPForbidden' } } });
  refuse(sims.home);
  const partial = await api('GET', '/domains', undefined, FRESH);
  expect(names(partial)).toEqual(['a.example', 'c.example']);
  expect(partial.body.errors).toMatchObject([{ account: 'home', code: 'vendor-auth', vendor_code: 'HTTPForbidden' }]);
  Object.values(sims).forEach(refuse);
  expectProblem(await api('GET', '/domains', undefined, FRESH), 502, 'all-accounts-failed');
});

test('a domain and its zone are looked up apart', async () => {
  expect((await api('GET', '/domains/b.example')).body.account).toBe('home');
  expect(await whoAnswers('b.example')).toBe('work');
});

test('a zone made since the last look-up is found, and one that nobody holds is a 404', async () => {
  await whoAnswers('b.example');
  sims.spare.state.addZone('new.example', at('spare'));
  expect(await whoAnswers('new.example')).toBe('spare');
  expectProblem(await api('GET', '/zones/nowhere.example/records'), 404, 'not-found');
});

test('of several that hold a zone, the pinned one answers; without a pin a 409 says how to choose', async () => {
  expect(await whoAnswers('pinned.example')).toBe('spare');
  expect(await whoAnswers('pinned.example', '?account=home')).toBe('home');
  const tie = await api('PUT', '/zones/twice.example/records/x/A', { values: ['192.0.2.1'] });
  expectProblem(tie, 409, 'ambiguous-account');
  expect(tie.body).toMatchObject({ accounts: ['home', 'spare'], detail: expect.stringMatching(/\?account=.*"zones"/) });
});

test('an order has to name its account when several could take it', async () => {
  const body = { name: 'shop.com', years: 1, owner: OWNER };
  expectProblem(await api('POST', '/domains', body), 400, 'account-required');
  expectProblem(await api('POST', '/domains?account=wrok', body), 404, 'unknown-account');
  expect(Object.values(sims).flatMap(({ state }) => state.purchases)).toEqual([]);
});

test.each([
  ['PUT', 'b.example/records/_acme-challenge/TXT', 200],
  ['PUT', 'B.Example./records/_ACME-Challenge.www.b.example./txt', 200],
  ['PUT', 'b%2Eexample/records/%5Facme-challenge/TXT', 200],
  ['GET', 'b.example/records/_acme-challenge/TXT', 403],
  ['PUT', 'b.example/records/www/TXT', 403],
  ['PUT', 'b.example/records/_acme-challenge/CNAME', 403],
  ['PUT', 'pinned.example/records/_acme-challenge/TXT', 403],
  ['PUT', 'b.example/records/_acme-challenge%2F..%2Fwww/TXT', 400],
  ['PUT', 'b.example/records/_acme-challenge.other.example./TXT', 400],
  ['PUT', `b.example/records/${encodeURIComponent('_acme-challenge／x')}/TXT`, 400],
])('a key narrowed to one name gets %s %s as %i', async (method, path, status) => {
  const body = method === 'PUT' ? { values: ['token'] } : undefined;
  expect((await api(method, `/zones/${path}`, body, { authorization: `Bearer ${ACME_KEY}` })).status).toBe(status);
});

test.each([
  ['?dryrun=true', { values: ['192.0.2.1'] }, 400, 'dryrun'],
  ['?publish=no', { values: ['192.0.2.1'] }, 400, 'publish'],
  ['', { value: ['192.0.2.1'] }, 400, 'Did you mean "values"?'],
  ['', { values: '192.0.2.1' }, 400, 'values'],
  ['', {}, 422, 'values'],
  ['', undefined, 422, 'body'],
  ['', { values: [] }, 422, 'DELETE'],
  ['', { values: ['192.0.2.1'], ttl: '600' }, 422, 'ttl'],
  ['', { values: ['192.0.2.1'], name: 'other' }, 422, 'other'],
])('a write with "%s" and %j is a %i that says %s', async (query, body, status, says) => {
  const refused = await api('PUT', `/zones/b.example/records/strict/A${query}`, body);
  expect([refused.status, refused.body.detail]).toEqual([status, expect.stringContaining(says)]);
  expect(sims.work.state.zone('b.example').find('strict', 'A')).toBeUndefined();
});

test('accounts are listed without their credentials', async () => {
  const { body, text } = await api('GET', '/accounts');
  expect(text).not.toContain('token');
  expect(body).toMatchObject({
    items: ['home', 'work', 'spare'].map((id) => ({ id, vendor: 'gandi', sandbox: false })),
    total: 3,
  });
});
