import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { send } from '../support/client.js';
import { expectProblem } from '../support/setup.js';
import { until } from '../support/until.js';
import { writeFiles } from '../support/write-files.js';
import { flowRoute } from './scripts.js';

const BINARY = fileURLToPath(new URL('../../bin/raml-bridge.js', import.meta.url));

test('after a script has run V8 itself out of memory, the gateway still serves, and still stops', async () => {
  const routes = [
    flowRoute('greedy', "const all = {}; for (let at = 0; ; at++) all['k' + at] = at;"),
    flowRoute('modest', '$.reply(200, 1);'),
  ];
  const cwd = writeFiles({
    'api.raml': `#%RAML 1.0\ntitle: Test\nmediaType: application/json\n${routes.join('')}`,
    'raml-bridge.yaml': 'spec: api.raml\nlimits: { isolateMemory: 64MB, scriptTime: 30s }\n',
  });
  const gateway = spawn(process.execPath, ['--no-node-snapshot', BINARY, 'serve', '--port', '0'], { cwd });
  onTestFinished(() => {
    gateway.kill('SIGKILL');
    rmSync(cwd, { recursive: true, force: true });
  });
  let log = '';
  gateway.stdout.on('data', (chunk) => (log += chunk));
  await until(() => log.includes('listening'));
  const [url] = /http:[^"]+/.exec(log);

  expectProblem(await send(url, 'POST', '/greedy'), 500, 'script-failed');
  expect((await send(url, 'POST', '/modest')).text).toBe('1');
  gateway.kill('SIGTERM');
  await once(gateway, 'close');
  expect(log).toMatch(/memory.*"path":"\/modest"/s);
});
