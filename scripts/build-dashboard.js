import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';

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
  const files = [
    ...outputFiles.map(({ path, contents }) => [basename(path), contents]),
    ...readdirSync(join(page, 'public')).map((name) => [name, readFileSync(join(page, 'public', name))]),
    ['preact.LICENSE.txt', readFileSync(join(root, 'node_modules/preact/LICENSE'))],
  ];

  mkdirSync(out, { recursive: true });
  for (const [name, bytes] of files) {
    const target = join(out, name);
    // A running gateway may be reading the file.
    if (!existsSync(target) || !readFileSync(target).equals(bytes)) writeFileSync(target, bytes);
  }
}
