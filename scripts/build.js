// Builds dist/: the compiled TypeScript, and the one script that runs inside the isolate.
import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));

// Types are checked by `npm run typecheck`; a build only has to emit.
const tsc = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], {
  cwd: root,
  stdio: 'inherit',
});
if (tsc.status !== 0) process.exit(1);

await build({
  absWorkingDir: root,
  entryPoints: ['sandbox/runtime/main.ts'],
  outfile: 'dist/sandbox/runtime.bundle.js',
  bundle: true,
  format: 'iife',
  globalName: 'runtime',
  platform: 'browser',
  target: 'es2023',
  logLevel: 'warning',
});

// The docs page works offline, so its own files and Swagger UI's, with their licences, ship in dist/.
for (const [from, to] of [
  ['gateway/docs/assets', ''],
  ['node_modules/swagger-ui-dist/swagger-ui-bundle.js', 'swagger-ui-bundle.js'],
  ['node_modules/swagger-ui-dist/swagger-ui.css', 'swagger-ui.css'],
  ['node_modules/swagger-ui-dist/swagger-ui-bundle.js.LICENSE.txt', 'swagger-ui-bundle.js.LICENSE.txt'],
  ['node_modules/swagger-ui-dist/LICENSE', 'swagger-ui.LICENSE.txt'],
  ['node_modules/swagger-ui-dist/NOTICE', 'swagger-ui.NOTICE.txt'],
]) {
  cpSync(`${root}${from}`, `${root}dist/gateway/docs/assets/${to}`, { recursive: true });
}
