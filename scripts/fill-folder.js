import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Each file of a folder, as its name and its bytes. */
export function filesOf(folder) {
  return readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]);
}

/** Makes a folder hold these files alone. One that is as it should be is not written: a running gateway may be reading it. */
export function fillFolder(folder, files) {
  const wanted = new Map(files);
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder)) if (!wanted.has(name)) rmSync(join(folder, name), { recursive: true });
  for (const [name, bytes] of wanted) {
    const target = join(folder, name);
    if (!existsSync(target) || !readFileSync(target).equals(bytes)) writeFileSync(target, bytes);
  }
}
