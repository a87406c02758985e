import { existsSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '#gateway/config/config.js';
import { formatDiagnostic } from '#gateway/files/diagnostic.js';
import { BOUND, bodyOf, compile, EXTENSION, lines, load, planOf, routeOf, write } from './project.ts';

const api = (description = 'Café') => `#%RAML 1.0\ntitle: T\ndescription: ${description}\n/a:\n  get:\n`;
const OTHER = '#%RAML 1.0\ntitle: Other\n/b:\n  get:\n';
const mark = (name, base = '../api.raml') =>
  `#%RAML 1.0 Extension\nextends: ${base}\n/a: { get: { (x-proxy-actions): { remove: query.${name} } } }\n`;
const marks = (plan) => plan.routes[0].actions.request.map(({ remove }) => remove[0].slice('query.'.length));

test.each([
  ['a BOM', (text) => `\uFEFF${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
])('files saved with %s, under awkward names, compile like clean ones', async (_, save) => {
  const files = {
    'api.raml': api('!include mes données\\été.md'),
    'mes données/été.md': 'Café',
    'bridge.raml': `${EXTENSION}${BOUND}/a:\n  get:\n    (x-proxy-actions):\n      alter: !include a.js\n`,
    'a.js': '$.body = `é\n`;\n',
  };
  const saved = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)]));
  const plan = await planOf(saved, { extensions: ['bridge.raml'] });
  expect(plan).toEqual(await planOf(files));
  expect(plan.apis[0].description).toBe('Café');
});

test.each(['NFC', 'NFD'])('every kind of reference takes a backslash, and accents saved as %s', async (form) => {
  const written = 'dépôt\\é'.normalize(form === 'NFC' ? 'NFD' : 'NFC');
  const saved = 'dépôt/é'.normalize(form);
  const schema = JSON.stringify({ properties: { a: { $ref: `${written}.json` } } });
  const files = {
    [`${saved}.raml`]: '#%RAML 1.0 Library\ntypes: { B: boolean }\n',
    [`${saved}.json`]: '{ "type": "integer" }',
    [`${saved}.js`]: 'export const found = 1;',
    [`${saved}.md`]: 'Café',
    'api.raml': `${api(`!include ${written}.md`)}  put: { body: { application/json: '${schema}' } }
  post: { body: { application/json: lib.B } }\nuses: { lib: ${written}.raml }\n`,
    'ext/bridge.raml': `#%RAML 1.0 Extension\nextends: ..\\api.raml\n${BOUND}/a:\n  get:\n    (x-proxy-actions):
      alter: import { found } from ${JSON.stringify(`..\\${written}.js`)};\n`,
  };
  const plan = await planOf(files, { extensions: ['ext'] });
  expect([plan.apis[0].description, bodyOf(plan, 'PUT /a'), bodyOf(plan, 'POST /a')]).toEqual([
    'Café',
    '{a?:integer}',
    'boolean',
  ]);
  expect(JSON.stringify(plan.scripts)).toContain('found = 1');
});

test("a JSON example may have comments and trailing commas, and a fault in one is a warning at the example's line", async () => {
  const body = (name) =>
    `  ${name}:\n    body:\n      application/json:\n        example: !include ${name}.json\n        properties: { a: string }\n`;
  const result = await compile({
    'api.raml': api() + ['put', 'post', 'patch'].map(body).join('') + BOUND,
    'put.json': '// Saved by hand\n{\n  "a": "// ,}", /* b */\n}\n',
    'post.json': '{\n\n\n  "a": 1\n}\n',
    'patch.json': '{\n\n\n  "a" "b"\n}\n',
  });
  expect([lines(result), lines(result, 'warning')]).toEqual([
    [],
    [expect.stringMatching(/^api.raml:14:\d+ The example/), expect.stringMatching(/^api.raml:19:\d+ The example/)],
  ]);
  expect(routeOf(result.plan, 'PUT /a').bodies[0].examples).toEqual([{ value: { a: '// ,}' } }]);
});

const bomb = Array.from({ length: 9 }, (_, n) => `  l${n + 1}: &l${n + 1} [${Array(9).fill(`*l${n}`)}]`).join('\n');

test.each([
  ['Windows-1252', Buffer.from(api(), 'latin1'), /^api.raml:3:17 .*Windows-1252.*Save the file as UTF-8/],
  ['a tab', api().replace('  get', '\tget'), /^api.raml:5:1 .*tab.*Indent with spaces/],
  ['a no-break space', api().replace('title: ', 'title:\u00a0'), /^api.raml:2:7 This is a no-break/],
  ['no header', 'title: T\n', /^api.raml:1:1 The file has no RAML header/],
  ['nothing', '', /^api.raml:1:1 The file has no RAML header/],
  ['only a header', '#%RAML 1.0\n', /nothing after its header/],
  ['a library', '#%RAML 1.0 Library\n', /A Library is neither an API nor an extension/],
  ['a colon in a value', api('a: b'), /^api.raml:3:\d+ Invalid YAML.*needs quotes/],
  ['a key twice', `${api()}/a:\n`, /^api.raml:6:1 The key "\/a" is given twice/],
  ['aliases that explode', `${api()}(x):\n  l0: &l0 x\n${bomb}\n`, /Aliases and repeated includes expand to more than/],
  ['deep nesting', `${api()}(x): ${'['.repeat(200)}${']'.repeat(200)}`, /nested more than 100 levels/],
  ['nesting past the stack', `${api()}(x): ${'['.repeat(20_000)}${']'.repeat(20_000)}`, /nested too deeply/],
])('a spec with %s gets one error that names the cause', async (_, content, expected) => {
  const result = await compile({ 'api.raml': content });
  expect(lines(result)).toEqual([expect.stringMatching(expected)]);
  expect(result.plan).toBeUndefined();
});

test('the nesting limit is that of the config', async () => {
  const result = await compile(
    { 'api.raml': `${api()}    headers: { a: b }` },
    { limits: { ...DEFAULT_LIMITS, nesting: 3 } },
  );
  expect(lines(result)).toEqual([expect.stringMatching(/^api.raml:6:\d+ .*more than 3 levels/)]);
});

test('includes keep to the roots, also through links, and includeRoots widens them', async () => {
  const dir = write({
    'secret.md': 'Café',
    'app/up.raml': api('!include ../secret.md'),
    'app/link.raml': api('!include link.md'),
  });
  const app = join(dir, 'app');
  symlinkSync('../secret.md', join(app, 'link.md'));
  const widened = async (spec) => (await load(app, { spec, includeRoots: ['..'] })).plan.apis[0].description;
  expect([await widened(['up.raml']), await widened(['link.raml'])]).toEqual(['Café', 'Café']);
  expect(lines(await load(app, { spec: ['up.raml'] }))).toEqual([
    expect.stringMatching(/^up.raml:3:23 .*is outside.*includeRoots/),
  ]);
  expect(lines(await load(app, { spec: ['link.raml'] }))).toEqual([
    expect.stringMatching(/"link.md" is a link that leads outside/),
  ]);
});

test('a URL is never fetched, and a raml-lint.js never run', async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(`${++requests}`));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const dir = write({ 'api.raml': api(`!include http://127.0.0.1:${server.address().port}/x.md`) });
  const ran = join(dir, 'ran');
  write({ 'raml-lint.js': `process.getBuiltinModule('fs').writeFileSync(${JSON.stringify(ran)}, '')` }, dir);
  const result = await load(dir, { dataDir: join(dir, 'data') });
  server.close();
  expect(lines(result)).toEqual([expect.stringMatching(/is a URL, and only local files are read/)]);
  expect([requests, existsSync(ran)]).toEqual([0, false]);
});

test('a file that includes itself is an error', async () => {
  const result = await compile({
    'api.raml': api('!include a.yaml'),
    'a.yaml': '!include b.yaml',
    'b.yaml': '!include a.yaml',
  });
  expect(lines(result)).toEqual([expect.stringMatching(/^b.yaml:1:10 .*a.yaml -> b.yaml -> a.yaml/)]);
});

test('a folder gives its extensions in order, each to the spec that it extends', async () => {
  const files = {
    'api.raml': api(),
    'other.raml': OTHER,
    'ext/2.raml': mark('two'),
    'ext/1.raml': mark('one', 'sub/base.raml'),
    'ext/3.raml': `#%RAML 1.0 Overlay\nextends: ../other.raml\n${BOUND}`,
    'ext/lib.raml': '#%RAML 1.0 Library\n',
    'ext/type.raml': '#%RAML 1.0 DataType\n',
    'ext/sub/base.raml': mark('base', '../../api.raml'),
    'ext/sub/unlisted.raml': mark('unlisted', '../../api.raml'),
  };
  const plan = await planOf(files, { spec: ['api.raml', 'other.raml'], extensions: ['ext'] });
  expect(marks(plan)).toEqual(['base', 'one', 'two']);
  expect(plan.routes.map(({ api, bindings }) => [api, bindings.length])).toEqual([
    [0, 0],
    [1, 1],
  ]);
  expect(marks(await planOf(files, { spec: ['ext/1.raml'] }))).toEqual(['base', 'one']);
});

test('an extension that is missing, headless, or extends something else is an error', async () => {
  const files = {
    'api.raml': api(),
    'other.raml': OTHER,
    'ext/foreign.raml': mark('x', '../other.raml'),
    'ext/headless.raml': 'extends: ../api.raml\n',
    'ext/lost.raml': mark('x', '../apii.raml'),
  };
  expect(lines(await compile(files, { extensions: ['ext', 'gone.raml'] }))).toEqual([
    expect.stringMatching(/^ext\/foreign.raml:2:10 This extends "other.raml", which is not served/),
    expect.stringMatching(/^ext\/headless.raml:1:1 The file has no RAML header/),
    'ext/lost.raml:2:10 The file "apii.raml" does not exist. Did you mean "api.raml"?',
    expect.stringMatching(/^gone.raml:1:1 The file "gone.raml" does not exist/),
  ]);
});

test("the parser's errors, annotation errors and script errors come at once, each once and with its line", async () => {
  const result = await compile({
    'api.raml': `#%RAML 1.0
title: T
protocols: [FTP]
uses: { lib: lib.raml }
(theirs): 1
/a:
  get: { is: [lib.t] }
  put: { is: [lib.t], body: { application/json: { type: Ordr } } }
types:
  Order: { type: integer, example: many }
  B: lib.A
resourceTypes:
  r: { get: { body: { application/json: { type: Order, example: <<shown>> } } } }
/b: { type: { r: { shown: few } } }
`,
    'lib.raml':
      '#%RAML 1.0 Library\ntypes:\n  A: { type: integer, minLength: 1 }\ntraits:\n  t:\n    (x-proxy-actions): { alter: a b }\n',
    'bridge.raml': `${EXTENSION}/a:\n  (x-proxy-target): { pth: / }\n`,
  });
  expect(lines(result).sort()).toEqual([
    expect.stringMatching(/^api.raml:3:13 Invalid value: 'FTP'/),
    'api.raml:8:57 Unknown type "Ordr". Did you mean "Order"?',
    expect.stringMatching(/^bridge.raml:4:23 Unknown key "pth"/),
    expect.stringMatching(/^lib.raml:3:23 minLength/),
    expect.stringMatching(/^lib.raml:6:35 Syntax error/),
  ]);
  expect(lines(result, 'warning')).toEqual([
    expect.stringMatching(/^api.raml:5:1 .*theirs/),
    expect.stringMatching(/^api.raml:10:\d+ The example does not fit its type/),
    expect.stringMatching(/^api.raml:1[34]:\d+ .*integer/),
  ]);
  expect(result.diagnostics.map(formatDiagnostic).join('\n')).toContain('  3 | protocols: [FTP]\n');
});
