import { rmSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { writeFiles } from '../support/write-files.js';

/** A folder with these files, gone when the test ends. */
export function folder(files = {}) {
  const dir = writeFiles(files);
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}
