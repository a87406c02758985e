// Vitest runs this before each test file, while any other helper is loaded once for many.
import { mkdirSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** A folder that lasts as long as the test file. */
export const scratch = join(realpathSync(tmpdir()), `raml-bridge-scratch-${process.pid}`);

mkdirSync(scratch, { recursive: true });
afterAll(() => rmSync(scratch, { recursive: true, force: true }));
