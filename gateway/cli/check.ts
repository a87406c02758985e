import { formatDiagnostic } from '../files/diagnostic.js';
import { count } from './count.js';
import { inspectProject } from './load-project.js';

export async function check(options: { config: string; json?: boolean; strict?: boolean }): Promise<void> {
  const { project, diagnostics } = await inspectProject(options.config);
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const warnings = diagnostics.length - errors;
  const ok = project !== undefined && !(options.strict && warnings > 0);
  if (!ok) process.exitCode = 1;

  if (options.json) return console.log(JSON.stringify({ ok, errors, warnings, diagnostics }, null, 2));
  for (const diagnostic of diagnostics) console.log(`${formatDiagnostic(diagnostic)}\n`);
  const found = `${count(errors, 'error')}, ${count(warnings, 'warning')}`;
  console.log(project ? `${count(project.plan.routes.length, 'route')}, ${found}` : found);
}
