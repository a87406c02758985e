import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder that holds package.json, spec/ and extensions/. This file runs from dist/gateway/files/. */
export const packageRoot: string = fileURLToPath(new URL('../../../', import.meta.url));

export function packageVersion(): string {
  const manifest: { version: string } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'));
  return manifest.version;
}
