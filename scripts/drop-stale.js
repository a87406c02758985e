import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Makes dist/ hold one script per source file. tsc never removes the output of a deleted source, and while
 * its build info stands it does not notice an output that has gone missing.
 */
export function dropStale(root) {
  const dist = join(root, 'dist');
  const info = join(dist, '.tsbuildinfo');
  const known = existsSync(info) ? readFileSync(info, 'utf8') : '';
  for (const folder of ['gateway', 'sandbox', 'simulators']) {
    const wanted = filesIn(join(root, folder))
      .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'))
      .map((file) => file.replace(/\.ts$/, '.js'));
    const built = filesIn(join(dist, folder)).filter(isFromTsc);
    for (const file of built) if (!wanted.includes(file)) rmSync(join(dist, folder, file), { force: true });
    // A source that the build info does not know is new, and tsc emits it anyway.
    const lost = wanted.some((file) => !built.includes(file) && known.includes(nameInInfo(folder, file)));
    if (lost) rmSync(info, { force: true });
  }
}

function nameInInfo(folder, file) {
  return `"../${folder}/${file.replaceAll('\\', '/').replace(/\.js$/, '.ts')}"`;
}

function isFromTsc(file) {
  return file.endsWith('.js') && !file.endsWith('.bundle.js') && !file.split(/[\\/]/).includes('assets');
}

function filesIn(folder) {
  return existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
}
