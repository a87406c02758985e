import fc from 'fast-check';
import { expect, test } from 'vitest';
import { grantOf, permitting } from '#gateway/access/grant.js';
import { narrow } from '#gateway/access/narrow.js';
import { runs } from '../support/fuzz.js';

const attempt = (maker, scopes, routes = []) => {
  try {
    return narrow(maker, scopes, routes);
  } catch (error) {
    if (error.code === 'forbidden') return undefined;
    throw error;
  }
};

const piece = fc.constantFrom('a', 'a', 'b', 'ab', '*', '*', '**', '**', 'a*', '*a', 'a**', '*a*', '%2A', '%2F');
const scope = fc
  .tuple(fc.constantFrom('GET', 'GET', 'HEAD', 'PUT', 'GET,PUT', '*'), fc.array(piece, { minLength: 1, maxLength: 3 }))
  .map(([methods, pieces]) => `${methods} /${pieces.join('/')}`);

/** Requests that a scope is likely to cover: its wildcards, filled in every way from a small set. */
function requestsFor(text) {
  const FILLS = { '*': ['', 'a', 'z'], '**': ['', 'a', 'z', '/', 'z/a', 'z/z/z/z'] };
  const glob = text.split(' ')[1];
  const paths = glob.match(/\/\*\*(?=\/|$)|\*\*?|[^*]/g).reduce(
    (heads, part) => {
      const fills = part === '/**' ? ['', ...FILLS['**'].map((fill) => `/${fill}`)] : (FILLS[part] ?? [part]);
      return heads.flatMap((head) => fills.map((fill) => head + fill));
    },
    [''],
  );
  const segmentsOf = (path) => path.split('/').slice(1).map(decodeURIComponent);
  return paths.flatMap((path) => ['GET', 'HEAD', 'PUT', 'POST'].map((method) => [method, segmentsOf(path)]));
}

test('a key is refused exactly when it could do more than its maker, and gains no sensitive route', () => {
  const seen = { made: 0, refused: 0, sensitive: 0 };
  const makers = fc.option(fc.array(scope, { minLength: 1, maxLength: 4 }), { freq: 10 });
  const holds = fc.property(makers, scope, (scopes, asked) => {
    const maker = permitting(grantOf(scopes));
    const goesPast = (grant, sensitive) => {
      const may = permitting(grant);
      return requestsFor(asked).some((request) => may(...request, sensitive) && !maker(...request, sensitive));
    };
    const made = attempt(grantOf(scopes), [asked]);
    seen[made ? 'made' : 'refused']++;
    seen.sensitive += made?.sensitive.length ?? 0;
    return made ? !goesPast(made, false) && !goesPast(made, true) : goesPast(grantOf([asked]), false);
  });
  fc.assert(holds, runs(5, 3000));
  expect(seen.made).toBeGreaterThan(300);
  expect(seen.refused).toBeGreaterThan(300);
  expect(seen.sensitive).toBeGreaterThan(3);
});

const ROUTES = [{ method: 'GET', path: '/zones/{zone}/secret', sensitive: true }];

test.each([
  [null, 'GET /zones/a/records', true],
  [null, 'GET /zones/**', true],
  [null, 'PUT /zones/a/secret', true],
  [null, 'GET /zones/a/secret', false],
  [['GET /**'], 'GET /*/*/secret', false],
  [['GET /**'], 'GET /zones/a/secre%74', false],
  [['GET /**', 'GET /zones/a/secret'], 'GET /zones/*/secret', false],
  [['GET /zones/*/secret'], 'GET /zones/a/secret', true],
  [['GET /a', 'PUT /a'], 'GET,PUT /a', true],
  [['GET /a', 'GET /a/*/**'], 'GET /a/**', true],
  [[], 'GET /a', false],
])('a key with %j asking for "%s" gets it: %s', (scopes, asked, gets) => {
  expect(attempt(grantOf(scopes), [asked], ROUTES) !== undefined).toBe(gets);
});

test('a route that becomes sensitive later is closed to a key whose maker could not call it then', () => {
  const made = attempt(grantOf(['GET /**']), ['GET /zones/a/secret']);
  const again = attempt(made, ['GET /zones/a/secret']);
  for (const grant of [made, again])
    expect([false, true].map((sensitive) => permitting(grant)('GET', ['zones', 'a', 'secret'], sensitive))).toEqual([
      true,
      false,
    ]);
});

test('fifty scopes as people write them are compared, and ones made to take for ever are given up on', () => {
  const each = (tail) => Array.from({ length: 50 }, (_, n) => `* /v1/zones/zone-${n}.example.com/${tail}`);
  expect(attempt(grantOf(each('**')), each('records/_acme-challenge*/TXT'), ROUTES)).toBeDefined();
  const maze = grantOf(['GET /**', `GET /**a${'/*'.repeat(30)}`]);
  expect(() => narrow(maze, [`GET ${'/**a'.repeat(30)}`], [])).toThrow('too intricate');
});
