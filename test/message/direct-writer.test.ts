import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DirectWriter } from '#gateway/message/direct-writer.js';
import { ExactNumber } from '#gateway/message/exact-number.js';
import { Filters } from '#gateway/message/filter.js';
import { parseJson } from '#gateway/message/parse-json.js';
import { needsNoEscape } from '#gateway/message/unescaped.js';
import { writeJson } from '#gateway/message/write-json.js';
import { runs } from '../support/fuzz.js';
import { objectType } from './random-types.js';

const TYPES = [
  { kind: 'scalar', type: 'string' },
  objectType({ a: 0, b: 2, c: 3, d: 6, 7: 8, 'q"': 0, ['__proto__']: 1 }),
  { kind: 'array', items: 1 },
  { kind: 'union', members: [4, 5] },
  objectType({ a: 0, b: 6 }, { discriminator: { property: 'a', value: 'x' } }),
  objectType({ a: 0, c: 1 }, { discriminator: { property: 'a', value: 'y' }, patterns: [{ pattern: '^d', type: 0 }] }),
  { kind: 'any' },
  { kind: 'untyped' },
  { kind: 'union', members: [0, 1, 2, 9] },
  { kind: 'array', items: 0 },
  objectType({ a: 9 }, { additional: 1 }),
];
const filters = new Filters(TYPES);

const PLAIN = ['x', 'y', '', 'é', '😀', 1, -0, 1.5, 1e21, true, null];
const NEED_ESCAPES = ['"', '","a":"', '\\', '\n', '\0', '\ud83d', '\ude00'];
/** What only a script can leave in a body. */
const MADE = [undefined, Number.NaN, 10n ** 20n, new Date(0), new ExactNumber('1e400'), String, Symbol('s')];
const spelt = () => parseJson('{"a":1.50,"d":[-0,1e2],"7":[2.0],"z":1}');
const inheriting = () => Object.assign(Object.create({ a: 'inherited' }), { toJSON: () => ({ z: 1 }) });

test('the direct writer writes and counts what the whitelist does', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 5 },
      { weight: 12, arbitrary: fc.constantFrom(...PLAIN) },
      { weight: 1, arbitrary: fc.constantFrom(...NEED_ESCAPES) },
      { weight: 2, arbitrary: fc.constantFrom(...MADE, spelt(), inheriting()) },
      { weight: 6, arbitrary: fc.array(tie('value'), { maxLength: 4 }) },
      { weight: 9, arbitrary: fc.dictionary(fc.constantFrom(...'abcdz7', 'q"', '__proto__'), tie('value')) },
    ),
  }));
  const writers = TYPES.map((_, type) => new DirectWriter(filters.of(type)));
  const property = fc.property(value, fc.nat(TYPES.length - 1), (given, type) => {
    const [direct, usual] = [{ dropped: 1 }, { dropped: 1 }];
    expect(writers[type].write(given, direct)).toBe(writeJson(given, filters.of(type), undefined, usual));
    expect(direct).toEqual(usual);
  });
  fc.assert(property, runs(11, 5000));
});

test.each([
  ['x', 1],
  ['x","z":"leak', 2],
])('a member that holds %s is read %i times: only an escape takes the usual way', (text, times) => {
  let reads = 0;
  const value = Object.defineProperty({ d: { any: 'thing' } }, 'a', { enumerable: true, get: () => ++reads && text });
  const written = new DirectWriter(filters.of(1)).write(value);
  expect([JSON.parse(written), reads]).toEqual([{ d: { any: 'thing' }, a: text }, times]);
});

test('one character that needs an escape is found, among any number of strings', () => {
  const property = fc.property(fc.nat(200), fc.nat(200), fc.constantFrom('é😀', ...NEED_ESCAPES), (one, two, text) => {
    const strings = [...Array(one).fill('a'), text, ...Array(two).fill('')];
    const written = `["${strings.join('","')}"]`;
    expect(needsNoEscape(written, 2 * strings.length)).toBe(written === JSON.stringify(strings));
  });
  fc.assert(property, runs(12, 500));
});
