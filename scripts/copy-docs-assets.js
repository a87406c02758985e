import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SWAGGER_UI = {
  'swagger-ui-bundle.js': 'swagger-ui-bundle.js',
  'swagger-ui.css': 'swagger-ui.css',
  'swagger-ui-bundle.js.LICENSE.txt': 'swagger-ui-bundle.js.LICENSE.txt',
  'swagger-ui.LICENSE.txt': 'LICENSE',
  'swagger-ui.NOTICE.txt': 'NOTICE',
};

/** The docs page works offline, so its own files and Swagger UI's, with their licences, ship in dist/. */
export function copyDocsAssets(root) {
  const own = join(root, 'gateway/docs/assets');
  const out = join(root, 'dist/gateway/docs/assets');
  const sources = new Map([
    ...readdirSync(own).map((name) => [name, join(own, name)]),
    ...Object.entries(SWAGGER_UI).map(([name, from]) => [name, join(root, 'node_modules/swagger-ui-dist', from)]),
  ]);

  mkdirSync(out, { recursive: true });
  for (const name of readdirSync(out)) if (!sources.has(name)) rmSync(join(out, name), { recursive: true });
  for (const [name, source] of sources) {
    const [bytes, target] = [readFileSync(source), join(out, name)];
    // A running gateway may be reading the file.
    if (!existsSync(target) || !bytes.equals(readFileSync(target))) writeFileSync(target, bytes);
  }
}
