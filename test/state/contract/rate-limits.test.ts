import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { createMemoryRateLimits } from '#gateway/state/rate-limits.js';
import { ON_SERVERS } from '../../support/backends.js';
import { stopClock } from '../../support/calls.js';
import { useNodes } from './nodes.js';

const { a, b, another } = useNodes();
let key = '';
let advance = null;
beforeEach(({ task }) => {
  key = task.id;
  advance = stopClock();
});

const window = (limit, perMs, lent = false) => ({ key: `${key} ${limit} ${perMs}`, limit, perMs, lent });
const admit = (node, ...windows) => node.rateLimits.admit(key, windows);
const spend = async (node, ...windows) => (await admit(node, ...windows)).settle([]);
const waits = (waitMs, leastMs = waitMs) => ({ waitMs, leastMs });

test('however many ask at once, only the limit is admitted', async () => {
  const verdicts = await Promise.all(Array.from({ length: 40 }, (_, n) => admit(n % 2 ? a : b, window(7, 1000))));
  const admitted = verdicts.filter((verdict) => 'settle' in verdict);
  await Promise.all(admitted.map((admission) => admission.settle([])));
  expect(admitted).toHaveLength(7);
});

test("a place's time starts when its request is over", async () => {
  const admission = await admit(a, window(1, 5000));
  advance(700);
  await admission.settle([]);
  advance(4999);
  expect(await admit(b, window(1, 5000))).toEqual(waits(1));
  advance(1);
  await spend(b, window(1, 5000));
});

test('a refusal takes no place in the windows that had room', async () => {
  const [narrow, wide] = [window(1, 5000), window(2, 9000)];
  await spend(a, wide, narrow);
  expect(await admit(b, wide, narrow)).toEqual(waits(5000));
  await spend(b, wide);
  expect(await admit(a, wide, narrow)).toEqual(waits(9000));
});

test('a lent place is worth waiting for, and comes back', async () => {
  const errors = window(1, 5000, true);
  const admission = await admit(a, errors);
  expect(await admit(b, errors)).toEqual(waits(5000, 0));
  await admission.settle([errors]);
  await spend(b, errors);
  expect(await admit(a, errors)).toEqual(waits(5000));
});

test('a pause holds on every node, and is never shortened', async () => {
  await a.rateLimits.pause(key, 5000);
  await b.rateLimits.pause(key, 10);
  expect(await admit(b)).toEqual(waits(5000));
  advance(5000);
  await spend(b);
});

if (ON_SERVERS) {
  test('the call of a node that has died counts as made when its lease ends', async () => {
    const dying = await another({ leaseMs: 60_000 });
    const admission = await admit(dying, window(1, 5000));
    await dying.close();
    advance(61_000);
    expect(await admit(b, window(1, 5000))).toEqual(waits(4000));
    await admission.settle([]);
  });

  test('Redis gives the verdicts that one process would', async () => {
    const patient = await another({ leaseMs: 3_600_000 });
    const step = fc.record({ ms: fc.nat(9000), which: fc.subarray([0, 1]), end: fc.nat(3), unused: fc.boolean() });
    const property = fc.asyncProperty(fc.array(step, { minLength: 20 }), async (steps) => {
      key += '+';
      const windows = [window(3, 20_000), window(2, 50_000, true)];
      const both = [patient, { rateLimits: createMemoryRateLimits() }];
      const out = [];
      for (const { ms, which, end, unused } of steps) {
        advance(ms);
        const verdicts = await Promise.all(both.map((node) => admit(node, ...which.map((index) => windows[index]))));
        expect(JSON.stringify(verdicts[0])).toBe(JSON.stringify(verdicts[1]));
        if ('settle' in verdicts[0]) out.push(verdicts);
        for (const admission of out.splice(end, 1).flat()) await admission.settle(unused ? [windows[1]] : []);
      }
      for (const admission of out.flat()) await admission.settle([]);
    });
    await fc.assert(property, { seed: 5, numRuns: 15 });
  });
}
