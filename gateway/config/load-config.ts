import { basename, dirname, resolve } from 'node:path';
import type { Diagnostic } from '../files/diagnostic.js';
import type { Plan } from '../plan/plan.js';
import { checkAgainstPlan } from './check-against-plan.js';
import type { Config } from './config.js';
import type { Edit } from './edit-tree.js';
import type { Environment } from './expand-variables.js';
import { parseYaml } from './parse-yaml.js';
import { FILE_START, Problems } from './problems.js';
import { readConfig } from './read-config.js';
import { readText } from './read-text.js';
import { secretFilesIn } from './secret-file.js';
import { Setting } from './setting.js';

export interface LoadedConfig {
  config: Config;
  /** The errors and warnings that show only beside the compiled spec, at their lines in the config file. */
  checkAgainst(plan: Plan): Diagnostic[];
}

/**
 * Throws a `DiagnosticsError` with every problem of the file. None of them shows a secret. A command that needs only a
 * part of the config takes the rest out with `edit`, so that its variables need not be set. `again` is for a reload.
 */
export function loadConfig(file: string, env: Environment, edit?: Edit, { again = false } = {}): LoadedConfig {
  const path = resolve(file);
  const problems = new Problems(basename(path));
  const text = readText(path, problems);
  if (text.startsWith('#%RAML')) {
    const fix = `A config is a YAML file that names it: "spec: ${basename(path)}". "raml-bridge init" makes one.`;
    problems.stop(FILE_START, 'This is a RAML file, not a config', fix);
  }
  const written = parseYaml(text, problems);
  const tree = edit?.(written) ?? written;
  const source = readConfig(
    new Setting(tree, { env, files: secretFilesIn(dirname(path), again), problems }),
    dirname(path),
  );
  problems.throwIfAny();

  return {
    config: source.config,
    checkAgainst(plan) {
      const found = new Problems(basename(path));
      checkAgainstPlan(source, plan, found);
      return found.list();
    },
  };
}
