import { randomBytes } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileFailure } from './file-failure.js';

/** Undefined if there is nothing to lose: no file, or a device or pipe. */
export function readExisting(file: string): Buffer | undefined {
  try {
    const found = statSync(file, { throwIfNoEntry: false });
    return found?.isFile() || found?.isDirectory() ? readFileSync(file) : undefined;
  } catch (error) {
    throw fileFailure('write', file, error);
  }
}

/** The file is the old one or the whole new one, whatever happens. It keeps its permissions, and a link stays a link. */
export function saveFile(file: string, text: string): void {
  let draft: string | undefined;
  try {
    const found = statSync(file, { throwIfNoEntry: false });
    if (found && !found.isFile()) {
      writeFileSync(file, text);
      return;
    }
    if (found) accessSync(file, constants.W_OK);
    const target = found ? realpathSync(file) : file;
    draft = join(dirname(target), `.raml-bridge-${randomBytes(6).toString('hex')}.tmp`);
    writeFileSync(draft, text, { flag: 'wx', flush: true, mode: found?.mode });
    if (found) chmodSync(draft, found.mode);
    renameSync(draft, target);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw fileFailure('write', file, error);
  }
}
