import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EVERY, PathError, parseDestination, parsePath } from '#gateway/message/path.js';
import { runs } from '../support/fuzz.js';

test('any keys can be spelt as a path', () => {
  // A backslash escapes only a dot or a star, so a key that ends in one cannot have another after it.
  const key = fc.string({ unit: fc.constantFrom(...'a0.*$[] é', '\\a', '\\.', 'body'), minLength: 1, maxLength: 4 });
  const spell = (segment) => (segment === EVERY ? '*' : segment.replace(/[.*]/g, '\\$&'));
  const property = fc.property(fc.array(fc.oneof(key, key, fc.constant(EVERY)), { maxLength: 4 }), (keys) => {
    const segments = ['body', ...keys];
    expect(parsePath(segments.map(spell).join('.'))).toEqual({ kind: 'dotted', segments });
  });
  fc.assert(property, runs(1, 1000));
});

test('whatever a rename says, it is refused in words, or has a * in its target for each in its source', () => {
  const piece = fc.constantFrom('.a', '.a', '.*', '.*', '.0', '.', '\\', '*', '$', '[');
  const path = fc
    .tuple(fc.constantFrom('body', 'body', 'query', 'headers', 'a', '$', ''), fc.array(piece, { maxLength: 4 }))
    .map((parts) => parts.flat().join(''));
  const stars = ({ segments = [] }) => segments.filter((segment) => segment === EVERY).length;
  const outcomes = new Set();
  const property = fc.property(path, path, (source, target) => {
    try {
      const from = parsePath(source);
      const to = parseDestination(from, target);
      outcomes.add(to.kind);
      if (to.kind === 'dotted') expect([stars(to), to.segments.includes('')]).toEqual([stars(from), false]);
    } catch (error) {
      if (!(error instanceof PathError)) throw error;
      outcomes.add('refused');
    }
  });
  fc.assert(property, runs(2, 3000));
  expect(outcomes).toEqual(new Set(['refused', 'name', 'dotted']));
});
