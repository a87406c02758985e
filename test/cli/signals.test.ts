import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { folder } from '../config/folder.ts';
import { scratch } from '../support/scratch.ts';
import { until } from '../support/until.js';
import { isListening, run } from './binary.js';
import { service, started } from './started.ts';

const WORKERS = ['--workers', '2'];
// One folder, so that its spec is compiled once.
const cwd = join(scratch, 'starter');
beforeAll(() => run(['init', cwd]));

/** A gateway with one request waiting at its service. */
async function busyGateway(env = {}, flags = []) {
  const waiting = [];
  const SHOP_URL = await service((_, response) => waiting.push(response));
  const gateway = await started(['serve', ...flags], { cwd, env: { SHOP_URL, ...env } });
  const status = fetch(`${gateway.url}/v1/products`).then(
    (response) => response.status,
    () => 'cut off',
  );
  await until(() => waiting.length === 1);
  return {
    ...gateway,
    status,
    draining: () => until(async () => !(await isListening(gateway.url))),
    answer: () => waiting[0].writeHead(200, { 'content-type': 'application/json' }).end('[]'),
  };
}

test.each([
  ['SIGTERM', (gateway) => gateway.child.kill('SIGTERM'), {}],
  ['SIGINT', (gateway) => gateway.child.kill('SIGINT'), {}],
  ['Ctrl-C, which reaches every process,', (gateway) => gateway.signalGroup('SIGINT'), {}],
  ['SIGTERM with no relaunch', (gateway) => gateway.child.kill('SIGTERM'), { NODE_OPTIONS: '--no-node-snapshot' }],
  ['SIGTERM with workers', (gateway) => gateway.child.kill('SIGTERM'), {}, WORKERS],
  ['Ctrl-C with workers', (gateway) => gateway.signalGroup('SIGINT'), {}, WORKERS],
])('%s lets a running request finish and exits with 0', async (_, send, env, flags = []) => {
  const gateway = await busyGateway(env, flags);
  send(gateway);
  await gateway.draining();
  gateway.answer();
  expect(await gateway.status).toBe(200);
  expect(await gateway.ended).toMatchObject({ code: 0, stderr: '' });
});

test('a second Ctrl-C does not wait', async () => {
  const gateway = await busyGateway();
  gateway.signalGroup('SIGINT');
  await gateway.draining();
  await sleep(1100);
  gateway.signalGroup('SIGINT');
  expect((await gateway.ended).code).toBe(130);
  expect(await gateway.status).toBe('cut off');
});

test.each([[[]], [WORKERS]])('nothing outlives a parent that is killed, with the flags %j', async (flags) => {
  const gateway = await busyGateway({}, flags);
  gateway.child.kill('SIGKILL');
  expect(await gateway.status).toBe('cut off');
  await gateway.ended;
  expect(await isListening(gateway.url)).toBe(false);
});

test('a signal sent as soon as the URL is announced is handled', async () => {
  const { child, ended } = await started(['serve'], { cwd: folder({ 'raml-bridge.yaml': '' }) });
  child.kill('SIGTERM');
  expect((await ended).code).toBe(0);
});
