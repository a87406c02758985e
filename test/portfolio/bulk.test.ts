import { expect, test } from 'vitest';
import { usePortfolio } from '../support/portfolio.js';
import { expectProblem } from '../support/setup.js';
import { until } from '../support/until.js';
import { accountsAt, addDomains, begin, boughtOf, ended, jobWhen, outcomes, RENEWAL, runJob } from './bulk-jobs.ts';

const SCOPES = {
  narrow: ['* /v1/bulk/**', 'PATCH /v1/domains/narrow.example', 'GET /v1/domains/bulk*'],
  reader: ['* /v1/bulk/**', 'GET /v1/domains/*'],
};
const portfolio = usePortfolio({
  vendors: ['gandi', 'wedos'],
  config: (simulators) => ({
    accounts: accountsAt(simulators),
    keys: Object.entries(SCOPES).map(([name, scopes]) => ({ name, key: `${name}-key-0123456789`, scopes })),
    limits: { queueTime: 0 },
  }),
});
const api = (...request) => portfolio.api(...request);
const keyed = (name) => portfolio.withKey(`${name}-key-0123456789`);
const gandi = () => portfolio.simulators.gandi;
const some = (count) => addDomains(gandi(), count);
const writes = () => gandi().requests.filter(({ method }) => method !== 'GET').length;
const eur = (amount) => ({ amount, currency: 'EUR' });
const ON = { action: 'auto_renew', auto_renew: true };
const RENEW = { action: 'renew', years: 1 };

test('each domain has a result of its own, and a failure stops no other', async () => {
  const [first, last] = some(2);
  const job = await runJob(api, { ...ON, domains: [first, 'nobody.example', 'wedos-demo.example', last] });
  expect(outcomes(job)).toEqual(['succeeded', 'failed not-found', 'failed not-supported', 'succeeded']);
  expect(job).toMatchObject({ ...ON, status: 'completed', total: 4, done: 4, counts: { succeeded: 2, failed: 2 } });
  expect(job.items[0]).toMatchObject({ domain: first, account: 'gandi', result: { name: first, auto_renew: true } });
  expect([first, last].map((name) => gandi().state.domain(name).autorenew)).toEqual([true, true]);
  const { items: _, ...summary } = job;
  expect((await api('GET', '/bulk?per_page=1')).body.items).toEqual([summary]);
});

test('name servers that the vendor sets later are accepted', async () => {
  const domains = some(2);
  const job = await runJob(api, {
    action: 'nameservers',
    nameservers: ['NS1.example.net.', 'ns2.example.net'],
    domains,
  });
  expect(outcomes(job)).toEqual(['accepted', 'accepted']);
  expect(gandi().state.domain(domains[1]).nameservers).toEqual(['ns1.example.net', 'ns2.example.net']);
});

const RECORDS = [
  { name: 'WWW', type: 'a', delete: true },
  { name: 'www', type: 'CNAME', values: ['example.net'], ttl: 600 },
  { name: '@', type: 'TXT', add: ['say "hi" \\ é'] },
];

test("a zone's sets change in order, and a failure names its set and keeps what was made", async () => {
  const domains = some(2);
  gandi().faults.inject({
    method: 'POST',
    path: new RegExp(`${domains[1]}/records/.*TXT`),
    respond: { status: 400, body: {} },
  });
  const job = await runJob(api, { action: 'records', records: RECORDS, domains });
  expect(outcomes(job)).toEqual(['succeeded', 'failed invalid-value']);
  expect(job.items[0].result).toMatchObject([null, { values: ['example.net.'], ttl: 600 }, { values: RECORDS[2].add }]);
  expect(job.items[1]).toMatchObject({
    result: [null, { type: 'CNAME' }],
    error: { detail: expect.stringMatching(/^@ TXT: /) },
  });
  expect(
    gandi()
      .state.zone(domains[0])
      .sets.map(({ type }) => type)
      .sort(),
  ).toEqual(['CNAME', 'TXT']);
});

test('a domain is bought once in whatever spellings it is named, within its own max_price', async () => {
  const [cheap, dear] = some(2);
  const spellings = ['café.example', 'CAFÉ.example.', ' xn--caf-dma.example ', { name: 'cafe\u0301。example' }];
  const domains = [...spellings, cheap, { name: dear, max_price: eur('0.01') }];
  const job = await runJob(api, { ...RENEW, max_price: eur('500'), domains });
  expect(outcomes(job)).toEqual(['accepted', 'accepted', 'failed price-exceeded']);
  expect(job.items[2].error.price).toEqual(job.items[1].result.price);
  expect(boughtOf(gandi(), ['xn--caf-dma.example', cheap, dear])).toEqual(['xn--caf-dma.example', cheap]);
});

const records = (...given) => ({ action: 'records', records: given });

test.each([
  [{}, 422, /"action" must be one of/],
  [{ action: 'constructor' }, 422, /"action" must be one of/],
  [{ ...ON, dryrun: true }, 400, /"dryrun" is not documented/],
  [{ ...ON, auto_renew: 'yes' }, 422, /"auto_renew" must be true or false/],
  [{ ...ON, years: 1 }, 422, /"years" does not go with/],
  [{ ...ON, domains: [] }, 422, /"domains" is empty/],
  [{ ...ON, domains: 'example.com' }, 400, /"domains" does not have the documented shape/],
  [{ ...ON, domains: [null] }, 422, /not a possible domain name/],
  [{ ...ON, domains: ['example.com', 'a b'] }, 422, /"a b" is not a possible domain name/],
  [{ ...ON, domains: [{ name: 'example.com', account: 'a\0' }] }, 422, /"account" must be one line/],
  [{ ...ON, domains: [{ name: 'example.com', acount: 'gandi' }] }, 400, /acount.*account/],
  [{ ...ON, domains: Array(1001).fill('example.com') }, 422, /1001 items.*at most 1000/],
  [{ ...RENEW, years: 11 }, 422, /"years" must be/],
  [{ ...RENEW, max_price: eur('ten') }, 422, /"max_price" must be like/],
  [
    { ...RENEW, domains: ['example.com', { name: 'Example.com.', account: 'gandi' }] },
    422,
    /example.com is in "domains" twice/,
  ],
  [{ ...RENEW, domains: ['gandi', 'wedos'].map((account) => ({ name: 'example.com', account })) }, 422, /twice/],
  [{ action: 'nameservers', nameservers: ['ns 1'] }, 422, /"ns 1" is not a possible/],
  [records({ name: 'www', type: 'A', values: ['1.2.3'] }), 422, /1\.2\.3/],
  [records({ name: 'www', type: 'A' }), 422, /For www A, give either/],
  [records({ name: 'www', type: 'A', delete: true, values: ['192.0.2.1'] }), 422, /give either/],
  [records({ name: 'www', type: 'A', values: [] }), 422, /"delete": true/],
  [records({ name: 'www.example.com.', type: 'A', delete: true }), 422, /relative to each zone/],
  [records({ name: '@', type: 'soa', delete: true }), 422, /SOA/],
  [records(RECORDS[0], { name: 'www', type: 'A', ttl: 600 }), 422, /www A is in "records" twice/],
  [records(null), 422, /"records.name" is missing/],
])('bad input %# starts no job', async (body, status, detail) => {
  const count = async () => (await api('GET', '/bulk?per_page=1')).body.total;
  const before = await count();
  const answer = await api('POST', '/bulk', { domains: ['example.com'], ...body });
  expect([answer.status, answer.body.detail]).toEqual([status, expect.stringMatching(detail)]);
  expect(await count()).toBe(before);
});

test('a doubtful dry_run is refused, not guessed', async () => {
  for (const query of ['dry_run=1', 'dry_run='])
    expectProblem(
      await api('POST', `/bulk?${query}`, { ...RENEW, domains: ['example.com'] }),
      400,
      'invalid-parameter',
    );
});

test('a dry run meets every check, tells what is there, and leaves no trace', async () => {
  const [one, other] = some(2);
  const entries = async () => (await api('GET', '/audit')).body.total;
  const before = [writes(), await entries()];
  const dry = (body) => runJob(api, body, '?dry_run=true');

  const renewal = await dry({ ...RENEW, domains: [one, { name: other, max_price: eur('0.01') }, 'nobody.example'] });
  expect(outcomes(renewal)).toEqual(['succeeded', 'failed price-exceeded', 'failed not-found']);
  expect(renewal).toMatchObject({
    dry_run: true,
    items: [{ result: { would_change: true, before: { name: one } } }, {}, {}],
  });
  const sets = await dry({ ...records(...RECORDS, { name: 'gone', type: 'A', delete: true }), domains: [one] });
  expect(sets.items[0].result).toEqual([
    { would_change: true, before: expect.objectContaining({ values: ['192.0.2.1'] }) },
    { would_change: true, before: null },
    { would_change: true, before: null },
    { would_change: false },
  ]);
  const short = await dry({ ...records({ name: 'www', type: 'A', ttl: 1 }), domains: [one] });
  expect(short.items[0].error.detail).toMatch(/TTL/);
  expect([writes(), await entries()]).toEqual(before);
});

test('a repeat with an Idempotency-Key gets the same job, and one without cannot renew beside it', async () => {
  const body = { ...RENEW, domains: some(2) };
  gandi().faults.inject({ ...RENEWAL, delayMs: 700 });
  const send = (json) => api('POST', '/bulk', json, { 'idempotency-key': 'once' });
  const first = await send(body);
  expect((await send(body)).body).toEqual(first.body);
  expectProblem(await api('POST', '/bulk', body), 409, 'conflict');
  expectProblem(await send({ ...body, years: 2 }), 422, 'idempotency-mismatch');
  await ended(api, first.body);
  expect((await send(body)).body.id).toBe(first.body.id);
  expect(boughtOf(gandi(), body.domains)).toEqual(body.domains);
});

test('a domain that was renewed behind the stored list is bought only after a sync, and never unread', async () => {
  const [name] = some(1);
  const renew = async (client, query) => outcomes(await runJob(client, { ...RENEW, domains: [name] }, query));
  await api('GET', '/domains', undefined, { 'cache-control': 'no-cache' });
  const domain = gandi().state.domain(name);
  domain.endsAt = new Date(domain.endsAt.getTime() + 365 * 86_400_000);
  expect([await renew(api, '?dry_run=true'), await renew(api), await renew(keyed('narrow'))]).toEqual([
    ['failed conflict'],
    ['failed conflict'],
    ['failed forbidden'],
  ]);
  gandi().faults.inject({ method: 'GET', path: `/v5/domain/domains/${name}`, respond: { status: 501, body: {} } });
  expect([await renew(api), boughtOf(gandi(), [name])]).toEqual([['failed service-error'], []]);

  await api('POST', '/syncs', { account: 'gandi' });
  await until(async () => (await api('GET', '/accounts/gandi')).body.sync.status === 'synced');
  expect([await renew(api), boughtOf(gandi(), [name])]).toEqual([['accepted'], [name]]);
});

test('cancelling lets the running item end, and sends no other', async () => {
  const domains = some(3);
  gandi().faults.inject({ ...RENEWAL, delayMs: 700 });
  const job = await begin(api, { ...RENEW, domains });
  await jobWhen(api, job, ({ counts }) => counts.running);
  const { body } = await api('DELETE', `/bulk/${job.id}`);
  expect([body.status, body.finished_at, outcomes(body)]).toEqual([
    'cancelled',
    null,
    ['running', 'cancelled', 'cancelled'],
  ]);
  expect(outcomes(await ended(api, job))).toEqual(['accepted', 'cancelled', 'cancelled']);
  expect(boughtOf(gandi(), domains)).toEqual([domains[0]]);
});

test("a vendor's 429 is waited out, and the purchase is then made once", async () => {
  const domains = some(2);
  gandi().faults.inject({ ...RENEWAL, respond: { status: 429, headers: { 'retry-after': '1' }, body: {} } });
  const job = await begin(api, { ...RENEW, domains });
  const waiting = await jobWhen(api, job, ({ items }) => items[0].retry_at);
  expect(waiting.items[0]).toMatchObject({ status: 'queued', error: null });
  expect(outcomes(await ended(api, job))).toEqual(['accepted', 'accepted']);
  expect(boughtOf(gandi(), domains).sort()).toEqual(domains.toSorted());
});

test.each([
  ['lost', { reset: 'after' }, 1],
  ['a 500', { respond: { status: 500, body: {} } }, 0],
  ['a 503', { respond: { status: 503, body: {} } }, 0],
])('a renewal whose answer is %s is not sent again', async (_, fault, bought) => {
  const domains = some(1);
  gandi().faults.inject({ ...RENEWAL, ...fault });
  expect(outcomes(await runJob(api, { ...RENEW, domains }))).toEqual(['outcome-unknown outcome-unknown']);
  expect(boughtOf(gandi(), domains)).toHaveLength(bought);
});

test('each item has its own scope check, and a dry run shows a key nothing that it may not read', async () => {
  gandi().state.addDomain('narrow.example');
  const body = { ...ON, domains: ['narrow.example', ...some(1)] };
  const dry = await runJob(keyed('narrow'), body, '?dry_run=true');
  expect(dry.items.map(({ result }) => result)).toEqual([{ would_change: true }, null]);
  expect(outcomes(await runJob(keyed('narrow'), body))).toEqual(['succeeded', 'failed forbidden']);
  expect(body.domains.map((name) => gandi().state.domain(name).autorenew)).toEqual([true, false]);
});

test("another caller's job is shown only to a key that could read any of its results", async () => {
  const domains = some(1);
  const jobs = [await runJob(api, { ...ON, domains }), await runJob(api, { ...records(RECORDS[2]), domains })];
  const user = await portfolio.newUser();
  for (const [client, shown] of [
    [keyed('narrow'), []],
    [user.api, []],
    [keyed('reader'), [jobs[0].id]],
  ]) {
    const listed = (await client('GET', '/bulk')).body.items.map(({ id }) => id);
    for (const { id } of jobs) {
      const isShown = shown.includes(id);
      const statuses = [(await client('GET', `/bulk/${id}`)).status, (await client('DELETE', `/bulk/${id}`)).status];
      expect([listed.includes(id), statuses]).toEqual([isShown, isShown ? [200, 403] : [404, 404]]);
    }
  }
  expectProblem(await api('GET', '/bulk/%00'), 404, 'not-found');
});

test('the most that one tenant can start leaves room for the next', async () => {
  const domains = some(60);
  gandi().faults.inject({ method: 'PATCH', delayMs: 300, times: Infinity });
  const large = [];
  for (let count = 0; count < 5; count++) large.push(await begin(api, { ...ON, domains }));
  expectProblem(await api('POST', '/bulk', { ...ON, domains }), 429, 'rate-limited');
  await until(async () =>
    (await api('GET', '/bulk?per_page=5')).body.items.every(({ status }) => status === 'running'),
  );

  const { api: other } = await portfolio.newUser();
  expect((await runJob(other, { ...ON, domains: ['example.com'] })).done).toBe(1);
  for (const { id } of large) expect((await api('DELETE', `/bulk/${id}`)).body.counts.cancelled).toBeGreaterThan(0);
  for (const job of large) await ended(api, job);
});

test('a job takes a thousand international names', async () => {
  const domains = Array.from({ length: 1000 }, (_, index) => ({ name: `Café-${index}.example`, account: 'nobody' }));
  const job = await begin(api, { ...ON, domains });
  expect([job.total, job.items[999].domain]).toEqual([1000, 'xn--caf-999-dya.example']);
  await api('DELETE', `/bulk/${job.id}`);
  expect((await ended(api, job)).done).toBe(1000);
});
