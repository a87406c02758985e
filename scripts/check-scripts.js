// Checks a folder's scripts, those written inside RAML too, against the published typings of `$`.
// Usage: node scripts/check-scripts.js FOLDER
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isScalar, parseDocument, visit } from 'yaml';
import { DECLARATION, markUsedValues } from './used-values.js';

const SCRIPT_KEYS = [
  'alter',
  'callback',
  'choose',
  'envelope',
  'script',
  'sign',
  '(x-proxy-canonical)',
  '(x-proxy-flow)',
];

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Each is padded so that it keeps its line numbers. */
function inlineScripts(text) {
  const scripts = [];
  visit(parseDocument(text), {
    Pair(_, { key, value }) {
      if (!SCRIPT_KEYS.includes(key.value) || !isScalar(value) || value.tag === '!include') return;
      const above = text.slice(0, value.range[0]).split('\n').length - (value.type.startsWith('BLOCK') ? 0 : 1);
      scripts.push('\n'.repeat(above) + value.value);
    },
  });
  return scripts;
}

/** As `[name, text]`. An inline script is named after its file, so that its imports lead where they should. */
function scriptsIn(folder) {
  return readdirSync(folder, { recursive: true }).flatMap((name) => {
    const read = () => readFileSync(join(folder, name), 'utf8');
    if (name.endsWith('.js')) return [[name, read()]];
    return /\.(?:raml|yaml)$/.test(name) ? inlineScripts(read()).map((text, at) => [`${name}~${at}.js`, text]) : [];
  });
}

const [folder] = process.argv.slice(2);
const cwd = mkdtempSync(join(tmpdir(), 'raml-bridge-scripts-'));
try {
  for (const [name, text] of scriptsIn(folder)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), markUsedValues(text, name));
  }
  writeFileSync(join(cwd, 'used-values.d.ts'), DECLARATION);
  const config = {
    extends: inProject('types/jsconfig.json'),
    compilerOptions: { checkJs: true, types: [] },
    include: ['.', inProject('types/scripts.d.ts')],
  };
  writeFileSync(join(cwd, 'jsconfig.json'), JSON.stringify(config));
  const tsc = [inProject('node_modules/typescript/bin/tsc'), '-p', 'jsconfig.json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, tsc, { cwd, encoding: 'utf8' });
  process.stdout.write(
    stdout.replace(/^(\S+?)(?:~\d+\.js)?\((\d+),\d+\)/gm, (_, name, line) => `${join(folder, name)}:${line}`),
  );
  process.stderr.write(stderr);
  process.exitCode = status ?? 1;
} finally {
  rmSync(cwd, { recursive: true });
}
