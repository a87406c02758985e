import { once } from 'node:events';
import { request } from 'node:http';
import { createServer } from 'node:net';
import { text } from 'node:stream/consumers';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** One request on a connection of its own. */
export async function send(origin, { method, target, headers, body }) {
  const [response] = await once(
    request(origin + target, { method, headers, agent: false, signal: AbortSignal.timeout(10_000) }).end(body),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

export function get(url, headers = {}) {
  return send(url, { target: '', headers });
}
