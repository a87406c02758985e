// Builds dist/: the compiled TypeScript, and the one script that runs inside the isolate.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { copyDocsAssets } from './copy-docs-assets.js';
import { dropStale } from './drop-stale.js';

const root = fileURLToPath(new URL('..', import.meta.url));

dropStale(root);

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

copyDocsAssets(root);
