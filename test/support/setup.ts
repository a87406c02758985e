import { afterAll, beforeAll, expect } from 'vitest';
import { startBridge } from './bridge.js';
import { startService } from './service.js';

/**
 * One gateway and one service for a whole test file. `describe(url)` gives what `startBridge` takes.
 * The two objects are filled in before the first test.
 */
export function useBridge(describe) {
  const service = {};
  const bridge = {};
  beforeAll(async () => {
    Object.setPrototypeOf(service, await startService());
    Object.setPrototypeOf(bridge, await startBridge(describe(service.url)));
  });
  afterAll(async () => {
    await service.close?.();
    await bridge.close?.();
  });
  return { service, bridge };
}

/** A spec whose routes all go to the one service, at their own paths. */
export function proxySpec(url, raml) {
  return `#%RAML 1.0
title: Test
mediaType: application/json
(x-proxy-services):
  back: { baseUrl: "${url}" }
(x-proxy-target): { service: back }
${raml}`;
}

/** Also holds the answer to the form that every problem document has. */
export function expectProblem(response, status, code) {
  expect({ status: response.status, code: response.body?.code }, response.text).toEqual({ status, code });
  expect(response.headers['content-type']).toBe('application/problem+json');
  expect(response.body).toMatchObject({ status, request_id: response.headers['x-request-id'] });
  expect(response.body.title).toMatch(/\w/);
  // A plan links its sets at the gateway, which is on loopback like the services.
  expect(response.text.replace(/"href":"[^"]*\/v1\/zones\//g, '')).not.toMatch(
    /127\.0\.0\.1|ECONN|node_modules|\.js:\d/,
  );
}
