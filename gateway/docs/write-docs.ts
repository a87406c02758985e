import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Plan } from '../plan/plan.js';
import { ASSET_FOLDER, ASSETS } from './asset-list.js';
import { toOpenApi } from './openapi/document.js';
import { renderPage } from './page.js';

/**
 * Writes `index.html`, `openapi.json` and the page's assets, and leaves other files in `outDir` alone.
 * Without `publicUrl`, the API is said to be at the root of the host that serves the files.
 */
export async function writeDocs(plan: Plan, outDir: string, publicUrl?: string): Promise<void> {
  const document = toOpenApi(plan, publicUrl ?? '/');
  const page = renderPage(document, { folder: '', apiOrigin: publicUrl && new URL(publicUrl).origin });

  await mkdir(outDir, { recursive: true });
  await Promise.all([
    writeFile(join(outDir, 'openapi.json'), `${JSON.stringify(document, null, 2)}\n`),
    writeFile(join(outDir, 'index.html'), page),
    ...Object.keys(ASSETS).map((name) => copyFile(new URL(name, ASSET_FOLDER), join(outDir, name))),
  ]);
}
