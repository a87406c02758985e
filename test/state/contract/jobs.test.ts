import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'bullmq';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { Problem } from '#gateway/problems.js';
import { emptyRedis, ON_SERVERS, testOn } from '../../support/backends.js';
import { until } from '../../support/until.js';
import { gate, LEASE_MS, useNodes } from './nodes.js';

const { a, settings, another } = useNodes();
let kind = '';
let runs = [];
beforeEach(({ task }) => {
  kind = `kind: ${task.id}`;
  runs = [];
});

/** A further node, which runs this test's kind until the test ends. */
async function worker(run = () => {}, { leaseMs = LEASE_MS, ...definition } = {}) {
  const { jobs } = await another({ leaseMs });
  const noted = async (payload, context) => {
    runs.push([payload, context.attempt]);
    await run(payload, context);
  };
  jobs.define(kind, { run: noted, concurrency: 1, retryMs: [], ...definition });
  await jobs.start();
  onTestFinished(() => jobs.close());
  return jobs;
}
const rows = async () => (await a.store.open()).selectFrom('jobs').selectAll().where('kind', '=', kind).execute();
const finished = () => until(async () => (await rows()).length === 0);
const untilAborted = (_, { signal }) => once(signal, 'abort').then(() => signal.throwIfAborted());

test('each job runs once among two nodes, and no more at a time than they have room for', async () => {
  let [running, most] = [0, 0];
  const run = async () => {
    most = Math.max(most, ++running);
    await sleep(10);
    running--;
  };
  const numbers = Array.from({ length: 30 }, (_, n) => n);
  for (const n of numbers) await a.jobs.add(kind, `id:${n}`, { n });
  await Promise.all([worker(run, { concurrency: 2 }), worker(run, { concurrency: 2 })]);
  await finished();
  expect(runs.map(([{ n }]) => n).sort((x, y) => x - y)).toEqual(numbers);
  expect([most > 1, most <= 4]).toEqual([true, true]);
});

test('an id is not added while it waits or runs, for longer than a lease, and is again afterwards', async () => {
  const work = gate();
  await a.jobs.add(kind, 'id', 'first');
  await a.jobs.add(kind, 'id', 'while it waits');
  const [jobs] = await Promise.all([worker(work.run), worker(work.run)]);
  await work.began;
  await jobs.add(kind, 'id', 'while it runs');
  await sleep(LEASE_MS + 1100);
  work.open();
  await finished();
  await jobs.add(kind, 'id', undefined);
  await finished();
  expect(runs).toEqual([
    ['first', 1],
    [null, 1],
  ]);
});

test('a job waits for its delay, and for each pause before it is tried again and at last dropped', async () => {
  const times = [Date.now()];
  const fail = () => Promise.reject(new Error(`no ${times.push(Date.now())}`));
  await (await worker(fail, { retryMs: [50, 150] })).add(kind, 'id', 'x', { delayMs: 100.5 });
  await finished();
  expect(runs.map(([, attempt]) => attempt)).toEqual([1, 2, 3]);
  for (const [n, ms] of [100, 50, 150].entries()) expect(times[n + 1] - times[n]).toBeGreaterThanOrEqual(ms);
});

test("the gateway's own outage costs a job no attempt", async () => {
  const run = () => runs.length === 1 && Promise.reject(new Problem('store-unavailable', ''));
  await (await worker(run)).add(kind, 'id', 'x');
  await finished();
  expect(runs.map(([, attempt]) => attempt)).toEqual([1, 1]);
});

test('a node that stops aborts its job, and another takes it up at the same attempt', async () => {
  const stopping = await worker(untilAborted, { leaseMs: 600_000 });
  await stopping.add(kind, 'id', 'x');
  await until(() => runs.length === 1);
  await stopping.close();
  await worker();
  await finished();
  expect(runs.map(([, attempt]) => attempt)).toEqual([1, 1]);
});

test('a node whose job has been taken over is told to stop, and leaves the row alone', async () => {
  const jobs = await worker(untilAborted);
  await jobs.add(kind, 'id', 'x');
  await until(() => runs.length === 1);
  const takenOver = { attempt: 2, due_at: Date.now() + 600_000 };
  await (await a.store.open()).updateTable('jobs').set(takenOver).where('kind', '=', kind).execute();
  await jobs.add(kind, 'next', 'y');
  await until(() => runs.length === 2);
  expect(await rows()).toContainEqual(expect.objectContaining(takenOver));
});

test.each([
  ['runs again', 1, [['x', 2]]],
  ['is dropped if that keeps happening', 6, []],
])('the job of a node that has died %s', async (_, attempt, expected) => {
  const row = { id: kind, kind, payload: '"x"', attempt, due_at: Date.now() };
  await (await a.store.open()).insertInto('jobs').values(row).execute();
  await worker();
  await finished();
  expect(runs).toEqual(expected);
});

if (ON_SERVERS) {
  test('no job is lost with the data of Redis', async () => {
    await a.jobs.add(kind, 'now', 'now');
    await a.jobs.add(kind, 'later', 'later', { delayMs: 300 });
    expect(await emptyRedis(settings.redis)).toBeGreaterThan(0);
    await worker();
    await finished();
    expect(runs.map(([payload]) => payload)).toEqual(['now', 'later']);
  });
}

testOn('servers')('a ticket that a node drew as it stopped does not hold the job up', async () => {
  await a.jobs.add(kind, 'drawn', {});
  const { url, prefix } = settings.redis;
  const options = { prefix: `${prefix}:jobs`, connection: { url }, lockDuration: 600_000 };
  const stopped = new Worker(encodeURIComponent(kind), null, options);
  expect(await stopped.getNextJob('token')).toBeDefined();
  await stopped.close(true);
  await worker();
  await finished();
  expect(runs).toEqual([[{}, 1]]);
});
