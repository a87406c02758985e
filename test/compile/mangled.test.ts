import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Recall } from '#gateway/compile/cache/recall.js';
import { compile } from '#gateway/compile/compile.js';
import { describeJob } from '#gateway/compile/job.js';
import { DEFAULT_LIMITS } from '#gateway/config/config.js';
import { runs } from '../support/fuzz.js';
import { NO_FINDINGS, write } from './project.ts';
import { service, shop } from './shop.ts';

const FILES = shop(
  `${service('shop', 'credentials: [t], auth: { basic: { user: "{t}", password: x } }, calls: { c: { path: /c } }')}types:
  A: { type: [B, C], properties: { a: "A[] | nil", /x/: !include a.json } }
  B: { discriminator: k, properties: { k: string } }
  C: { properties: { c?: { items: B } } }
securitySchemes: { key: { (x-proxy-auth): { header: X-Key } } }
traits: { t: { queryString: <<q>>, (x-proxy-lock): "{zone}" } }
/zones:
  (x-proxy-target): { path: /z, method: GET }
  get: { (x-proxy-routing): { mode: fan-out }, body: { application/json: A } }
  /{zone}:
    (x-proxy-routing): { mode: by-name, param: zone, directory: /zones }
    delete:
      is: [t: { q: C }]
      (x-proxy-actions): { rename: { query.a: params.b }, set: { body.n: 1 }, alter: !include a.js }
`,
  {
    'a.json':
      '{ "allOf": [{ "$ref": "#/definitions/x" }], "definitions": { "x": { "type": ["object"], "items": [{}] } } }',
    'a.js': "import * as b from './b.js';",
    'b.js': 'export const b = 1;',
  },
);
const WORDS = [
  '',
  'null',
  '[]',
  '{}',
  '[[a]]',
  '{a: b}',
  '0',
  'true',
  '<<x>>',
  '"',
  '*a',
  'A',
  'A|',
  'constructor',
  '__proto__',
  '.',
  '!include .',
];

test('whatever is put in place of a word, the result is a Plan or errors at real places', async () => {
  const dir = write(FILES);
  const listed = { spec: [join(dir, 'api.raml')], extensions: [join(dir, 'a.raml')], includeRoots: [] };
  const job = describeJob({ baseDir: dir, limits: DEFAULT_LIMITS, ...listed }, join(dir, 'none'));
  expect((await compile(job, NO_FINDINGS)).plan.routes).toHaveLength(6);
  // Only the mangled file is parsed again.
  const recall = new Recall();
  const words = Object.entries(FILES).flatMap(([name, text]) =>
    [...text.matchAll(/[^\s:,[\]{}"]+/g), ...text.matchAll(/\{[^{}]*\}|\[[^[\]]*\]/g)].map((match) => ({
      name,
      match,
    })),
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...words),
    fc.constantFrom(...WORDS),
    async ({ name, match }, word) => {
      const text = FILES[name].slice(0, match.index) + word + FILES[name].slice(match.index + match[0].length);
      const files = { ...FILES, [name]: text };
      write({ [name]: text }, dir);
      const { plan, diagnostics } = await compile(job, NO_FINDINGS, recall).finally(() =>
        write({ [name]: FILES[name] }, dir),
      );
      expect(plan === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
      // A line that seems to hold a secret is never shown.
      const hidden = diagnostics.filter(({ rule }) => /secret/.test(rule)).map(({ file, line }) => `${file}:${line}`);
      for (const { file, line, excerpt } of diagnostics) {
        expect(excerpt).toBe(
          hidden.includes(`${file}:${line}`) ? undefined : (files[file].split('\n')[line - 1] ?? null),
        );
      }
    },
  );
  await fc.assert(property, runs(7, 300));
});
