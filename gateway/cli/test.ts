import type { Case } from '../rehearsal/cases/case.js';
import type { Difference } from '../rehearsal/cases/compare.js';
import { findCases } from '../rehearsal/cases/find-cases.js';
import { runCase } from '../rehearsal/cases/run-case.js';
import type { Mismatch } from '../rehearsal/cases/scripted-services.js';
import { configWithStandIns } from '../rehearsal/stand-ins.js';
import { count } from './count.js';
import { loadProject } from './load-project.js';
import { type Line, Terminal } from './terminal.js';

const MOST_SHOWN = 30;
const LONGEST_VALUE = 600;

export async function test(paths: string[], options: { config: string; only?: string; json?: boolean }): Promise<void> {
  const project = await loadProject(options.config, configWithStandIns);
  const terminal = new Terminal(options.json ?? false);
  const results = [];
  for (const each of findCases(paths, project, options.only)) {
    const mismatches = await runCase(each, project);
    terminal.print(format(each, mismatches));
    const failures = mismatches.map(({ at, message, differences }) => ({
      ...at,
      message,
      differences: differences.map(({ at, ...difference }) => ({ ...difference, ...at })),
    }));
    results.push({ name: each.name, file: each.file, line: each.at.line, ok: failures.length === 0, failures });
  }
  const failed = results.filter(({ ok }) => !ok).length;
  terminal.print(['', `${count(results.length, 'case')}, ${failed} failed`]);
  terminal.document({ ok: failed === 0, cases: results });
  if (failed > 0) process.exitCode = 1;
}

function format({ name, file }: Case, mismatches: Mismatch[]): Line[] {
  return [
    [mismatches.length === 0 ? ['green', 'ok    '] : ['red', 'FAIL  '], name],
    ...mismatches.flatMap(({ at, message, differences }): Line[] => {
      const { line, column } = differences[0]?.at ?? at;
      const more = differences.length - MOST_SHOWN;
      return [
        `  ${file}:${line}:${column}: ${message}`,
        ...differences.slice(0, MOST_SHOWN).flatMap(formatDifference),
        ...(more > 0 ? [`    and ${more} more, which --json lists`] : []),
      ];
    }),
  ];
}

function formatDifference({ path, expected, actual }: Difference): Line[] {
  // Two long texts are shown from just before where they part.
  let same = 0;
  while (expected && actual && same < expected.length && expected[same] === actual[same]) same++;
  const start = same > LONGEST_VALUE / 2 ? same - 40 : 0;
  const cut = (text: string): string =>
    (start > 0 ? '…' : '') +
    text.slice(start, start + LONGEST_VALUE) +
    (text.length > start + LONGEST_VALUE ? '…' : '');
  const lines: Line[] = [];
  if (expected !== undefined) lines.push([['red', `    - ${path}: ${cut(expected)}`]]);
  if (actual !== undefined) lines.push([['green', `    + ${path}: ${cut(actual)}`]]);
  return lines;
}
