// Runs the property tests in rounds, each with a new seed, until one fails or the time is up.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';

const USAGE = "Usage: npm run fuzz -- [--minutes 5] [--scale 10] [--seed N] [part of a test file's name]...";
const root = new URL('../', import.meta.url);

function stop(message) {
  console.error(message);
  process.exit(1);
}

function readOptions() {
  const text = (value) => ({ type: 'string', default: String(value) });
  const options = { minutes: text(5), scale: text(10), seed: text(randomInt(2 ** 30)) };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const [minutes, scale, seed] = [values.minutes, values.scale, values.seed].map(Number);
    if (minutes >= 0 && scale >= 1 && Number.isSafeInteger(seed)) return { minutes, scale, seed, parts: positionals };
  } catch (error) {
    console.error(error.message);
  }
  return stop(USAGE);
}

const { minutes, scale, seed: first, parts } = readOptions();
const files = readdirSync(new URL('test', root), { recursive: true })
  .map((name) => `test/${name.replaceAll('\\', '/')}`)
  .filter((file) => file.endsWith('.test.ts') && (parts.length === 0 || parts.some((part) => file.includes(part))))
  .filter((file) => readFileSync(new URL(file, root), 'utf8').includes('/support/fuzz.js'));
if (files.length === 0) stop(`No file of property tests has such a name.\n${USAGE}`);

const end = Date.now() + minutes * 60_000;
let seed = first;
do {
  console.log(`Seed ${seed}, with ${scale} times the cases of "npm test"`);
  const { status, error } = spawnSync(
    process.execPath,
    ['node_modules/vitest/vitest.mjs', 'run', '--reporter=dot', '--project=alone', '--maxWorkers=1', ...files],
    {
      cwd: root,
      stdio: 'inherit',
      env: { ...process.env, FUZZ_SEED: String(seed), FUZZ_SCALE: String(scale) },
      // A parser that loops never lets a test's own time limit fire.
      timeout: (5 + scale) * 60_000,
    },
  );
  if (status !== 0) {
    const again = ['npm run fuzz -- --minutes 0 --scale', scale, '--seed', seed, ...parts].join(' ');
    stop(`${error?.message ?? 'The round failed'}. To repeat it: ${again}`);
  }
  seed++;
} while (Date.now() < end);
console.log(`No failure in ${files.length} files. Rounds: ${seed - first}.`);
