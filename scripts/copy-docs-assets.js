import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesOf, fillFolder } from './fill-folder.js';

const SWAGGER_UI = {
  'swagger-ui-bundle.js': 'swagger-ui-bundle.js',
  'swagger-ui.css': 'swagger-ui.css',
  'swagger-ui-bundle.js.LICENSE.txt': 'swagger-ui-bundle.js.LICENSE.txt',
  'swagger-ui.LICENSE.txt': 'LICENSE',
  'swagger-ui.NOTICE.txt': 'NOTICE',
};

/** The docs page works offline, so its own files and Swagger UI's, with their licences, ship in dist/. */
export function copyDocsAssets(root) {
  const swagger = (name) => readFileSync(join(root, 'node_modules/swagger-ui-dist', name));
  fillFolder(join(root, 'dist/gateway/docs/assets'), [
    ...filesOf(join(root, 'gateway/docs/assets')),
    ...Object.entries(SWAGGER_UI).map(([name, from]) => [name, swagger(from)]),
  ]);
}
