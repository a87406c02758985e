import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { SHARED_CODE } from '#gateway/compile/cache/compiler-version.js';
import { compileShipped } from '#gateway/compile/compile-shipped.js';
import { DEFAULT_LIMITS } from '#gateway/config/config.js';
import { BOUND, bodyOf, lines, load, write } from './project.ts';

const API =
  '#%RAML 1.0\ntitle: T\n/a:\n  post:\n    body:\n      application/json: !include a.json\n/unbound:\n  get:\n';
const schema = (name) => JSON.stringify({ properties: { [name]: { type: 'string' } } });
const altering = (base, rest = '') =>
  `#%RAML 1.0 Extension\nextends: ${base}\n${rest}/a:\n  post:\n    (x-proxy-actions):\n      alter: !include a.js\n`;
const entries = (dataDir, kind) => readdirSync(join(dataDir, 'compiled')).filter((name) => name.startsWith(kind));
const codes = ({ plan }) => plan.scripts.map(({ code }) => code).join();

/** Loads a Plan in a new process, in which importing any package is an error. */
function loadWithoutPackages(config, shipped) {
  const hook = `export function resolve(name, context, next) {
    if (!/^(node:|file:|[.])/.test(name)) throw new Error('Imported ' + name);
    return next(name, context);
  }`;
  const script = `import { register } from 'node:module';
    register('data:text/javascript,' + ${JSON.stringify(encodeURIComponent(hook))});
    const { loadPlan } = await import(${JSON.stringify(new URL('../../dist/gateway/compile/load-plan.js', import.meta.url))});
    console.log(JSON.stringify(await loadPlan(...JSON.parse(process.argv[1]))));`;
  const full = { spec: [], extensions: [], includeRoots: [], limits: DEFAULT_LIMITS, ...config };
  const args = ['--input-type=module', '-e', script, JSON.stringify([full, shipped].filter(Boolean))];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' }));
}

test("the compiler's version covers what it imports from other folders, so that an upgrade leaves no stale Plan", () => {
  const folder = new URL('../../dist/gateway/compile/', import.meta.url);
  // That one imports only the default limits, which are in each Plan's key.
  const files = readdirSync(folder, { recursive: true }).filter((name) => /(?<!compile-shipped)\.js$/.test(name));
  const imported = files.flatMap((name) => {
    const file = new URL(name, folder);
    const found = readFileSync(file, 'utf8').match(/(?<=^import .* from ')\.[^']+/gm) ?? [];
    return found.map((each) => new URL(each, file).pathname.split('/dist/gateway/').at(-1));
  });
  expect(new Set(imported.filter((name) => !/^(compile|files)\//.test(name)))).toEqual(new Set(SHARED_CODE));
});

describe("a user's spec", () => {
  let dir = '';
  let dataDir = '';
  let first = {};
  const again = (options) => load(dir, { extensions: ['ext'], dataDir, ...options });
  beforeAll(async () => {
    dir = write({
      'api.raml': API,
      'a.json': schema('a'),
      'ext/1.raml': altering('../api.raml'),
      'ext/a.js': 'one();',
    });
    dataDir = join(dir, 'data');
    first = await again();
  });

  test('a warm start gives the same Plan and warnings, and imports no package', () => {
    const config = { baseDir: dir, dataDir, spec: [join(dir, 'api.raml')], extensions: [join(dir, 'ext')] };
    expect(lines(first, 'warning')).toHaveLength(2);
    expect(loadWithoutPackages(config)).toEqual(first);
    expect(() => loadWithoutPackages({ ...config, dataDir: join(dir, 'cold') })).toThrow(/Imported/);
  });

  test('a changed script, schema or folder is seen, and none needs the parser', async () => {
    const parsed = () =>
      entries(dataDir, 'parser').map((name) => [name, statSync(join(dataDir, 'compiled', name)).ino]);
    const before = parsed();
    write({ 'ext/a.js': 'two();' }, dir);
    expect(codes(await again())).toContain('two();');
    write({ 'a.json': schema('b') }, dir);
    expect(bodyOf((await again()).plan, 'POST /a')).toBe('{b?:string}');
    write({ 'ext/2.raml': `#%RAML 1.0 Extension\nextends: ../api.raml\n${BOUND}` }, dir);
    expect((await again()).plan.services).toHaveLength(1);
    rmSync(join(dir, 'ext/2.raml'));
    expect((await again()).plan.services).toHaveLength(0);
    expect(parsed()).toEqual(before);
  });

  test('a damaged entry is a miss, even if it is still JSON', async () => {
    const good = await again();
    const path = join(dataDir, 'compiled', entries(dataDir, 'plan')[0]);
    for (const damage of [(text) => text.slice(0, 200), (text) => text.replace('/unbound', '/unsound')]) {
      writeFileSync(path, damage(readFileSync(path, 'utf8')));
      expect(await again()).toEqual(good);
    }
  });

  test('a cache that cannot be written is a miss', async () => {
    expect(await again({ dataDir: join(dir, 'api.raml') })).toEqual(await again());
  });

  test('the cache keeps only what was used last', async () => {
    const [parser] = entries(dataDir, 'parser');
    for (let nesting = 50; nesting < 80; nesting++) await again({ limits: { ...DEFAULT_LIMITS, nesting } });
    expect(entries(dataDir, '')).toHaveLength(24);
    expect(entries(dataDir, 'parser')).toEqual([parser]);
  });
});

describe('the shipped API', () => {
  let shipped = '';
  let built = {};
  beforeAll(async () => {
    const original = write({
      'spec/api.raml': API,
      'spec/a.json': schema('a'),
      'extensions/vendor.raml': altering('builtin:api.raml', BOUND).replace('a.js', 'vendor/a.js'),
      'extensions/vendor/a.js': 'vendor();',
      'extensions/lib/x.js': 'export const x = 1;',
    });
    built = await compileShipped(original);
    shipped = join(write({}), 'installed');
    cpSync(original, shipped, { recursive: true });
    rmSync(original, { recursive: true });
  });

  test('its first start is warm wherever it is installed, and names its files builtin:', () => {
    const baseDir = write({});
    for (const spec of [[], ['builtin:api.raml']]) {
      const { inputs, ...outcome } = loadWithoutPackages({ baseDir, spec, dataDir: join(baseDir, 'data') }, shipped);
      expect(outcome).toEqual({ plan: built.plan, diagnostics: built.diagnostics });
      expect(inputs.map(([path]) => path)).toContain(join(shipped, 'extensions/vendor/a.js'));
    }
    expect(built.plan.scripts).toMatchObject([
      { file: 'builtin:extensions/vendor/a.js', usedAt: 'builtin:extensions/vendor.raml:8' },
    ]);
  });

  test("a user's annotations come after the shipped ones, and need no parser run", async () => {
    const dir = write({
      'mine.raml': altering('builtin:api.raml'),
      'a.js': "import { x } from 'builtin:extensions/lib/x.js';",
    });
    const dataDir = join(dir, 'data');
    const { plan } = await load(dir, { spec: [], extensions: ['mine.raml'], dataDir, shipped });
    const files = plan.routes[0].actions.request.map(({ alter }) => plan.scripts[alter].file);
    expect(files).toEqual(['builtin:extensions/vendor/a.js', 'a.js']);
    expect(entries(dataDir, 'parser')).toEqual([]);
  });

  test('an error in it is reported, and gives no Plan', async () => {
    write({ 'extensions/vendor/a.js': 'vendor(' }, shipped);
    const result = await compileShipped(shipped);
    expect(result.plan).toBeUndefined();
    expect(lines(result)).toEqual([expect.stringMatching(/^builtin:extensions\/vendor\/a.js:1:\d+ Syntax error/)]);
  });
});
