import { expect, test } from 'vitest';
import { send } from '../support/client.js';
import { proxySpec, useBridge } from '../support/setup.js';

const { service, bridge } = useBridge((url) => ({
  files: { 'api.raml': proxySpec(url, '/readyz: { get: }\n/a: { get: }') },
  config: { listeners: [{ port: 0, paths: ['/a'] }] },
}));

test('a gateway that needs no server is ready, whatever its services do', async () => {
  service.answer(500);
  const answer = await send(bridge.listeners[0], 'GET', '/readyz');
  expect([answer.status, answer.body, service.requests]).toEqual([200, { status: 'ready' }, []]);
  expect(await bridge.logOf(answer)).toMatchObject({ path: '/readyz', status: 200 });
  expect((await send(bridge.listeners[0], 'HEAD', '/readyz')).status).toBe(200);
});

test('a spec that documents /readyz keeps it', async () => {
  service.answer(204);
  expect([(await bridge.send('GET', '/readyz')).status, service.last.url]).toEqual([204, '/readyz']);
});
