import { beforeEach, expect, test } from 'vitest';
import { inRedis, ON_SERVERS } from '../../support/backends.js';
import { stopClock } from '../../support/calls.js';
import { gate, useNodes } from './nodes.js';

const { a, b, settings, another } = useNodes();
let account = '';
beforeEach(({ task }) => {
  account = task.id;
});

const read = (node, load, { fresh = false, ...more } = {}) =>
  node.cache.read(
    { account, group: 'g', key: 'k', ttlMs: 60_000, ...more },
    typeof load === 'function' ? load : async () => load,
    fresh,
  );

test('what one node has loaded, the other is given until its time is up', async () => {
  const advance = stopClock();
  await read(a, 'første\0');
  advance(59_999);
  expect(await read(b, 'second')).toBe('første\0');
  advance(1);
  expect(await read(b, 'third')).toBe('third');
});

test.each([{ account: 'other' }, { group: 'other' }, { key: 'other' }])('%j is another entry', async (other) => {
  await read(a, 'first');
  expect(await read(b, 'second', other)).toBe('second');
});

test('neither a failure nor undefined is kept', async () => {
  await expect(read(a, () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  expect(await read(b, undefined)).toBeUndefined();
  expect(await read(a, 'text')).toBe('text');
});

test('concurrent misses share one load', async () => {
  const slow = gate();
  const first = read(a, slow.run);
  await slow.began;
  const others = [read(a, 'own'), read(b, 'own'), read(b, 'own')];
  await b.cache.stamp({ account });
  slow.open('shared');
  expect(await Promise.all([first, ...others])).toEqual(['shared', 'shared', 'shared', 'shared']);
});

test("an eviction takes its group, or the whole account, and nothing of another's", async () => {
  const all = (text) => Promise.all([{}, { group: 'h' }, { account: `${account}+` }].map((at) => read(a, text, at)));
  await all('1');
  await b.cache.evict({ account, group: 'g' }, 0);
  expect(await all('2')).toEqual(['2', '1', '1']);
  await b.cache.evict({ account }, 0);
  expect(await all('3')).toEqual(['3', '3', '1']);
});

test.each([{ group: 'g' }, {}])('a load that began before the eviction of %j is not kept', async (scope) => {
  const slow = gate();
  const stale = read(a, slow.run);
  await slow.began;
  await b.cache.evict({ account, ...scope }, 0);
  slow.open('old');
  await stale;
  expect(await read(b, 'new')).toBe('new');
});

test.each([
  ['an eviction', () => b.cache.evict({ account }, 0).then(() => read(a, 'new'))],
  ['a fresh read', () => read(b, 'new', { fresh: true })],
])('what is loaded at %s is not replaced by a load that began earlier', async (_, overtake) => {
  const slow = gate();
  const stale = read(a, slow.run);
  await slow.began;
  expect(await overtake()).toBe('new');
  slow.open('old');
  await stale;
  expect(await read(b, 'loaded again')).toBe('new');
});

test('a fresh read that fails leaves nothing old behind', async () => {
  await read(a, 'old');
  await read(b, undefined, { fresh: true });
  expect(await read(a, 'new')).toBe('new');
});

test('nothing is kept during a hold, which a later eviction does not shorten', async () => {
  const advance = stopClock();
  await a.cache.evict({ account, group: 'h' }, 5000);
  await b.cache.evict({ account }, 0);
  expect([await read(a, '1'), await read(b, '2')]).toEqual(['1', '2']);
  advance(5000);
  expect([await read(a, '3'), await read(b, '4')]).toEqual(['3', '3']);
});

test('a stamp changes with each eviction of its scope, and with no other', async () => {
  const stamps = [];
  for (const scope of [{ group: 'h' }, { group: 'h' }, { group: 'g' }, {}]) {
    await b.cache.evict({ account, ...scope }, 0);
    stamps.push(await a.cache.stamp({ account, group: 'g' }));
  }
  expect(stamps.map((stamp) => stamps.indexOf(stamp))).toEqual([0, 0, 2, 3]);
});

if (ON_SERVERS) {
  test('a load whose node has hung holds up another node only for a while', async () => {
    const hung = gate();
    const first = read(a, hung.run);
    await hung.began;
    expect([await read(b, 'own'), await read(b, 'again')]).toEqual(['own', 'own']);
    hung.open();
    await first;
  });

  test('other credentials or another release make a miss, and evictions cross releases', async () => {
    const upgraded = await another({ edition: () => 'next' });
    await read(a, 'first');
    expect([await read(b, 'second', { secret: 'new' }), await read(upgraded, 'third')]).toEqual(['second', 'third']);
    await upgraded.cache.evict({ account }, 0);
    expect(await read(a, 'fourth')).toBe('fourth');
  });

  test('Redis shows nothing of an entry, and every key of the cache expires', async () => {
    const word = 'HIDDEN-WORD';
    await a.cache.evict({ account: word, group: word }, 0);
    await read(a, word.repeat(3), { account: word, group: word, key: word, secret: word });
    await inRedis(settings.redis, async (client, keys) => {
      const texts = (await Promise.all(keys.map((key) => client.hgetall(key)))).flatMap(Object.entries).flat();
      expect(texts).toContain('text');
      const decoded = texts.map((text) => Buffer.from(text, 'base64').toString('latin1'));
      expect([...keys, ...texts, ...decoded].join()).not.toContain(word);
      expect(await Promise.all(keys.map((key) => client.pttl(key)))).not.toContain(-1);
    });
  });
}
