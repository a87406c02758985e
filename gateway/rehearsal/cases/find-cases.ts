import { readdirSync, statSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import type { Project } from '../../edition.js';
import { type Diagnostic, DiagnosticsError } from '../../files/diagnostic.js';
import { StartError } from '../../start-error.js';
import type { Case } from './case.js';
import { readCases } from './read-cases.js';

/** The cases in these files and folders, or else beneath the config's folder. Throws with the mistakes of them all. */
export function findCases(paths: string[], project: Project, named = ''): Case[] {
  const files = new Set((paths.length > 0 ? paths : [project.config.baseDir]).flatMap(filesAt));
  const mistakes: Diagnostic[] = [];
  const all = [...files].flatMap((path) => {
    try {
      return readCases(path, relative('.', path).replaceAll(sep, '/'), project);
    } catch (error) {
      if (!(error instanceof DiagnosticsError)) throw error;
      mistakes.push(...error.diagnostics);
      return [];
    }
  });
  if (mistakes.length > 0) throw new DiagnosticsError(mistakes);
  const cases = all.filter(({ name }) => name.toLowerCase().includes(named.toLowerCase()));
  if (cases.length === 0) throw new StartError(`No case has "${named}" in its name.`);
  return cases;
}

function filesAt(path: string): string[] {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) throw new StartError(`There is no file or folder at ${resolve(path)}.`);
  const files = found.isDirectory() ? filesUnder(resolve(path)) : [resolve(path)];
  if (files.length > 0) return files;
  throw new StartError(`There is no *.test.yaml beneath ${resolve(path)}. "raml-bridge init" writes an example.`);
}

function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesUnder(path);
      return /\.test\.ya?ml$/i.test(entry.name) ? [path] : [];
    });
}
