// Builds dist/: the compiled TypeScript, the one script that runs inside the isolate, and the pages' files.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildDashboard } from './build-dashboard.js';
import { bundleCommandLine } from './bundle.js';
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

await bundleCommandLine(root);
copyDocsAssets(root);
await buildDashboard(root);

const { CONFIG_SCHEMA } = await import('../dist/gateway/config/schema/config-schema.js');
writeFileSync(new URL('../dist/config.schema.json', import.meta.url), JSON.stringify(CONFIG_SCHEMA, null, 2));

// The shipped API is compiled now, so that the first start after an install is a warm one.
const { compileShipped } = await import('../dist/gateway/compile/compile-shipped.js');
const { formatDiagnostic } = await import('../dist/gateway/files/diagnostic.js');
const { plan, diagnostics } = await compileShipped();
if (!plan) {
  console.error(diagnostics.map(formatDiagnostic).join('\n\n'));
  process.exit(1);
}
