import { expect, test } from 'vitest';
import { started } from '../cli/started.ts';
import { folder } from '../config/folder.ts';
import { send } from '../support/client.js';
import { expectProblem } from '../support/setup.js';
import { flowRoute } from './scripts.js';

test('after a script has run V8 itself out of memory, the gateway still serves, and still stops', async () => {
  const routes = [
    flowRoute('greedy', "const all = {}; for (let at = 0; ; at++) all['k' + at] = at;"),
    flowRoute('modest', '$.reply(200, 1);'),
  ];
  const cwd = folder({
    'api.raml': `#%RAML 1.0\ntitle: Test\nmediaType: application/json\n${routes.join('')}`,
    'raml-bridge.yaml': 'spec: api.raml\nlimits: { isolateMemory: 64MB, scriptTime: 30s }\n',
  });
  const { url, child, ended } = await started(['serve'], { cwd });

  expectProblem(await send(url, 'POST', '/greedy'), 500, 'script-failed');
  expect((await send(url, 'POST', '/modest')).text).toBe('1');
  child.kill('SIGTERM');
  expect((await ended).stdout).toMatch(/memory.*"path":"\/modest"/s);
});
