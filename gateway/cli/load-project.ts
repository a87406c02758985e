import type { Recall } from '../compile/cache/recall.js';
import { type Compiled, loadPlan } from '../compile/load-plan.js';
import type { Edit } from '../config/edit-tree.js';
import { type LoadedConfig, loadConfig } from '../config/load-config.js';
import type { Project } from '../edition.js';
import { type Diagnostic, DiagnosticsError, formatDiagnostic } from '../files/diagnostic.js';

interface Inspection {
  /** There is one only if no diagnostic is an error. */
  project?: Project;
  diagnostics: Diagnostic[];
}

/** Compiles what the config names, and holds the two against each other. */
export async function compileProject(
  loaded: LoadedConfig,
  recall?: Recall,
): Promise<Inspection & Pick<Compiled, 'inputs'>> {
  const { config, checkAgainst } = loaded;
  const { plan, diagnostics: compiled, inputs } = await loadPlan(config, undefined, recall);
  const diagnostics = [...(plan ? checkAgainst(plan) : []), ...compiled];
  const sound = plan && diagnostics.every(({ severity }) => severity !== 'error');
  return { ...(sound && { project: { config, plan } }), diagnostics, inputs };
}

export async function inspectProject(file: string, edit?: Edit): Promise<Inspection> {
  try {
    return await compileProject(loadConfig(file, process.env, edit));
  } catch (error) {
    if (error instanceof DiagnosticsError) return { diagnostics: error.diagnostics };
    throw error;
  }
}

/** Those that only `check` prints are left out. */
export function withoutLints(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ rule }) => rule === undefined);
}

/** Throws on errors. Warnings go to standard error, which keeps standard output fit for a program to read. */
export async function loadProject(file: string, edit?: Edit): Promise<Project> {
  const { project, diagnostics } = await inspectProject(file, edit);
  const shown = withoutLints(diagnostics);
  if (!project) throw new DiagnosticsError(shown);
  for (const warning of shown) console.error(`${formatDiagnostic(warning)}\n`);
  return project;
}
