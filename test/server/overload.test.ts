import { expect, test } from 'vitest';
import { settled } from '../support/calls.js';
import { reply } from '../support/service.js';
import { expectProblem, proxySpec, useBridge } from '../support/setup.js';
import { until } from '../support/until.js';
import { wire } from '../support/wire.js';

const MOST = 3;
const { service, bridge } = useBridge((url) => ({
  files: { 'api.raml': proxySpec(url, '/a: { get:, post: }') },
  config: { limits: { concurrentRequests: MOST } },
}));

/** Has the service hold as many requests as the gateway takes, and gives the function that lets them end. */
async function fill() {
  const held = [];
  service.handle((_, response) => held.push(response));
  const answers = Array.from({ length: MOST }, () => bridge.send('GET', '/a'));
  await until(() => held.length === MOST);
  return async () => {
    for (const response of held) reply(response, 204);
    expect((await Promise.all(answers)).map(({ status }) => status)).toEqual(Array(MOST).fill(204));
    await settled(bridge);
  };
}

test('past the limit a request is a 503 that reaches no service, while health checks and running requests go on', async () => {
  const release = await fill();
  const refused = await Promise.all(Array.from({ length: 30 }, () => bridge.send('POST', '/a')));
  for (const answer of refused) expectProblem(answer, 503, 'busy');
  expect([refused[0].headers['retry-after'], service.requests.length]).toEqual(['1', MOST]);
  expect((await bridge.logOf(refused[0])).reason).toContain('limits.concurrentRequests');
  for (const path of ['/healthz', '/readyz']) expect((await bridge.send('GET', path)).status).toBe(200);
  await release();
  await (await fill())();
});

test('a caller who pipelines requests and hangs up gives all their places back', async () => {
  service.handle(() => {});
  const { socket, ended } = wire(bridge.url, 'GET /a HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(20));
  await until(() => service.requests.length === MOST);
  socket.resetAndDestroy();
  await ended;
  await settled(bridge);
  await (await fill())();
});
