import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dropStale } from '../../scripts/drop-stale.js';
import { filesOf, fillFolder } from '../../scripts/fill-folder.js';
import { whyInstall } from '../../scripts/why-install.js';
import { folder } from '../config/folder.ts';

const INSTALLED = {
  'package-lock.json': JSON.stringify({
    packages: {
      '': { version: '0.1.0' },
      'node_modules/tool': { version: '1.0.0', dev: true },
      'node_modules/isolated-vm': { version: '5.0.0', optional: true },
      'node_modules/isolated-vm-6': { version: '6.0.0', optional: true },
    },
  }),
  'node_modules/.package-lock.json': '{}',
  'node_modules/tool/package.json': '{"version":"1.0.0"}',
  'node_modules/isolated-vm/package.json': '{"version":"5.0.0"}',
};

const without = (name) => Object.fromEntries(Object.entries(INSTALLED).filter(([path]) => !path.includes(name)));

test.each([
  ['a complete install is left alone', INSTALLED, 20, undefined],
  ['a fresh clone is installed', without('node_modules'), 20, 'the dependencies are not installed'],
  ['an interrupted install is done again', without('/.package-lock'), 20, 'the dependencies are not installed'],
  ['an install without dev dependencies is done again', without('tool'), 20, 'tool is not installed'],
  ['a change of Node gets its own isolate', INSTALLED, 24, 'isolated-vm-6 is not installed'],
  [
    'a changed lockfile is followed',
    { ...INSTALLED, 'node_modules/tool/package.json': '{"version":"0.9.0"}' },
    20,
    'tool is at 0.9.0, and the lockfile has 1.0.0',
  ],
])('%s', (_, files, nodeMajor, reason) => {
  expect(whyInstall(folder(files), nodeMajor)).toBe(reason);
});

const BUILT = { 'gateway/kept.ts': '', 'dist/.tsbuildinfo': '{"fileNames":["../gateway/kept.ts"]}' };

test('a build drops the output of a deleted source, and nothing else', () => {
  const outputs = ['kept.js', 'gone.js', 'one.bundle.js', 'plan.json', 'assets/page.js'];
  const root = folder({ ...BUILT, ...Object.fromEntries(outputs.map((name) => [`dist/gateway/${name}`, ''])) });
  dropStale(root);
  expect(readdirSync(join(root, 'dist'), { recursive: true }).sort()).toEqual([
    '.tsbuildinfo',
    'gateway',
    'gateway/assets',
    'gateway/assets/page.js',
    'gateway/kept.js',
    'gateway/one.bundle.js',
    'gateway/plan.json',
  ]);
});

test('a build starts afresh when an output has gone missing', () => {
  const root = folder(BUILT);
  dropStale(root);
  expect(existsSync(join(root, 'dist/.tsbuildinfo'))).toBe(false);
});

test('a build drops a file that a page no longer has, and renews the others', () => {
  const [built, source] = [folder({ 'gone.svg': '', 'app.js': 'old' }), folder({ 'app.js': 'new', 'icon.svg': '' })];
  fillFolder(built, filesOf(source));
  expect(filesOf(built)).toEqual(filesOf(source));
});

test('the lockfile names no registry', () => {
  const { packages } = JSON.parse(readFileSync(new URL('../../package-lock.json', import.meta.url), 'utf8'));
  expect(Object.keys(packages).filter((path) => packages[path].resolved)).toEqual([]);
});
