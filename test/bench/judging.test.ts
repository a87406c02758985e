import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { checkProxied, checkReshaped, ITEMS, SERVICE_HEADERS } from './fixture/workload.js';
import { interleave, withSpread } from './lab/rounds.js';
import { readSummary } from './lab/wrk.js';
import { exitCode } from './report.js';

const met = { name: 'met', atLeast: 3, value: 3 };
const missing = { name: 'peer', atLeast: 3, missing: 'not installed' };

test.each([
  ['every target is met', [met, { atMost: 0, value: 0 }], 0],
  ['a ratio is too low', [met, { atLeast: 3, value: 2.99 }], 1],
  ['a figure is too high', [met, { atMost: 50, value: 50.1 }], 1],
  ['a peer served nothing', [{ atLeast: 3, value: 1 / 0 }], 1],
  ['a measure failed', [missing, { failed: 'wrong answer' }], 1],
  ['a peer is missing', [met, missing], 2],
])('the exit code tells when %s', (_, targets, code) => {
  expect(exitCode(targets)).toBe(code);
});

test('a round with one failed request gives no figures', () => {
  const round = { requests: 5000, microseconds: 2e6, p50: 1500, p99: 9000, badStatus: 0, socketErrors: 0 };
  expect(readSummary(round)).toEqual({ requests: 5000, perSecond: 2500, p50Ms: 1.5, p99Ms: 9 });
  expect(() => readSummary({ ...round, badStatus: 1 })).toThrow('1 had an error status');
  expect(() => readSummary({ ...round, socketErrors: 1 })).toThrow('1 socket errors');
});

test('a gateway that skips the reshaping is not timed', () => {
  const untouched = { status: 200, headers: SERVICE_HEADERS, body: JSON.stringify(ITEMS) };
  expect(() => checkProxied(untouched)).not.toThrow();
  expect(() => checkReshaped(untouched)).toThrow();
  expect(() => checkReshaped({ ...untouched, headers: { 'total-count': '20' } })).toThrow();
});

test('each round starts with another entrant, and samples stay with their own', async () => {
  let turn = 0;
  expect(await interleave(['a', 'b'], 2, (name) => `${name}${++turn}`)).toEqual([
    ['a1', 'a4'],
    ['b2', 'b3'],
  ]);
});

test('a figure is the median, with the lowest and the highest', () => {
  expect(withSpread([9000, 100, 1000, 2000])).toBe('1,500 (100 to 9,000)');
});

test("the manual's commands report a tool that is not installed as missing, and do not pass", () => {
  const manual = readFileSync(new URL('../../docs/performance.md', import.meta.url), 'utf8');
  const commands = [...manual.matchAll(/^npm run bench(?: --)?([^#\n]*)/gm)];
  expect(commands).not.toEqual([]);
  for (const [, args] of commands) {
    const run = fileURLToPath(new URL('run.js', import.meta.url));
    const options = { env: { PATH: '' }, encoding: 'utf8' };
    const { status, stdout } = spawnSync(process.execPath, [run, ...(args.match(/\S+/g) ?? [])], options);
    expect(stdout).toMatch(/throughput .* taskset is not installed .* missing/);
    expect(status).toBe(2);
  }
});
