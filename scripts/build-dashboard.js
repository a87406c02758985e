import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { filesOf, fillFolder } from './fill-folder.js';

/** Bundles the dashboard's page into one script and one style sheet, beside its fixed files and Preact's licence. */
export async function buildDashboard(root) {
  const page = join(root, 'gateway/dashboard/page');
  const out = join(root, 'dist/gateway/dashboard/assets');
  const { outputFiles } = await build({
    absWorkingDir: page,
    entryPoints: [
      { in: 'main.tsx', out: 'app' },
      { in: 'styles/index.css', out: 'app' },
    ],
    outdir: out,
    write: false,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    logLevel: 'warning',
  });
  fillFolder(out, [
    ...outputFiles.map(({ path, contents }) => [basename(path), contents]),
    ...filesOf(join(page, 'public')),
    ['preact.LICENSE.txt', readFileSync(join(root, 'node_modules/preact/LICENSE'))],
  ]);
}
