import { request } from 'node:http';
import { onTestFinished, vi } from 'vitest';

export const KEY = 'key-of-the-tests-0123456789';
export const BEARER = { authorization: `Bearer ${KEY}` };
export const ANY = '{ application/json: { type: any } }';

export const KEYED_SPEC = `#%RAML 1.0
title: Test
securitySchemes:
  key: { type: Pass Through, (x-proxy-auth): bearer }
securedBy: [key]
`;

/** A spec with these services, and for each a route `POST /<name>` whose flow makes the call that its body names. */
export function callsSpec(services, more = '') {
  const script = `
    const { call, caught, ...input } = $.body;
    const answer = await $.call(call, input).catch((error) => { if (caught) return { body: error.detail }; throw error; });
    $.reply(200, { result: answer.body });`;
  const routes = Object.keys(services).map(
    (service) => `/${service}:
  post:
    queryParameters: { account?: string }
    body: ${ANY}
    responses: { 200: { body: ${ANY} } }
    (x-proxy-flow): ${JSON.stringify({ service, script })}
`,
  );
  return `${KEYED_SPEC}(x-proxy-services): ${JSON.stringify(services)}\n${routes.join('')}${more}`;
}

/** Makes a call through a route of `callsSpec`. `where` is a service, or `service?account=id`. */
export function caller(bridge) {
  return (where, call, input = {}) => bridge.send('POST', `/${where}`, { headers: BEARER, json: { call, ...input } });
}

/** Stops the clock of the gateway, which runs in this process, until the test ends. Timers keep running. */
export function stopClock(now = Date.now()) {
  vi.useFakeTimers({ toFake: ['Date'], now });
  onTestFinished(() => vi.useRealTimers());
  return (ms) => vi.setSystemTime(Date.now() + ms);
}

/** Starts a request. The function that it gives hangs up, and resolves once the gateway must have noticed. */
export function abandon(bridge, method, path, headers, body) {
  const outgoing = request(bridge.url, { method, path, headers, agent: false }).on('error', () => {});
  outgoing.end(body);
  return async () => {
    outgoing.destroy();
    await settled(bridge);
  };
}

/** What was sent before has reached the gateway when two more requests have been answered. */
export async function settled(bridge) {
  await bridge.send('GET', '/healthz');
  await bridge.send('GET', '/healthz');
}
