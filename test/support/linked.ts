import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launch } from '../cli/binary.js';
import { folder } from '../config/folder.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** A user's folder, in which this package is there to import, as `npm link` would put it. */
export function linkedFolder(files = {}) {
  const cwd = folder(files);
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(root, join(cwd, 'node_modules/raml-bridge'));
  for (const name of ['fastify', '@types'])
    symlinkSync(join(root, 'node_modules', name), join(cwd, 'node_modules', name));
  return cwd;
}

/** What TypeScript finds wrong there. */
export async function typeErrors(cwd, args) {
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr } = await launch(process.execPath, [tsc, '--noEmit', ...args], { cwd }).ended;
  return (stdout + stderr).split('\n').filter((line) => /^\S/.test(line));
}
