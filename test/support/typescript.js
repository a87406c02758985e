import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launch } from '../cli/binary.js';
import { blocksOf, pattern, readPage } from './manual.js';

const TSC = fileURLToPath(new URL('../../node_modules/typescript/bin/tsc', import.meta.url));

/** What TypeScript finds wrong in a folder. */
export async function typeErrors(cwd, args) {
  const { stdout, stderr } = await launch(process.execPath, [TSC, '--noEmit', ...args], { cwd }).ended;
  return (stdout + stderr).split('\n').filter((line) => /^\S/.test(line));
}

/** Follows "In an editor" of docs/scripts.md, in a folder that can import the package. The packaging check does too. */
export async function tryEditorSetUp(cwd) {
  const page = readPage('docs/scripts.md');
  const scripts = {
    flow: blocksOf(page, 'js')[0],
    driver: blocksOf(readPage('docs/adding-a-vendor.md'), 'js')[0],
    slips: "import { nope } from 'builtin:extensions/lib/values.js';\n$.replay(200);\nprocess.exit();",
  };
  writeFileSync(join(cwd, 'jsconfig.json'), blocksOf(page, 'json')[0]);
  for (const [name, text] of Object.entries(scripts)) writeFileSync(join(cwd, `${name}.js`), `// @ts-check\n${text}`);
  const errors = await typeErrors(cwd, ['-p', 'jsconfig.json']);
  assert.match(errors.join('\n'), pattern("slips.js(2,…no exported member 'nope'…Did you mean 'reply'…'process'…"));
  assert.equal(errors.length, 3, errors.join('\n'));
}
