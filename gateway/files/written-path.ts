import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

/** The absolute form of a path that is written in a file, on whichever system that was saved. */
export function resolveWritten(folder: string, written: string): string {
  return asOnDisk(resolve(folder, written.replaceAll('\\', '/')));
}

/** macOS takes `é` as one character or as two. Elsewhere, the name on disk has to be looked for. */
function asOnDisk(path: string): string {
  if (!/[^ -~]/.test(path) || existsSync(path) || dirname(path) === path) return path;
  const folder = asOnDisk(dirname(path));
  const name = basename(path);
  if (existsSync(join(folder, name))) return join(folder, name);
  return join(folder, namesIn(folder).find((each) => each.normalize() === name.normalize()) ?? name);
}

/** None if the folder cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
