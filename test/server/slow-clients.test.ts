import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { ANY } from '../support/calls.js';
import { reply } from '../support/service.js';
import { proxySpec, useBridge } from '../support/setup.js';
import { until } from '../support/until.js';
import { wire } from '../support/wire.js';

const LIMIT_MS = 400;
const FILE = '{ application/octet-stream: }';
const { service, bridge } = useBridge((url) => ({
  files: {
    'api.raml': proxySpec(
      url,
      `/json: { post: { body: ${ANY} }, get: { responses: { 200: { body: ${ANY} } } } }
/file: { post: { body: ${FILE} }, get: { responses: { 200: { body: ${FILE} } } } }
/form: { post: { body: { multipart/form-data: { properties: { a: string } } } } }`,
    ),
  },
  config: { limits: { clientTime: LIMIT_MS } },
}));
const TYPES = { json: 'application/json', file: 'application/octet-stream', form: 'multipart/form-data; boundary=b' };
const post = (path, length, more = '') =>
  `POST /${path} HTTP/1.1\r\nHost: a\r\nContent-Type: ${TYPES[path]}\r\nContent-Length: ${length}\r\n${more}\r\n`;

test.each([
  ['nothing', '', ''],
  ['headers that never end', 'GET /json HTTP/1.1\r\nHost: a\r\nX-Long: ', 'x'],
  ['a part of its JSON', `${post('json', 1e6)}[`, ''],
  ['JSON byte by byte', `${post('json', 1e6)}[`, ' '],
  ['a file byte by byte', post('file', 1e6), 'x'],
  ['no part of a compressed file', post('file', 1e6, 'Content-Encoding: gzip\r\n'), ''],
  ['a part of a form', `${post('form', 1e6)}--b\r\nContent-Disposition: form-data; name="a"\r\n\r\nx`, ''],
])('a caller who sends %s gets a 408 and is let go, and the service gets nothing whole', async (_, start, drip) => {
  service.answer(204);
  const { socket, ended } = wire(bridge.url, start);
  let answer = '';
  const timer = setInterval(() => answer || socket.write(drip), 20);
  onTestFinished(() => clearInterval(timer));
  socket.on('data', (chunk) => (answer += chunk));
  expect(await ended).toMatch(/^HTTP\/1.1 408 .*"code":"request-timeout"/s);
  const line = await bridge.logOf({ headers: { 'x-request-id': /x-request-id: (\S+)/.exec(answer)[1] } });
  expect([line.status, service.requests.filter(({ complete }) => complete)]).toEqual([408, []]);
});

test.each(['json', 'file'])('a caller who stops reading /%s is cut off', async (path) => {
  const cuts = () => bridge.logText().split('stopped reading').length;
  const [before, size] = [cuts(), 16 * 2 ** 20];
  service.answer(200, `"${'x'.repeat(size)}"`, { 'content-type': TYPES[path] });
  const { socket, ended } = wire(bridge.url, `GET /${path} HTTP/1.1\r\nHost: a\r\n\r\n`);
  socket.pause();
  await until(() => cuts() > before);
  socket.resume();
  expect((await ended).length).toBeLessThan(size);
});

test('a slow service is not laid to the caller', async () => {
  service.handle((_, response) => setTimeout(reply, 2 * LIMIT_MS, response, 204));
  expect((await bridge.send('POST', '/json', { json: {} })).status).toBe(204);
});

// The sender's timers are the gateway's own event loop's, so a busy machine holds both back alike.
test('a file that keeps moving may take longer than the limit', async () => {
  service.answer(204);
  const [piece, count] = [Buffer.alloc(16 * 1024), 20];
  const { socket, ended } = wire(bridge.url, post('file', piece.length * count, 'Connection: close\r\n'));
  for (let sent = 0; sent < count; sent++) await sleep(LIMIT_MS / 10, socket.write(piece));
  expect([(await ended).slice(0, 12), service.last.bytes.length]).toEqual(['HTTP/1.1 204', piece.length * count]);
});
