import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScope, ScopeError } from '#gateway/access/scope.js';
import { runs } from '../support/fuzz.js';

/** Backtracks over characters. A segment's end is `null`, so no character of a value can be taken for one. */
function naive([token, ...glob], path) {
  if (token === undefined) return path.length === 0;
  if (token === '**' && path.length > 0 && naive([token, ...glob], path.slice(1))) return true;
  if (token === '*' && path[0] && naive([token, ...glob], path.slice(1))) return true;
  if (token === '*' || token === '**') return naive(glob, path);
  return path[0] === (token === '/' ? null : decodeURIComponent(token)) && naive(glob, path.slice(1));
}

/** A segment that is only `**` may also stand for no segment at all. */
function readings([first, ...rest]) {
  if (first === undefined) return [[]];
  return readings(rest).flatMap((tail) => (first === '**' ? [[first, ...tail], tail] : [[first, ...tail]]));
}

test('a glob covers exactly the paths that a naive matcher says', () => {
  const piece = fc.constantFrom('a', 'f', '2', '*', '**', '**', '*a', 'a*', '*f', '*2*', 'a**', '%2A', '%2F', '*%25');
  const value = fc.string({ unit: fc.constantFrom('a', 'a', 'f', '2', '/', '*', '%'), minLength: 1, maxLength: 2 });
  const list = (item) => fc.array(item, { minLength: 1, maxLength: 4 });
  let covered = 0;
  const agrees = fc.property(list(piece), list(value), (glob, segments) => {
    const path = segments.flatMap((segment) => [null, ...segment]);
    const tokens = (reading) => reading.flatMap((each) => ['/', ...each.match(/\*\*|%..|./g)]);
    const expected = readings(glob).some((reading) => naive(tokens(reading), path));
    covered += expected;
    return parseScope(`GET /${glob.join('/')}`)('GET', segments) === expected;
  });
  fc.assert(agrees, runs(1, 20_000));
  expect(covered).toBeGreaterThan(500);
});

test('a scope covers its methods, and HEAD with GET', () => {
  const covers = parseScope('get, PUT /a');
  expect(['GET', 'HEAD', 'PUT', 'POST'].map((method) => covers(method, ['a']))).toEqual([true, true, true, false]);
});

test.each(['/a', 'GET', 'FETCH /a', 'GET a', 'GET /%zz'])('"%s" is no scope', (text) => {
  expect(() => parseScope(text)).toThrow(ScopeError);
});

test('any text is a scope, or is refused in words', () => {
  const unit = fc.constantFrom(...' ,/*%\n\ud800é', '**', '%2', '%C3', '%A9', 'GET', 'put');
  const outcomes = new Set();
  const property = fc.property(fc.constantFrom('', 'GET /'), fc.string({ unit }), (start, rest) => {
    try {
      outcomes.add(parseScope(start + rest)('GET', ['é']));
    } catch (error) {
      expect(error).toBeInstanceOf(ScopeError);
      outcomes.add('refused');
    }
  });
  fc.assert(property, runs(2, 2000));
  expect(outcomes.size).toBe(3);
});
