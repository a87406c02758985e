import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packageRoot } from '../../files/package-root.js';

const GATEWAY = fileURLToPath(new URL('../../', import.meta.url));
const SHARED_CODE = ['message/path.js', 'message/media-type.js'];

/** A digest of the code that makes a Plan, and of the libraries that it asks for. */
export function compilerVersion(): string {
  const hash = createHash('sha256');
  for (const file of [...scriptsIn('compile'), ...scriptsIn('files'), ...SHARED_CODE]) {
    hash.update(readFileSync(join(GATEWAY, file)));
  }
  const manifest: { dependencies?: unknown } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'));
  return hash.update(JSON.stringify(manifest.dependencies ?? {})).digest('hex');
}

function scriptsIn(folder: string): string[] {
  return readdirSync(join(GATEWAY, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.js'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .sort();
}
