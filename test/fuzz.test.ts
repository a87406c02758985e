import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { launch } from './cli/binary.js';

const script = fileURLToPath(new URL('../scripts/fuzz.js', import.meta.url));
const fuzz = (...args) => launch(process.execPath, [script, ...args], { env: { NO_COLOR: '1' } }).ended;

test('`npm run fuzz` runs the files that it is given, at least once', async () => {
  const { code, stdout } = await fuzz('--minutes', '0', '--scale', '1', '--seed', '7', 'message/path');
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^Seed 7,.*Test Files {2}1 passed.*Rounds: 1\./s)]);
});

test.each([['--minutes', 'soon'], ['no-such-file']])('`npm run fuzz -- %s` prints its usage', async (...args) => {
  expect(await fuzz(...args)).toMatchObject({ code: 1, stderr: expect.stringContaining('Usage: ') });
});
