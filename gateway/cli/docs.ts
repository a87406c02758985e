import { join } from 'node:path';
import { writeDocs } from '../docs/write-docs.js';
import { count } from './count.js';
import { loadProject } from './load-project.js';

export async function docs(options: { config: string; out: string }): Promise<void> {
  const { config, plan } = await loadProject(options.config);
  await writeDocs(plan, options.out, config.publicUrl);
  const [page, document] = ['index.html', 'openapi.json'].map((name) => join(options.out, name));
  console.log(`Wrote ${count(plan.routes.length, 'route')} to ${page} and ${document}`);
}
