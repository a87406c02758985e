import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { startBridge } from '../support/bridge.js';
import { proxySpec, useBridge } from '../support/setup.js';

const spec = (url, actions) => ({
  'api.raml': proxySpec(
    url,
    `/a: { get: { responses: { 200: { body: { type: any }, (x-proxy-actions): ${actions} } } } }`,
  ),
});
const { bridge, service } = useBridge((url) => ({ files: spec(url, '{ rename: { body.a: b } }') }));
const loaded = () => Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes('isolated-vm'));

test('routes with no script are served without isolated-vm being loaded', async () => {
  service.answer(200, { a: 1 });
  expect((await bridge.send('GET', '/a')).body).toEqual({ b: 1 });
  expect(loaded()).toBe(false);
  await (await startBridge({ files: spec(service.url, '{ alter: "$.body = 1;" }') })).close();
  expect(loaded()).toBe(true);
});
