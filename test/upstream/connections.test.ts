import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { startBridge } from '../support/bridge.js';
import { ANY } from '../support/calls.js';
import { proxySpec } from '../support/setup.js';
import { until } from '../support/until.js';

const ROUTE = `{ responses: { 200: { headers: { x-tag?: string }, body: ${ANY} } } }`;
const answer = (body, more = '') =>
  `HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n${more}\r\n${body}`;

/** `onRequest` gets the socket and the path of each request. */
async function bridgeTo(onRequest) {
  const sockets = [];
  const server = createServer((socket) => {
    sockets.push(socket.on('error', () => {}));
    socket.on('data', (head) => onRequest(socket, String(head).split(' ')[1]));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const spec = proxySpec(`http://127.0.0.1:${server.address().port}`, `/{name}: { get: ${ROUTE}, post: ${ROUTE} }`);
  const bridge = await startBridge({ files: { 'api.raml': spec } });
  onTestFinished(async () => {
    await bridge.close();
    server.close();
  });
  return { bridge, sockets };
}

test('a connection serves one call after another, and none waits behind a slow one', async () => {
  let slow = null;
  const { bridge, sockets } = await bridgeTo((socket, path) => {
    if (path === '/slow') slow = socket;
    else socket.write(answer(`"${path}"`, path === '/a' ? 'X-Tag: 1\r\nx-tag: 2\r\n' : ''));
  });
  const seen = async (path) => {
    const { body, headers } = await bridge.send('GET', path);
    return [body, headers['x-tag']];
  };
  expect([await seen('/a'), await seen('/b'), sockets.length]).toEqual([['/a', '1, 2'], ['/b', undefined], 1]);

  const waiting = seen('/slow');
  await until(() => slow);
  slow.write(answer('"late"').slice(0, -1));
  expect([await seen('/c'), sockets.length]).toEqual([['/c', undefined], 2]);
  slow.write('"');
  expect(await waiting).toEqual(['late', undefined]);
});

test.each([
  ['says that it closes', (socket, text) => socket.end(answer(text, 'Connection: close\r\n'))],
  ['closes without saying so', (socket, text) => socket.end(answer(text))],
  ['sends a second answer', (socket, text) => socket.write(answer(text) + answer('"stray"'))],
])('each write gets its own answer from a service that %s', async (_, respond) => {
  const paths = [];
  const { bridge } = await bridgeTo((socket, path) => respond(socket, `"${path}"`, paths.push(path)));
  const sent = Array.from({ length: 20 }, (_, index) => `/n${index}`);
  for (const path of sent) expect((await bridge.send('POST', path)).body).toBe(path);
  expect(paths).toEqual(sent);
});
