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

/** One GET on a connection of its own. */
export async function get(url, headers = {}) {
  const [response] = await once(
    request(url, { headers, agent: false, signal: AbortSignal.timeout(10_000) }).end(),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}
