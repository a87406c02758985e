import { PemError } from '../files/pem.js';
import { readPaths } from './read-paths.js';
import type { Setting } from './setting.js';

/** What `parse` finds in the file that a setting names. */
export function readPem<T>(setting: Setting | undefined, baseDir: string, parse: (file: string) => T): T | undefined {
  if (!setting) return undefined;
  // A key that was pasted in place of its file's name must not be quoted back.
  if (setting.kind !== 'text' || setting.written.includes('-----BEGIN'))
    return setting.refuse('must be the name of a file');
  try {
    return readPaths(setting, baseDir, ['file']).map(parse)[0];
  } catch (error) {
    if (!(error instanceof PemError)) throw error;
    return setting.refuse(`names "${setting.written}", which ${error.message}`);
  }
}
