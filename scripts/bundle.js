import { readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'esbuild';

/** Joins the command line's modules into a few files. Node takes over a millisecond to load each, and a start needs about 200. */
export async function bundleCommandLine(root) {
  const outdir = join(root, 'dist/bundle');
  rmSync(outdir, { recursive: true, force: true });
  /** A module goes on finding its files from where it was. */
  const keepPlace = ({ path }) => {
    const place = JSON.stringify(relative(outdir, path).replaceAll('\\', '/'));
    const url = `new URL(${place}, import.meta.url).href`;
    return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url) };
  };
  await build({
    absWorkingDir: root,
    entryPoints: ['dist/gateway/cli/main.js'],
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    logLevel: 'warning',
    plugins: [{ name: 'keep-place', setup: (bundler) => bundler.onLoad({ filter: /\.js$/ }, keepPlace) }],
  });
}
