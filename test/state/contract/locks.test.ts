import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { emptyRedis, ON_SERVERS } from '../../support/backends.js';
import { gate, LEASE_MS, useNodes } from './nodes.js';

const { a, b, settings, another } = useNodes();
const stateOf = (node, key) =>
  node.locks.ifFree(
    key,
    async () => 'free',
    async () => 'held',
  );

test('those who hold one key run one at a time, and neither node is kept out', async () => {
  const order = [];
  const add = (node, name) =>
    node.locks.withLock('count', async () => {
      const { length } = order;
      await sleep(2);
      order[length] = name;
    });
  await Promise.all(Array.from({ length: 6 }, () => [add(a, 'a'), add(b, 'b')]).flat());
  expect(order.toSorted().join('')).toBe('aaaaaabbbbbb');
  expect(new Set(order.slice(0, 6)).size).toBe(2);
});

test('a lock is free again after its job has failed', async () => {
  await expect(a.locks.withLock('failing', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(await stateOf(b, 'failing')).toBe('free');
});

test('a lock is kept for longer than a lease, and whoever waits too long never runs', async () => {
  const work = gate();
  const holding = a.locks.withLock('long', work.run);
  const lease = await work.began;
  expect([await stateOf(a, 'long'), await stateOf(b, 'long'), await stateOf(b, 'other')]).toEqual([
    'held',
    'held',
    'free',
  ]);
  let ran = false;
  const waiting = b.locks.withLock('long', async () => {
    ran = true;
  });
  await Promise.all([expect(waiting).rejects.toMatchObject({ code: 'busy' }), sleep(LEASE_MS + 100)]);
  await lease.confirm();
  work.open('result');
  expect([await holding, ran]).toEqual(['result', false]);
});

if (ON_SERVERS) {
  test('a holder whose lock has vanished is told so for good, and keeps others out until it ends', async () => {
    await a.locks.withLock('lost', async (lease) => {
      await emptyRedis(settings.redis);
      for (const _ of [1, 2]) await expect(lease.confirm()).rejects.toMatchObject({ status: 503 });
      expect(await stateOf(b, 'lost')).toBe('held');
    });
    expect(await stateOf(b, 'lost')).toBe('free');
  });

  test("a silent holder's lock passes on, and its late end does not free the next holder's", async () => {
    const silent = await another({ leaseMs: 100 });
    const [first, second] = [gate(), gate()];
    // Its renewals stop, as they would in a node that is frozen.
    vi.useFakeTimers({ toFake: ['setInterval'] });
    const holding = silent.locks.withLock('passed', first.run);
    const lease = await first.began.finally(vi.useRealTimers);
    const next = b.locks.withLock('passed', second.run);
    await second.began;
    await expect(lease.confirm()).rejects.toMatchObject({ status: 503 });
    first.open();
    await holding;
    expect(await stateOf(a, 'passed')).toBe('held');
    second.open();
    await next;
  });
}
