import { loadPlan } from '../compile/load-plan.js';
import type { Edit } from '../config/edit-tree.js';
import { loadConfig } from '../config/load-config.js';
import type { Project } from '../edition.js';
import { type Diagnostic, DiagnosticsError, formatDiagnostic } from '../files/diagnostic.js';

export type { Project };

/** Reads the config and compiles what it names. There is a project only if no diagnostic is an error. */
export async function inspectProject(
  file: string,
  edit?: Edit,
): Promise<{ project?: Project; diagnostics: Diagnostic[] }> {
  try {
    const { config, checkAgainst } = loadConfig(file, process.env, edit);
    const { plan, diagnostics: compiled } = await loadPlan(config);
    const diagnostics = [...(plan ? checkAgainst(plan) : []), ...compiled];
    const sound = plan && diagnostics.every(({ severity }) => severity !== 'error');
    return { ...(sound && { project: { config, plan } }), diagnostics };
  } catch (error) {
    if (error instanceof DiagnosticsError) return { diagnostics: error.diagnostics };
    throw error;
  }
}

/** Throws on errors. Warnings go to standard error, which keeps standard output fit for a program to read. */
export async function loadProject(file: string, edit?: Edit): Promise<Project> {
  const { project, diagnostics } = await inspectProject(file, edit);
  const shown = diagnostics.filter(({ rule }) => rule === undefined);
  if (!project) throw new DiagnosticsError(shown);
  for (const warning of shown) console.error(`${formatDiagnostic(warning)}\n`);
  return project;
}
