import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, launch } from '../cli/binary.js';
import { folder } from '../config/folder.ts';
import { consoleSteps, pattern, readPage } from '../support/manual.js';
import { scratch } from '../support/scratch.js';

const [opening, ...sections] = readPage('docs/authoring.md').split(/^## /m);

test.each(['Warnings', 'Test cases', 'Trace', 'Diff'])(
  'the commands under "%s" print what the manual shows',
  async (heading) => {
    const section = sections.find((text) => text.startsWith(`${heading}\n`));
    const cwd = folder();
    // The sections share a compile cache, so that the parser reads the starter once.
    for (const made of [join(scratch, 'compiled'), join(cwd, '.raml-bridge')]) mkdirSync(made, { recursive: true });
    symlinkSync(join(scratch, 'compiled'), join(cwd, '.raml-bridge/compiled'), 'junction');
    for (const [, name, text] of section.matchAll(/Save this as `([^`]+)`.*?^```\w+\n(.*?)^```/gms)) {
      writeFileSync(join(cwd, name), text);
    }
    expect(consoleSteps(section)).not.toEqual([]);
    for (const step of consoleSteps(opening + section)) {
      const [command, ...shown] = step.split('\n');
      const line = command.replace(/^raml-bridge/, '"$BIN"');
      const { stdout, stderr } = await launch('sh', ['-c', line], { cwd, env: { BIN, FORCE_COLOR: '0' } }).ended;
      expect(stdout, `${command}\n${stderr}`).toMatch(pattern(shown.join('\n')));
    }
  },
  120_000,
);
