import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { packageRoot } from '../../files/package-root.js';

const GATEWAY = fileURLToPath(new URL('../../', import.meta.url));
/** What the compiler imports from other folders. */
export const SHARED_CODE = [
  'access/key-places.js',
  'access/secret-names.js',
  'dashboard/files.js',
  'docs/asset-list.js',
  'message/alternatives.js',
  'message/documented.js',
  'message/escape-regexp.js',
  'message/media-type.js',
  'message/methods.js',
  'message/path.js',
  'message/placeholders.js',
  'pipeline/built-in.js',
  'pipeline/whitelist-request.js',
  'upstream/headers.js',
];

/** A digest of the code that makes a Plan, and of the libraries that it asks for. */
export function compilerVersion(): string {
  return versionOf([...scriptsIn('compile'), ...scriptsIn('files'), ...SHARED_CODE], dependencies());
}

/** The same for the parser's findings, which take most of a cold compile and outlast a change to the rest. */
export function parserVersion(): string {
  return versionOf(['compile/parser/worker.js'], dependencies()['raml-1-parser']);
}

function versionOf(files: string[], libraries: unknown): string {
  const hash = createHash('sha256');
  for (const file of files) hash.update(readFileSync(join(GATEWAY, file)));
  return hash.update(String(JSON.stringify(libraries))).digest('hex');
}

function dependencies(): Record<string, string> {
  return JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')).dependencies ?? {};
}

function scriptsIn(folder: string): string[] {
  return readdirSync(join(GATEWAY, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.js'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .sort();
}
