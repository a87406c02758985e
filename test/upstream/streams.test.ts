import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { proxySpec, useBridge } from '../support/setup.js';
import { until } from '../support/until.js';

// The tests hold both ends themselves, since the usual test service reads each request whole.
const back = createServer();
await once(back.listen(0, '127.0.0.1'), 'listening');
afterAll(() => back.close().closeAllConnections());

const { bridge } = useBridge(() => ({
  config: { limits: { requestBody: '1KB', responseBody: '1KB' } },
  files: {
    'api.raml': proxySpec(
      `http://127.0.0.1:${back.address().port}`,
      `/file:
  get:
    responses: { 200: { body: { application/octet-stream: } } }
  put:
    body:
      application/octet-stream:
      multipart/form-data: { properties: { file: file } }
    responses: { 204: }
`,
    ),
  },
}));
const FILE = { 'content-type': 'application/octet-stream' };

async function open(method, headers = FILE, first = 'first') {
  const arrival = once(back, 'request');
  const caller = request(`${bridge.url}/file`, { method, headers }).on('error', () => {});
  const answered = new Promise((resolve) => caller.on('response', resolve));
  if (method === 'GET') caller.end();
  else caller.write(first);
  const [incoming, outgoing] = await arrival;
  return { caller, incoming, outgoing, answer: () => answered };
}
const sizeOf = (stream) => stream.reduce((size, chunk) => size + chunk.length, 0);

/** Far more than sockets hold. Gives how much was written before the reader's silence stopped the writer. */
const FLOOD = 256 * 2 ** 20;
async function writeUntilStalled(stream) {
  const chunk = Buffer.alloc(2 ** 20);
  for (let written = chunk.length; written < FLOOD; written += chunk.length) {
    await Promise.race([new Promise((resolve) => stream.write(chunk, resolve)), sleep(300)]);
    if (stream.writableLength > 0) return written;
  }
  return FLOOD;
}

test('an upload reaches the service before its end is sent, whatever the body limit', async () => {
  const { caller, incoming, outgoing, answer } = await open('PUT');
  const chunks = [];
  incoming.on('data', (chunk) => chunks.push(chunk)).on('end', () => outgoing.writeHead(204).end());
  await until(() => chunks.length > 0);
  const rest = randomBytes(100_000);
  caller.end(rest);
  expect((await answer()).statusCode).toBe(204);
  expect(Buffer.concat(chunks).equals(Buffer.concat([Buffer.from('first'), rest]))).toBe(true);
});

test("a multipart file reaches the service before its end is sent, and a broken one's request never completes", async () => {
  const start = `--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n${'x'.repeat(5000)}`;
  const { caller, incoming, answer } = await open('PUT', { 'content-type': 'multipart/form-data; boundary=b' }, start);
  let text = '';
  incoming.on('data', (chunk) => (text += chunk));
  await until(() => text.includes('xxxx'));
  caller.end();
  expect((await answer()).statusCode).toBe(400);
  await until(() => incoming.destroyed);
  expect(incoming.complete).toBe(false);
});

test('an upload that is not the gzip that it claims is a 400', async () => {
  const start = gzipSync(randomBytes(5000)).subarray(0, 3000);
  const { caller, answer } = await open('PUT', { ...FILE, 'content-encoding': 'gzip' }, start);
  caller.end();
  expect((await answer()).statusCode).toBe(400);
});

test('a download reaches the caller before its end is sent', async () => {
  const { outgoing, answer } = await open('GET');
  outgoing.writeHead(200, FILE).write('first');
  const response = await answer();
  expect(String((await once(response, 'data'))[0])).toBe('first');
  outgoing.end(Buffer.alloc(100_000));
  expect(await sizeOf(response)).toBe(100_000);
});

test('a compressed download is unpacked on its way', async () => {
  const { outgoing, answer } = await open('GET');
  outgoing.writeHead(200, { ...FILE, 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(100_000)));
  expect(await sizeOf(await answer())).toBe(100_000);
});

test('a caller that does not read holds the service back, and loses nothing', async () => {
  const { outgoing, answer } = await open('GET');
  const written = await writeUntilStalled(outgoing.writeHead(200, FILE));
  expect(written).toBeLessThan(FLOOD);
  outgoing.end();
  expect(await sizeOf(await answer())).toBe(written);
});

test('a service that does not read holds the caller back, and loses nothing', async () => {
  const { caller, incoming, outgoing } = await open('PUT');
  const written = await writeUntilStalled(caller);
  expect(written).toBeLessThan(FLOOD);
  caller.end();
  expect(await sizeOf(incoming)).toBe(written + 'first'.length);
  outgoing.writeHead(204).end();
});

test('a download that breaks off does not look complete', async () => {
  const { outgoing, answer } = await open('GET');
  outgoing.writeHead(200, FILE).write('first');
  const response = await answer();
  outgoing.destroy();
  await expect(sizeOf(response)).rejects.toThrow('aborted');
});

test('a service that dies or refuses during an upload still gets the caller an answer', async () => {
  const dying = await open('PUT');
  dying.outgoing.destroy();
  expect((await dying.answer()).statusCode).toBe(502);
  dying.caller.destroy();
  const refusing = await open('PUT');
  refusing.outgoing.writeHead(403).end();
  expect((await refusing.answer()).statusCode).toBe(403);
  refusing.caller.destroy();
});

test.each(['waiting', 'downloading', 'uploading'])('a caller that hangs up while %s aborts the call', async (when) => {
  const { caller, incoming, outgoing, answer } = await open(when === 'uploading' ? 'PUT' : 'GET');
  incoming.resume();
  if (when === 'downloading') {
    outgoing.writeHead(200, FILE).write('first');
    await answer();
  }
  caller.destroy();
  await until(() => outgoing.destroyed);
  expect((await bridge.logOf(incoming)).code).toBe('caller-gone');
});
