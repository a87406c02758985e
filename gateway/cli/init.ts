import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageRoot } from '../files/package-root.js';
import { StartError } from '../start-error.js';

const TEMPLATES = join(packageRoot, 'config', 'starter');
const SCHEMA = 'dist/config.schema.json';

export function init(dir: string): void {
  const names = readdirSync(TEMPLATES).sort();
  mkdirSync(dir, { recursive: true });
  // The files refer to one another, so it is all of them or none.
  const taken = names.map((name) => join(dir, name)).filter((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (taken.length > 0) {
    throw new StartError(
      `Nothing was written, because this would overwrite ${taken.join(', ')}.\n` +
        'Name another folder: raml-bridge init my-gateway',
    );
  }
  for (const name of names) {
    const head = name === 'raml-bridge.yaml' ? `# yaml-language-server: $schema=${schemaFrom(resolve(dir))}\n` : '';
    writeFileSync(join(dir, name), head + readFileSync(join(TEMPLATES, name), 'utf8'), { flag: 'wx' });
  }

  const config = resolve(dir) === process.cwd() ? '' : ` --config ${quote(join(dir, 'raml-bridge.yaml'))}`;
  console.log(`Wrote ${names.map((name) => join(dir, name)).join(', ')}

Start the gateway:

  npx raml-bridge serve${config}

Then open http://127.0.0.1:8080/docs, or in another terminal:

  curl http://127.0.0.1:8080/v1/greetings/world

To see where each route goes and what passes:

  npx raml-bridge routes${config}

To run the cases in api.test.yaml, with no network:

  npx raml-bridge test${config}`);
}

/** Where the package is installed in the project, a path that holds on every machine that checks the project out. */
function schemaFrom(dir: string, up = './'): string {
  const installed = `node_modules/raml-bridge/${SCHEMA}`;
  if (existsSync(join(dir, installed))) return up + installed;
  if (dirname(dir) === dir) return pathToFileURL(join(packageRoot, SCHEMA)).href;
  return schemaFrom(dirname(dir), up === './' ? '../' : `../${up}`);
}

function quote(path: string): string {
  if (/^[\w./-]+$/.test(path)) return path;
  return process.platform === 'win32' ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}
