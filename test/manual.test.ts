import { existsSync, readdirSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { compileShipped } from '#gateway/compile/compile-shipped.js';
import { matrixPage } from '../scripts/matrix.js';
import { launch } from './cli/binary.js';
import { service, started } from './cli/started.ts';
import { folder } from './config/folder.ts';
import { load } from './config/load.ts';
import { startBridge } from './support/bridge.js';
import { blocksOf, consoleSteps, pattern, readPage } from './support/manual.js';
import { reply } from './support/service.js';

const root = new URL('../', import.meta.url);
const pages = readdirSync(new URL('docs', root), { recursive: true }).filter((name) => name.endsWith('.md'));
const { plan, diagnostics } = await compileShipped();

test('the shipped API compiles with no warning', () => {
  expect(diagnostics).toEqual([]);
});

test('the matrix is what the bindings say; `npm run matrix` writes it', () => {
  expect(readPage('docs/vendors.md')).toBe(matrixPage(plan));
});

test.each(['README.md', ...pages.map((name) => `docs/${name}`)])('each link in %s leads somewhere', (path) => {
  const prose = readPage(path).replace(/^```.*?^```/gms, '');
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? posix.join(posix.dirname(path), file) : path;
    if (!existsSync(new URL(target, root))) return true;
    const headings = anchor ? (readPage(target).match(/(?<=^#+ ).+/gm) ?? []) : [];
    return (
      anchor &&
      !headings.some(
        (text) =>
          text
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-') === anchor,
      )
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test.each(['docs/domain-api.md', ...plan.services.map(({ name }) => `docs/vendors/${name}.md`)])(
  'the config in %s is accepted',
  (path) => {
    const [text] = blocksOf(readPage(path), 'yaml');
    const env = Object.fromEntries([...text.matchAll(/\$\{(\w+)/g)].map(([, name]) => [name, `value-of-${name}`]));
    const { config, checkAgainst } = load(text, env);
    expect(config.accounts).not.toEqual([]);
    expect(checkAgainst(plan).filter(({ severity }) => severity === 'error')).toEqual([]);
  },
);

test.each([
  'docs/domain-api.md',
  'docs/whole-zones.md',
  'docs/vendors/cloudflare.md',
  'docs/sync.md',
  'docs/bulk.md',
  'docs/audit.md',
])('the examples in %s print what they show', async (path) => {
  const demo = await started(['demo']);
  const env = { API: `${demo.url}/v1`, KEY: (await demo.waitFor(/Bearer (\w+)"/))[1], no_proxy: '*' };
  const cwd = folder();
  const [setUp, ...steps] = consoleSteps(readPage(path));
  expect(steps.length).toBeGreaterThan(3);
  for (const step of steps) {
    const [command, ...shown] = step.split('\n');
    const { stdout } = await launch('bash', ['-c', setUp + command], { env, cwd }).ended;
    expect(stdout, command).toMatch(pattern(shown.join('\n')));
  }
});

test("the README's five lines make a filtering proxy of a spec with no annotation", async () => {
  const baseUrl = await service((_request, response) => reply(response, 200, { name: 'Tea', cost: 1 }));
  const files = {
    'api.raml':
      '#%RAML 1.0\ntitle: Shop\n/tea:\n  get: { responses: { 200: { body: { application/json: { properties: { name: } } } } } }\n',
    'bridge.raml': blocksOf(readPage('README.md'), 'yaml')[0],
  };
  const bridge = await startBridge({ files, config: { extensions: ['bridge.raml'], services: { shop: { baseUrl } } } });
  try {
    expect((await bridge.send('GET', '/tea')).body).toEqual({ name: 'Tea' });
  } finally {
    await bridge.close();
  }
});
