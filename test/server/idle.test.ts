import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startBridge } from '../support/bridge.js';
import { reply, startService } from '../support/service.js';
import { proxySpec } from '../support/setup.js';
import { wire } from '../support/wire.js';

const get = (path) => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`;

test('a connection is closed after 72 idle seconds, and not while it is in use', async () => {
  const service = await startService();
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const bridge = await startBridge({ files: { 'api.raml': proxySpec(service.url, '/slow: { get: }') } });
  onTestFinished(async () => {
    await Promise.all([service.close(), bridge.close()]);
    vi.useRealTimers();
  });
  const ask = async ({ socket }, path = '/healthz') => {
    socket.write(get(path));
    return String(await once(socket, 'data')).slice(0, 12);
  };
  const [idle, used, waiting] = [wire(bridge.url), wire(bridge.url), wire(bridge.url)];
  for (const each of [idle, used, waiting]) await ask(each);
  const reached = new Promise((resolve) => service.handle((_, response) => resolve(response)));
  const slow = ask(waiting, '/slow');
  const response = await reached;

  vi.advanceTimersByTime(72_000);
  expect(await ask(used)).toBe('HTTP/1.1 200');
  vi.advanceTimersByTime(6000);
  await idle.ended;
  reply(response, 204);
  expect([await ask(used), await slow]).toEqual(['HTTP/1.1 200', 'HTTP/1.1 204']);
});
