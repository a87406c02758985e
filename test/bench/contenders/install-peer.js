import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Missing } from '../lab/missing.js';

/** Git ignores this folder, and so the linter does too. */
const PEERS = fileURLToPath(new URL('../../../.raml-bridge/bench-peers/', import.meta.url));

/** Installs npm packages, by name and version, apart from the product's. Gives their `node_modules`. */
export function installPeer(dependencies) {
  const [name, version] = Object.entries(dependencies)[0];
  const folder = join(PEERS, `${name.replace('/', '+')}@${version}`);
  const finished = join(folder, 'installed');
  if (!existsSync(finished)) {
    console.error(`Installing ${name} ${version} into ${folder}`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
    const flags = ['--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    const npm = spawnSync('npm', ['install', ...flags], { cwd: folder, encoding: 'utf8', timeout: 180_000 });
    if (npm.status !== 0) {
      throw new Missing(`${name} could not be installed: ${npm.error?.message ?? npm.stderr.trim().split('\n')[0]}`);
    }
    writeFileSync(finished, '');
  }
  return join(folder, 'node_modules');
}
