// Installs the package as users do, and tries it. Each install on Node 20 compiles isolated-vm, so this is
// no part of `npm test`. Name checks to run only those: node test/packaging/run.js tarball
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { tryAddingVendor } from '../extensions/acme.js';
import { tryEditorSetUp } from '../support/typescript.js';
import { sh, tryDemo, tryInstalled, whileServing } from './try-as-user.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'raml-bridge-packaging-'));

const CHECKS = {
  async start() {
    const { code } = await whileServing('npm', ['start', '--'], { cwd: root }, tryDemo);
    assert.equal(code, 0);
  },

  async tarball() {
    const cwd = await install('tarball', [await pack()]);
    const shipped = readdirSync(join(cwd, 'node_modules/raml-bridge')).filter(
      (name) => !/^(README|node_modules)/.test(name),
    );
    assert.deepEqual(shipped.sort(), [
      'LICENSE',
      'bin',
      'config',
      'dist',
      'docs',
      'extensions',
      'package.json',
      'spec',
      'types',
    ]);

    // A compile would leave its cache in dataDir.
    writeFileSync(join(cwd, 'shipped.yaml'), 'dataDir: cache');
    await sh('npx', ['--no', '--', 'raml-bridge', 'check', '--config', 'shipped.yaml'], { cwd });
    assert.ok(!readdirSync(cwd).includes('cache'), 'The shipped API is not precompiled');
    await tryInstalled({ cwd });

    assert.ok(existsSync(join(cwd, 'node_modules/raml-bridge/dist/config.schema.json')));
    // Each in an empty folder beneath the install.
    await tryAddingVendor(mkdtempSync(join(cwd, 'vendor-')));
    await tryEditorSetUp(mkdtempSync(join(cwd, 'editor-')));
  },

  /** This one sees what is committed, not the working tree. */
  async git() {
    await tryInstalled({ cwd: await install('git', [`git+${pathToFileURL(root)}`]) });
  },

  async node24() {
    const bin = join(await install('runtime', ['node@24']), 'node_modules/node/bin');
    const env = { PATH: `${bin}${delimiter}${process.env.PATH}` };
    assert.match(await sh('node', ['--version'], { env }), /^v24\./);
    // isolated-vm 6 comes prebuilt, so no install script is needed, and version 5 is spared a compile that is not used.
    await tryInstalled({ cwd: await install('node24', [await pack(), '--ignore-scripts'], env), env });
  },
};

async function pack() {
  const printed = await sh('npm', ['pack', '--silent', '--pack-destination', scratch], { cwd: root });
  return join(scratch, printed.trim().split('\n').at(-1));
}

async function install(name, args, env) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  await sh('npm', ['install', '--prefix', cwd, '--prefer-offline', ...args], { cwd, env });
  return cwd;
}

async function inTurn(names) {
  for (const name of names) {
    assert.ok(Object.hasOwn(CHECKS, name), `The checks are ${Object.keys(CHECKS).join(', ')}`);
    const began = Date.now();
    await CHECKS[name]();
    console.log(`${name}: works (${Math.round((Date.now() - began) / 1000)} s)`);
  }
}

// The others each build this folder anew, so only `git` can run beside them.
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS);
const results = await Promise.allSettled([
  inTurn(names.filter((name) => name === 'git')),
  inTurn(names.filter((name) => name !== 'git')),
]);
rmSync(scratch, { recursive: true, force: true });
for (const { status, reason } of results) if (status === 'rejected') throw reason;
