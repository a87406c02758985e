// Gets a fresh clone ready for `npm start`, `npm test` and `npm run bench`. It runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { whyInstall } from './why-install.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const reason = whyInstall(root, Number.parseInt(process.versions.node, 10));

if (reason) {
  console.error(`Running "npm ci", because ${reason}. It compiles isolated-vm, which takes a minute or two.`);
  // The build tools are dev dependencies, which NODE_ENV=production would leave out.
  const install = spawnSync('npm ci --include=dev --include=optional', {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell: true,
  });
  if (install.status !== 0) process.exit(install.status ?? 1);
}

// `npm start` uses `exec`, so that no shell stands between npm and the demo to swallow signals. cmd.exe has no `exec`.
if (process.platform === 'win32') writeFileSync(new URL('../node_modules/.bin/exec.cmd', import.meta.url), '@%*\r\n');

await import('./build.js');
