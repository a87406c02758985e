import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fieldDrops, jsonDrops } from '#gateway/message/drops.js';
import { Filters } from '#gateway/message/filter.js';
import { writeJson } from '#gateway/message/write-json.js';
import { runs } from '../support/fuzz.js';
import { objectType } from './random-types.js';

const filters = new Filters([
  { kind: 'scalar', type: 'string' },
  objectType({ a: 0, b: 2, c: 3 }),
  { kind: 'array', items: 1 },
  { kind: 'union', members: [4, 5] },
  objectType({ a: 0, b: 6 }, { discriminator: { property: 'a', value: 'x' } }),
  objectType({ a: 0, c: 1 }, { discriminator: { property: 'a', value: 'y' }, patterns: [{ pattern: '^d', type: 0 }] }),
  { kind: 'any' },
]);

test('taking the listed drops out of a value leaves what the whitelist writes', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom('x', 'y', 1, null),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd'), tie('value')),
    ),
  }));
  const property = fc.property(value, fc.nat(6), (given, type) => {
    const gone = new Set(jsonDrops(given, filters.of(type)).map(({ path }) => path.join()));
    const without = (part, path) => {
      if (gone.has(path.join())) return undefined;
      if (typeof part !== 'object' || part === null) return part;
      const entries = Object.entries(part).map(([key, each]) => [key, without(each, [...path, key])]);
      const kept = entries.filter(([, each]) => each !== undefined);
      return Array.isArray(part) ? kept.map(([, each]) => each) : Object.fromEntries(kept);
    };
    expect(JSON.stringify(without(given, []))).toBe(writeJson(given, filters.of(type)));
  });
  fc.assert(property, runs(7, 2000));
});

test("a query's drops are its undocumented names and fields, and no repeat", () => {
  const query = { a: ['1', '2'], z: '1', b: '{"a":"1","z":2}', c: 'text', 'b[0][a]': '1' };
  expect(fieldDrops(query, filters.of(1), 10).map(({ path, why }) => `${path.join('.')} ${why}`)).toEqual([
    'z undocumented',
    'b.z undocumented',
    'c wrong-shape',
  ]);
});
