import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { PROBLEMS } from '#gateway/problems.js';
import { reply } from '../support/service.js';
import { expectProblem, proxySpec, useBridge } from '../support/setup.js';
import { until } from '../support/until.js';

const { bridge, service } = useBridge((url) => ({
  files: {
    'api.raml': proxySpec(
      url,
      `/notes:
  post:
    headers: { Authorization?: string }
    queryParameters: { token?: string }
    body: { type: any }
    responses: { 200: { body: { type: any } } }
`,
    ),
  },
}));

test('each request has one log line, with the id that caller and service see, and none of its values', async () => {
  service.answer(200, { a: 'hidden' });
  const headers = { authorization: 'hidden', 'x-request-id': 'hidden' };
  const responses = [
    await bridge.send('POST', '/notes?token=hidden', { headers, json: { a: 'hidden' } }),
    await bridge.send('POST', '/notes', { json: 'hidden' }),
    await bridge.send('GET', '/nowhere?hidden'),
    await bridge.send('GET', '/healthz'),
  ];
  expect(responses.map(({ status }) => status)).toEqual([200, 400, 404, 200]);
  for (const response of responses) {
    expect(await bridge.logOf(response)).toMatchObject({ status: response.status, ms: expect.any(Number) });
    expect(bridge.logText().split(response.headers['x-request-id'])).toHaveLength(2);
  }
  expect(await bridge.logOf(service.last)).toMatchObject({ method: 'POST', path: '/notes', status: 200 });
  expect(bridge.logText()).not.toContain('hidden');
});

test('what is not HTTP, or has too long a head, gets a problem document', async () => {
  const socket = connect(new URL(bridge.url).port, '127.0.0.1');
  socket.write('NONSENSE\r\n\r\n');
  expect((await socket.toArray()).join('')).toMatch(/^HTTP\/1.1 400 .*"code":"malformed-request"/s);
  expectProblem(await bridge.send('GET', `/${'a'.repeat(17_000)}`), 431, 'headers-too-large');
});

test('the table of errors in the manual has every code, with its status, and no other', () => {
  const page = readFileSync(new URL('../../docs/errors.md', import.meta.url), 'utf8');
  const rows = [...page.matchAll(/^\| *(\d{3}) *\| *`([\w-]+)` *\| *[\w`]/gm)];
  expect(rows.map(([, status, code]) => [code, Number(status)]).sort()).toEqual(Object.entries(PROBLEMS).sort());
});

test('closing takes no new connection, and lets a running request finish', async () => {
  let held = null;
  service.handle((_, response) => (held = response));
  const running = bridge.send('POST', '/notes', { json: {} });
  await until(() => held);
  const closed = bridge.close();
  await until(() =>
    bridge.send('GET', '/healthz').then(
      () => false,
      ({ code }) => code === 'ECONNREFUSED',
    ),
  );
  reply(held, 200, { done: true });
  expect(await running).toMatchObject({ status: 200, body: { done: true }, headers: { connection: 'close' } });
  await closed;
});
