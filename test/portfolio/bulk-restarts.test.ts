import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { started } from '../cli/started.ts';
import { folder } from '../config/folder.ts';
import { emptyRedis, ON_SERVERS } from '../support/backends.js';
import { stopClock } from '../support/calls.js';
import { send } from '../support/client.js';
import { usePortfolio } from '../support/portfolio.js';
import { until } from '../support/until.js';
import { accountsAt, addDomains, begin, boughtOf, ended, jobWhen, outcomes, RENEWAL, runJob } from './bulk-jobs.ts';

const HOUR_MS = 3_600_000;
const portfolio = usePortfolio({ vendors: ['gandi'], config: (simulators) => ({ accounts: accountsAt(simulators) }) });
const api = (...request) => portfolio.api(...request);
const gandi = () => portfolio.simulators.gandi;
const renewalOf = (domains) => ({ action: 'renew', years: 1, domains });

/** Begins a job at a gateway in a process of its own, and kills that once the vendor has the request for `domain`. */
async function killedAt(domain, body) {
  const cwd = folder({
    'raml-bridge.yaml': JSON.stringify({
      ...JSON.parse(readFileSync(join(portfolio.dir, 'raml-bridge.yaml'), 'utf8')),
      log: {},
    }),
  });
  await Object.getPrototypeOf(Object.getPrototypeOf(portfolio)).close();
  const process = await started(['serve'], { cwd });
  const { faults, requests } = gandi();
  for (const method of ['POST', 'PATCH']) faults.inject({ method, path: new RegExp(`/${domain}/`), delayMs: 500 });
  const job = await begin(portfolio.api.at({ send: (...request) => send(process.url, ...request) }), body);
  await until(() => requests.some(({ method, path }) => method !== 'GET' && path.includes(`/${domain}/`)));
  await process.kill();
  faults.clear();
  return job;
}

test.each([
  ['at once', 60_000],
  ['after its idempotency key has expired', 25 * HOUR_MS],
])('a job killed in mid-purchase goes on %s, and buys nothing twice', async (_, laterMs) => {
  const domains = addDomains(gandi(), 3);
  const job = await killedAt(domains[1], renewalOf(domains));
  await until(() => boughtOf(gandi(), domains).length === 2);
  stopClock(Date.now() + laterMs);
  await portfolio.restart();
  expect(outcomes(await ended(api, job))).toEqual(['accepted', 'outcome-unknown outcome-unknown', 'accepted']);
  expect(boughtOf(gandi(), domains)).toEqual(domains);
  expect((await api('GET', `/audit?domain=${domains[1]}`)).body.items).toMatchObject([
    { job: job.id, outcome: 'outcome-unknown', finished_at: null, body: { years: 1 }, before: { name: domains[1] } },
  ]);
});

test('a killed change that costs nothing is simply made again', async () => {
  const domains = addDomains(gandi(), 2);
  const job = await killedAt(domains[0], { action: 'auto_renew', auto_renew: true, domains });
  // Only to save the wait for the dead node's lock on the domain.
  if (ON_SERVERS) await emptyRedis(portfolio.config.redis);
  stopClock(Date.now() + 60_000);
  await portfolio.restart();
  expect(outcomes(await ended(api, job))).toEqual(['succeeded', 'succeeded']);
});

test('a job that the queue has lost runs again, and an answer that cannot be opened is not bought again', async () => {
  const domains = addDomains(gandi(), 1);
  const { id } = await runJob(api, renewalOf(domains));
  const db = await portfolio.db();
  await db.updateTable('idempotency_keys').set({ answer: 'unreadable' }).execute();
  await db.updateTable('bulk_items').set({ status: 'running', result: null }).where('job', '=', id).execute();
  await db.updateTable('bulk_jobs').set({ finished_at: null, turn: 99 }).where('id', '=', id).execute();
  await portfolio.restart();
  expect(outcomes(await ended(api, { id }))).toEqual(['outcome-unknown outcome-unknown']);
  expect(boughtOf(gandi(), domains)).toEqual(domains);
});

test('a job that a restored backup shows as unfinished renews only what it had not', async () => {
  const domains = addDomains(gandi(), 2);
  await api('GET', '/domains', undefined, { 'cache-control': 'no-cache' });
  gandi().faults.inject({ ...RENEWAL, skip: 1, respond: { status: 400, body: {} } });
  const { id } = await runJob(api, renewalOf(domains));
  expect(boughtOf(gandi(), domains)).toEqual([domains[0]]);

  await portfolio.restart({}, async () => {
    const db = await portfolio.db();
    await db.deleteFrom('idempotency_keys').execute();
    await db.updateTable('bulk_items').set({ status: 'queued', result: null }).where('job', '=', id).execute();
    await db.updateTable('bulk_jobs').set({ finished_at: null, turn: 99 }).where('id', '=', id).execute();
  });
  expect(outcomes(await ended(api, { id }))).toEqual(['failed conflict', 'accepted']);
  expect(boughtOf(gandi(), domains)).toEqual(domains);
});

async function restartedMidway(client, changes) {
  const domains = addDomains(gandi(), 3);
  gandi().faults.inject({ ...RENEWAL, delayMs: 700 });
  const job = await begin(client, renewalOf(domains));
  await jobWhen(api, job, ({ counts }) => counts.running);
  await portfolio.restart(changes);
  return outcomes(await ended(api, job));
}

test('a stop lets the running purchase end, and the rest goes on after the start', async () => {
  expect(await restartedMidway(api)).toEqual(['accepted', 'accepted', 'accepted']);
});

test.each([
  ['another value', { key: 'new-value-0123456789' }, 'cancelled unauthorized'],
  ['narrower scopes', { scopes: ['* /v1/bulk/**'] }, 'failed forbidden'],
])("a key of the config's that is given %s buys no more", async (_, change, rest) => {
  const key = { name: 'ci', key: 'old-value-0123456789' };
  const keys = portfolio.config.keys.filter(({ name }) => name !== key.name);
  await portfolio.restart({ keys: [...keys, key] });
  const seen = await restartedMidway(portfolio.withKey(key.key), { keys: [...keys, { ...key, ...change }] });
  expect(seen).toEqual(['accepted', rest, rest]);
});

test('a job is kept for 30 days', async () => {
  const job = () => runJob(api, { action: 'auto_renew', auto_renew: true, domains: addDomains(gandi(), 1) });
  const advance = stopClock(Date.now() + 48 * HOUR_MS);
  await job();
  advance(2 * 24 * HOUR_MS);
  const recent = await job();
  advance(29 * 24 * HOUR_MS);
  await portfolio.restart();
  await until(async () => (await api('GET', '/bulk')).body.total === 1);
  const db = await portfolio.db();
  expect(await db.selectFrom('bulk_items').select('job').execute()).toEqual([{ job: recent.id }]);
});
