import { expect } from 'vitest';
import { consoleSteps, pattern } from '../support/manual.js';
import { BIN, launch } from './binary.js';

/** Runs a script in which `raml-bridge` is the binary. */
export function bash(script, cwd, env) {
  const binary = `raml-bridge() { "${process.execPath}" "${BIN}" "$@"; }`;
  return launch('bash', ['-c', `${binary}\n${script}`], { cwd, env }).ended;
}

/** Runs a page's commands in one shell, and holds each to what the page shows. */
export async function expectExamples(page, cwd, env) {
  const steps = consoleSteps(page).map((step) => step.trimEnd().split('\n'));
  const script = steps.map(([command]) => command).join("\nprintf '\\0'\n");
  const printed = (await bash(script, cwd, { ...env, no_proxy: '*' })).stdout.split('\0');
  expect(printed).toHaveLength(steps.length);
  for (const [index, [command, ...shown]] of steps.entries())
    expect(printed[index], command).toMatch(pattern(shown.join('\n')));
}
