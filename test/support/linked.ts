import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BIN } from '../cli/binary.js';
import { folder } from '../config/folder.ts';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** A user's folder, in which this package is there to import, as `npm link` would put it. */
export function linkedFolder(files = {}) {
  const cwd = folder(files);
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(BIN, join(cwd, 'node_modules/.bin/raml-bridge'));
  symlinkSync(root, join(cwd, 'node_modules/raml-bridge'));
  for (const name of ['fastify', '@types'])
    symlinkSync(join(root, 'node_modules', name), join(cwd, 'node_modules', name));
  return cwd;
}
