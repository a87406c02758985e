import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Why node_modules does not match the lockfile, or nothing if it does. */
export function whyInstall(root, nodeMajor) {
  // npm writes this file last, so an interrupted install has none.
  if (!existsSync(join(root, 'node_modules/.package-lock.json'))) return 'the dependencies are not installed';

  const isolate = nodeMajor < 22 ? 'node_modules/isolated-vm' : 'node_modules/isolated-vm-6';
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  for (const [path, locked] of Object.entries(packages)) {
    if (path === '') continue;
    const name = path.split('node_modules/').at(-1);
    const manifest = join(root, path, 'package.json');
    if (existsSync(manifest)) {
      const { version } = JSON.parse(readFileSync(manifest, 'utf8'));
      if (version !== locked.version) return `${name} is at ${version}, and the lockfile has ${locked.version}`;
    } else if (!locked.optional || path === isolate) return `${name} is not installed`;
  }
  return undefined;
}
