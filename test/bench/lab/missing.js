import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Something that a measure needs is not on this machine. The measure is reported as missing, never as met. */
export class Missing extends Error {}

export function findTool(name, ...otherFolders) {
  for (const folder of [...(process.env.PATH ?? '').split(delimiter), ...otherFolders]) {
    try {
      accessSync(join(folder, name), constants.X_OK);
      return join(folder, name);
    } catch {}
  }
  throw new Missing(`${name} is not installed`);
}
