import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { loadPlan } from '../compile/load-plan.js';
import type { Config } from '../config/config.js';
import { defaultConfig } from '../config/default-config.js';
import { editEntries } from '../config/edit-tree.js';
import { loadConfig } from '../config/load-config.js';
import { isConfigKey } from '../config/read-config.js';
import { DiagnosticsError } from '../files/diagnostic.js';
import type { Plan } from '../plan/plan.js';
import type { Change, Effect } from '../spec-diff/change.js';
import { comparePlans } from '../spec-diff/compare-plans.js';
import { StartError } from '../start-error.js';
import { type Line, type Style, Terminal } from './terminal.js';

/** All that a compile needs. The rest may name secrets that CI does not have. */
const COMPILED_FROM = ['spec', 'extensions', 'includeRoots', 'limits'];
const HEADINGS: [Effect, Style, string][] = [
  ['breaking', 'red', 'Breaks callers'],
  ['exposing', 'yellow', 'Newly exposed'],
  ['other', 'bold', 'Other changes'],
];
const FOUND = 2;

export async function diff(old: string, next: string, options: { failOn: string; json?: boolean }): Promise<void> {
  const configs = [configAt(old), configAt(next)] as const;
  // Neither folder is written to, and what the two have in common is compiled once.
  const dataDir = mkdtempSync(join(tmpdir(), 'raml-bridge-'));
  let changes: Change[];
  try {
    changes = comparePlans([
      await compile(old, { ...configs[0], dataDir }),
      await compile(next, { ...configs[1], dataDir }),
    ]);
  } finally {
    rmSync(dataDir, { recursive: true, force: true });
  }

  const having = (wanted: Effect) => changes.filter(({ effect }) => effect === wanted);
  const ok = !changes.some(
    ({ effect }) => options.failOn === effect || (options.failOn === 'both' && effect !== 'other'),
  );
  const terminal = new Terminal(options.json ?? false);
  terminal.document({ ok, changes });
  for (const [effect, style, heading] of HEADINGS)
    if (having(effect).length > 0) terminal.print([[[style, heading]], ...byRoute(having(effect)), '']);
  terminal.print([HEADINGS.map(([effect]) => `${having(effect).length} ${effect}`).join(', ')]);
  if (!ok) process.exitCode = FOUND;
}

function configAt(path: string): Config {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) throw new StartError(`There is no file or folder at ${resolve(path)}.`);
  if (found.isFile() && /\.raml$/i.test(path)) return { ...defaultConfig(dirname(path)), spec: [resolve(path)] };
  const file = found.isDirectory() ? join(path, 'raml-bridge.yaml') : path;
  if (!statSync(file, { throwIfNoEntry: false }))
    throw new StartError(`${resolve(path)} has no raml-bridge.yaml. Name a config or a .raml file in it.`);
  try {
    // An unknown key stays, to be refused: without a misspelt "spec", the file would mean the shipped API.
    return loadConfig(file, process.env, (tree) =>
      editEntries(tree, (key, value) => (COMPILED_FROM.includes(key) || !isConfigKey(key) ? value : undefined)),
    ).config;
  } catch (error) {
    throw error instanceof DiagnosticsError ? unusable(path, error) : error;
  }
}

async function compile(path: string, config: Config): Promise<Plan> {
  const { plan, diagnostics } = await loadPlan(config);
  if (plan) return plan;
  throw unusable(path, new DiagnosticsError(diagnostics.filter(({ severity }) => severity === 'error')));
}

/** Both sides have files of the same names. */
function unusable(path: string, { message }: DiagnosticsError): StartError {
  return new StartError(`${path} has errors:\n\n${message}`);
}

function byRoute(changes: Change[]): Line[] {
  return changes.flatMap(({ route, place, message }, index) => [
    ...(route === changes[index - 1]?.route ? [] : [`  ${route}`]),
    `    ${place && `${place} `}${message}`,
  ]);
}
