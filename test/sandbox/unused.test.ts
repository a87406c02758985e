import { expect, test } from 'vitest';
import { service, started } from '../cli/started.ts';
import { folder } from '../config/folder.ts';
import { send } from '../support/client.js';
import { reply } from '../support/service.js';
import { proxySpec } from '../support/setup.js';

const PROBE = `if (require('node:worker_threads').isMainThread)
  process.on('exit', () => console.error(Object.keys(require.cache).some((file) => file.includes('isolated-vm'))));`;

test.each([
  ['no script', '{ rename: { body.a: b } }', false],
  ['a script', '{ alter: "$.body = { b: $.body.a };" }', true],
])('a gateway with %s loads isolated-vm only if it needs it', async (_, actions, loads) => {
  const url = await service((_request, response) => reply(response, 200, { a: 1 }));
  const cwd = folder({
    'api.raml': proxySpec(
      url,
      `/a: { get: { responses: { 200: { body: { type: any }, (x-proxy-actions): ${actions} } } } }`,
    ),
    'raml-bridge.yaml': 'spec: api.raml',
    'probe.cjs': PROBE,
  });
  const gateway = await started(['serve'], { cwd, env: { NODE_OPTIONS: '--no-node-snapshot --require ./probe.cjs' } });
  expect((await send(gateway.url, 'GET', '/a')).body).toEqual({ b: 1 });
  gateway.child.kill('SIGTERM');
  expect((await gateway.ended).stderr).toBe(`${loads}\n`);
});
